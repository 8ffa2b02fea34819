"""Signed tokens as URL-safe text, with a purpose, an expiry and key rotation.

A token's holder can read its payload and expiry. A plain token, from `issue`, suits a cookie, and
opens any number of times until it expires. A bound token, from `issue_bound`, suits a link or a
form, and opens only while its fields stay the same.
"""

from ._native import Issuer, Token, Unconfirmed

__all__ = ["Issuer", "Token", "Unconfirmed"]
