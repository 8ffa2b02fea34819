"""The classic MAC of NH, Poly1305 and ChaCha20, which stands at the root of the Rust crate.

A nonce that tags two messages allows forgeries. A tag cannot be truncated.
"""

from ._native import classic as _native

__all__ = ["Authenticator", "Receiver", "Sender", "Stream"]

Authenticator = _native.Authenticator
Receiver = _native.Receiver
Sender = _native.Sender
Stream = _native.Stream
