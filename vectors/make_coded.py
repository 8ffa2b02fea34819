"""Makes the coded and the nonce-free MAC's files from docs/specification.md.

It shares no code with the crate. The functions down to `nonce_free` are the definition, in big
integers, and other scripts may import them.
"""

import struct
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import count

import make_wegman
from common import KEY, NONCE, block, carries, modified, stream, wrong_sizes
from wycheproof import Case, Repeated, around, counting, flip, render, run

P: int = 2**127 - 1
BLOCK: int = 512
CHUNK: int = 8192
CODED_LABEL: bytes = b"wegman cod key 1"
NONCE_FREE_LABEL: bytes = b"wegman prf key 1"
NOTES: dict[str, str] = {
    "Length": "A message length at or beside a boundary of a word, a block or a vector kernel.",
    "NonceCarry": "A nonce beside a carry, out of a block, a batch or a word of the block index.",
    "Key": "Another key.",
    "AllOnes": "A message of bytes 0xff, which fills every limb.",
    "NhExtreme": "A message chosen from the key so that eight sums' factors are 0 or 2^32 - 1.",
    "HashExtreme": "A message chosen from the key so that its hash is beside 0, p or a carry.",
    "Long": "A long message, given as a pattern.",
    "Modified": "One input differs from what was tagged.",
    "OtherMac": "Another MAC's tag of this message under this key.",
    "WrongSize": "An input of the wrong size, which must be refused.",
}


@dataclass(frozen=True)
class Keys:
    """An expanded key. `r` is below 2^127, and so may be p."""

    mask_key: bytes
    k: tuple[int, ...]
    r: int


def words(data: bytes, multiple: int = 8) -> tuple[int, ...]:
    """The 64-bit words of `data`, once it is zero-padded to a multiple of `multiple` bytes."""
    padded: bytes = data + bytes(-len(data) % multiple)
    return struct.unpack(f"<{len(padded) // 8}Q", padded)


def pack(w: Sequence[int]) -> bytes:
    return struct.pack(f"<{len(w)}Q", *w)


@cache
def keys(key: bytes, label: bytes) -> Keys:
    halves: bytes = block(key, int.from_bytes(label, "little"))
    material: bytes = stream(halves[32:], 1808)
    r: int = int.from_bytes(material[1792:], "little") % 2**127
    return Keys(halves[:32], words(material[:1792]), r)


def value(w: Sequence[int], r: int) -> int:
    total: int = 0
    for word in reversed(w):
        total = (total * r + word) % P
    return total


def encode(x: Sequence[int]) -> list[int]:
    """Eight words, and then their five parity words."""
    a, b, c = x[0] ^ x[1] ^ x[2], x[3] ^ x[4] ^ x[5], x[6] ^ x[7]
    return [*x, a ^ x[4] ^ x[7], b ^ x[1] ^ x[7], c ^ x[2] ^ x[3], a ^ c ^ x[5], b ^ c ^ x[0]]


def nh(x: int, k: int) -> int:
    return ((x + k) % 2**32) * (((x >> 32) + (k >> 32)) % 2**32)


