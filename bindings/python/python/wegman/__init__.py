"""Fast message authentication by universal hashing.

Use `nonce_free` where you would use HMAC, `token` for cookies and links, and `coded` for packets.
`classic` is the MAC at the root of the Rust crate. Nothing is encrypted, and the constructions are
new and unaudited.

A check that fails raises an `Error`, and one that passes raises nothing: none returns a bool.
"""

from . import (
    _pointers,  # noqa: F401 - `_native` imports it, which a bundler cannot see.
    classic,
    coded,
    nonce_free,
    token,
)
from ._native import (
    Error,
    Expired,
    Key,
    Mismatch,
    Nonce,
    Replayed,
    TooOld,
    WrongBinding,
    WrongStream,
    backend,
)
from ._native import __version__ as __version__

__all__ = [
    "Error",
    "Expired",
    "Key",
    "Mismatch",
    "Nonce",
    "Replayed",
    "TooOld",
    "WrongBinding",
    "WrongStream",
    "backend",
    "classic",
    "coded",
    "nonce_free",
    "token",
]
