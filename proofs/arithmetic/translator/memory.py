"""Bytes at known addresses. Touching one that was not allocated is an error."""

from .bits import Bits, cut, join
from .ir import Unsupported


class Memory:
    def __init__(self) -> None:
        self.bytes: dict[int, Bits] = {}
        self.end = 0

    def allocate(self, contents: Bits) -> int:
        """Every allocation starts a page, with a free page before it."""
        address = (self.end // 4096 + 2) * 4096
        self.bytes.update(enumerate(cut(contents, 8), address))
        self.end = address + len(contents) // 8
        return address

    def places(self, address: int, width: int) -> range:
        places = range(address, address + width // 8)
        if width % 8 or not all(place in self.bytes for place in places):
            raise Unsupported(f"an access to {width} bits at {address:#x}")
        return places

    def load(self, address: int, width: int) -> Bits:
        return join(self.bytes[place] for place in self.places(address, width))

    def store(self, address: int, bits: Bits) -> None:
        self.bytes.update(zip(self.places(address, len(bits)), cut(bits, 8)))