@cache
def sums(k: tuple[int, ...], chunk: bytes) -> tuple[int, ...]:
    m: tuple[int, ...] = words(chunk, BLOCK)
    s: list[int] = [0] * 13
    for t in range(len(m) // 64):
        for lane in range(8):
            for i, x in enumerate(encode([m[64 * t + 8 * j + lane] for j in range(8)])):
                s[i] = (s[i] + nh(x, k[8 * (t + i) + lane])) % 2**64
    return tuple(s)


def coded_hash(k: tuple[int, ...], r: int, message: bytes) -> int:
    """The specification's H."""
    h: int = 0
    if len(message) < BLOCK:
        h = value(words(message), r)
    else:
        for at in range(0, len(message), CHUNK):
            h = (h * pow(r, 13, P) + value(sums(k, message[at : at + CHUNK]), r)) % P
    return (h * r + len(message)) * r % P


def pad(mask_key: bytes, nonce: bytes) -> int:
    index, quarter = divmod(int.from_bytes(nonce, "little"), 4)
    return int.from_bytes(block(mask_key, index)[16 * quarter :][:16], "little")


def coded(key: bytes, nonce: bytes, message: bytes) -> bytes:
    expanded: Keys = keys(key, CODED_LABEL)
    total: int = coded_hash(expanded.k, expanded.r, message) + pad(expanded.mask_key, nonce)
    return (total % 2**128).to_bytes(16, "little")


def nonce_free(key: bytes, message: bytes) -> bytes:
    expanded: Keys = keys(key, NONCE_FREE_LABEL)
    return block(expanded.mask_key, coded_hash(expanded.k, expanded.r, message))[:16]


@dataclass(frozen=True)
class Mac:
    name: str
    label: bytes
    nonce: bytes
    tag: Callable[[bytes, bytes, bytes], bytes]

    def case(self, comment: str, flag: str, message: bytes | Repeated, key: bytes = KEY) -> Case:
        tag: bytes = self.tag(key, self.nonce, bytes(message))
        return Case(comment, flag, key, self.nonce, message, tag)


CODED: Mac = Mac("coded", CODED_LABEL, NONCE, coded)
NONCE_FREE: Mac = Mac("nonce-free", NONCE_FREE_LABEL, b"", lambda key, _, m: nonce_free(key, m))


def with_factors(k: tuple[int, ...], factor: int, blocks: int) -> bytes:
    """Blocks in which each half of a message word and the key's half add up to `factor`."""
    rows: bytes = b"".join(pack(k[8 * t : 8 * t + 64]) for t in range(blocks))
    return b"".join(
        struct.pack("<I", (factor - half) % 2**32) for (half,) in struct.iter_unpack("<I", rows)
    )


def least_multiplier(a: int, m: int, low: int, high: int) -> int:
    """The least x with a·x mod m from `low` to `high` inclusive, by Euclid's descent."""
    x: int = -(-low // a)
    if a * x <= high:
        return x
    wraps: int = least_multiplier(m % a, a, -high % a, -low % a)
    return -(-(low + m * wraps) // a)


def hashing_to(expanded: Keys, target: int, length: int) -> bytes:
    """A message under one block with the given hash, which random messages would never meet."""
    k, r = expanded.k, expanded.r
    for attempt in count():
        rest: bytes = pack([attempt]) + b"\xff" * (length - 24)
        # The first two words add (first + second·r)·r² to the hash.
        wanted: int = (target - coded_hash(k, r, bytes(16) + rest)) * pow(r, -2, P) % P
        second: int = least_multiplier(r, P, wanted - 2**64 + 1, wanted)
        if second < 2**64:
            break
    message: bytes = pack([(wanted - second * r) % P, second]) + rest
    assert coded_hash(k, r, message) == target
    return message


def valid_cases(mac: Mac) -> list[Case]:
    edges: list[int] = [0, 8, 16, 24, 32, 64, 104, 128, 256, 512, 576, 1024, 1500, 1536, 2048]
    lengths: list[int] = sorted(around(edges) | {4, 40, 192, 320, 384, 448, 504, 520})
    cases: list[Case] = [mac.case(f"{n} bytes", "Length", counting(n)) for n in lengths]

    if mac.nonce:
        # A block has 4 pads and a batch 64. The block index's words carry two bits after the nonce's.
        for comment, nonce in carries([2, 6, 32, 34, 64, 66, 96, 98, 127, 128]):
            cases.append(replace(mac, nonce=nonce).case(comment, "NonceCarry", counting(40)))

    for key in (bytes(32), b"\xff" * 32):
        cases += [
            mac.case(f"key of bytes {key[0]:#04x}", "Key", counting(n), key) for n in (20, 100, 600)
        ]
    cases += [
        mac.case(f"{n} bytes", "AllOnes", b"\xff" * n) for n in (8, 16, 64, 256, 511, 512, 1024)
    ]

    expanded: Keys = keys(KEY, mac.label)
    for factor in (0, 2**32 - 1):
        message: bytes = with_factors(expanded.k, factor, 2)
        cases.append(mac.case(f"factors {factor:#x}", "NhExtreme", message))
    for target in (0, 1, 2**32 - 1, 2**64 - 1, 2**64, P - 1):
        cases += [
            mac.case(f"{n} bytes, hash {target:#x}", "HashExtreme", hashing_to(expanded, target, n))
            for n in (24, 200)
        ]
    return cases


def invalid_cases(mac: Mac) -> list[Case]:
    cases: list[Case] = []
    for length in (20, 520):
        message: bytes = counting(length)
        genuine: Case = replace(mac.case("", "Modified", message), valid=False)
        cases += modified(genuine, [0, 1, 2, 34, 66, 98, 127] if mac.nonce else [])
    digest: bytes = pack(sums(keys(KEY, mac.label).k, message))
    cases.append(replace(genuine, comment="the sums in place of their message", message=digest))

    # Only the length tells these from their messages, and it decides whether they are encoded.
    for length in (0, 8, 511, 512):
        zeros: Case = replace(mac.case("", "Modified", bytes(length)), valid=False)
        cases.append(
            replace(zeros, comment=f"{length} zeros and one more", message=bytes(length + 1))
        )

    for length in (0, 100):
        message = counting(length)
        tags: dict[str, bytes] = {
            "classic": make_wegman.mac(KEY, NONCE, message),
            "coded": coded(KEY, NONCE, message),
            "nonce-free": nonce_free(KEY, message),
        }
        cases += [
            Case(f"the {name} MAC's tag", "OtherMac", KEY, mac.nonce, message, tag, valid=False)
            for name, tag in tags.items()
            if name != mac.name
        ]
    return cases + wrong_sizes(mac.case("", "", b"sized"))


def long_cases(mac: Mac) -> list[Case]:
    edges: list[int] = [
        4096,
        CHUNK - BLOCK,
        CHUNK,
        CHUNK + BLOCK,
        2 * CHUNK,
        3 * CHUNK,
        2**16,
        2**24,
    ]
    others: set[int] = {CHUNK + 8, CHUNK + 64, 100_000, 2**20 + 1, *range(5 * BLOCK, CHUNK, BLOCK)}
    cases: list[Case] = [
        mac.case(f"{n} bytes", "Long", Repeated(counting(251), n))
        for n in sorted(around(edges) | others)
    ]
    cases += [
        mac.case(f"{n} bytes", "AllOnes", Repeated(b"\xff", n))
        for n in (CHUNK, CHUNK + 1, 2 * CHUNK - 1, 2**20)
    ]
    cases.append(mac.case("bytes 0x00", "Long", Repeated(b"\0", 2**20)))
    largest: bytes = with_factors(keys(KEY, mac.label).k, 2**32 - 1, CHUNK // BLOCK)
    cases.append(mac.case("factors 0xffffffff", "NhExtreme", Repeated(largest, 3 * CHUNK)))

    whole: Repeated = Repeated(counting(251), 2 * CHUNK)
    bad: Case = replace(mac.case("", "Modified", whole), valid=False)
    last_flipped: Repeated = Repeated(whole.pattern, whole.length - 1, flip(bytes(whole)[-1:], 7))
    return cases + [
        replace(bad, comment="zero byte appended", message=replace(whole, suffix=b"\0")),
        replace(bad, comment="last message bit", message=last_flipped),
    ]


def make() -> dict[str, str]:
    files: dict[str, str] = {}
    for mac in (CODED, NONCE_FREE):
        name: str = f"wegman-{mac.name}"
        header: list[str] = [f"The {mac.name} MAC of docs/specification.md. Made by make_coded.py."]
        cases: list[Case] = valid_cases(mac) + invalid_cases(mac)
        files[f"{name}.json"] = render(name.upper(), header, NOTES, cases)
        files[f"{name}-long.json"] = render(name.upper(), header, NOTES, long_cases(mac))
    return files


if __name__ == "__main__":
    run(make)
