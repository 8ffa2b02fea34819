"""Signed tokens as URL-safe text, with a purpose, an expiry and key rotation.

A token's holder can read its payload and expiry, and it opens any number of times until it expires.
"""

from ._native import Issuer

__all__ = ["Issuer"]
