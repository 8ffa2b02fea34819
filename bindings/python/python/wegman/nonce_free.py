"""The MAC that needs no nonce, for whatever HMAC is used for.

Equal messages have equal tags, and a genuine message verifies as often as it is sent. A key is good
for 2**40 messages of up to 32 KiB, or 2**30 of 1 GiB, tagged and tried together. Whoever holds it
can make two messages with one tag, so a tag is no content hash.
"""

from ._native import nonce_free as _native

__all__ = ["Authenticator", "Stream", "tag", "verify"]

Authenticator = _native.Authenticator
Stream = _native.Stream
tag = _native.tag
verify = _native.verify
