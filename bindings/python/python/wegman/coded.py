"""The coded MAC: the fastest here, for packets and anything else that has a unique nonce.

As in GMAC, one repeated nonce can give the hash key away. Where nonces are hard to keep unique, use
`wegman.nonce_free`. A tag cannot be truncated.
"""

from ._native import coded as _native

__all__ = ["Authenticator", "Receiver", "Sender", "Stream"]

Authenticator = _native.Authenticator
Receiver = _native.Receiver
Sender = _native.Sender
Stream = _native.Stream
