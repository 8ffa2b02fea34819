from collections.abc import Sequence
from datetime import timedelta
from typing import Self, final

from typing_extensions import Buffer

from . import Key

__all__ = ["Issuer"]

@final
class Issuer:
    def __new__(cls, key: Key, purpose: str, *, also_accepting: Sequence[Key] = ()) -> Self: ...
    def issue(self, payload: Buffer, lifetime: float | timedelta) -> str: ...
    def issue_until(self, payload: Buffer, expiry: int) -> str: ...
    def open(self, text: str) -> bytes: ...
    def open_at(self, text: str, now: int) -> bytes: ...
