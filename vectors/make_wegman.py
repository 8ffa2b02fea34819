"""Makes wegman.json and wegman-long.json from docs/specification.md, sharing no code with the crate."""

import struct
from dataclasses import replace
from functools import cache

from common import KEY, NONCE, block, carries, modified, stream, wrong_sizes
from cryptography.hazmat.primitives.poly1305 import Poly1305
from wycheproof import Case, Repeated, around, counting, render, run

NOTES: dict[str, str] = {
    "Length": "A message length at or beside a boundary of Poly1305, NH or a vector kernel.",
    "NonceCarry": "A nonce beside a carry, out of a batch or out of a word of the block index.",
    "Key": "Another key.",
    "NhExtreme": "A message chosen from the key so that NH's factors are all 0 or all 2^32 - 1.",
    "Long": "A long message, given as a pattern.",
    "Modified": "One input differs from what was tagged.",
    "WrongSize": "A key, nonce or tag of the wrong size, which must be refused.",
}


@cache
def expand(key: bytes) -> tuple[bytes, tuple[int, ...]]:
    """The pad key, and the words of the NH key."""
    halves: bytes = block(key, int.from_bytes(b"wegman mac key 1", "little"))
    return halves[:32], struct.unpack("<268I", stream(halves[32:], 1072))


@cache
def nh(k: tuple[int, ...], chunk: bytes) -> bytes:
    padded: bytes = chunk + bytes(-len(chunk) % 16)
    m: tuple[int, ...] = struct.unpack(f"<{len(padded) // 4}I", padded)
    firsts: list[int] = [j for i in range(0, len(m), 4) for j in (i, i + 1)]
    sums: list[int] = [
        sum((m[j] + k[j + p]) % 2**32 * ((m[j + 2] + k[j + p + 2]) % 2**32) for j in firsts) % 2**64
        for p in (0, 4, 8, 12)
    ]
    return struct.pack("<4Q", *sums)


def mac(key: bytes, nonce: bytes, message: bytes) -> bytes:
    pad_key, nh_key = expand(key)
    index, half = divmod(int.from_bytes(nonce, "little"), 2)
    digest: bytes = message
    if len(message) > 32:
        digest = b"".join(
            nh(nh_key, message[at : at + 1024]) for at in range(0, len(message), 1024)
        )
        digest += struct.pack("<Q", len(message))
    return Poly1305.generate_tag(block(pad_key, index)[32 * half :][:32], digest)


def valid(
    comment: str, flag: str, message: bytes | Repeated, key: bytes = KEY, nonce: bytes = NONCE
) -> Case:
    return Case(comment, flag, key, nonce, message, mac(key, nonce, bytes(message)))


def valid_cases() -> list[Case]:
    edges: list[int] = [0, 16, 32, 48, 64, 128, 1008, 1024, 1040, 1056, 2048]
    lengths: list[int] = sorted(around(edges) | {8, 40, 1500})
    cases: list[Case] = [valid(f"{n} bytes", "Length", counting(n)) for n in lengths]

    # A batch has 32 nonces. The block index is half the nonce, so its words carry a bit later.
    for comment, nonce in carries([5, 32, 33, 64, 65, 96, 97, 127, 128]):
        cases.append(valid(comment, "NonceCarry", counting(40), nonce=nonce))

    for key in (bytes(32), b"\xff" * 32):
        cases += [
            valid(f"key of bytes {key[0]:#04x}", "Key", counting(n), key=key) for n in (20, 100)
        ]
    for factor in (0, 2**32 - 1):
        words: list[int] = [(factor - k) % 2**32 for k in expand(KEY)[1][:256]]
        cases.append(
            valid(f"first-pass factors {factor:#x}", "NhExtreme", struct.pack("<256I", *words))
        )
    return cases


def invalid_cases() -> list[Case]:
    cases: list[Case] = []
    for length in (20, 100):
        genuine: Case = replace(valid("", "Modified", counting(length)), valid=False)
        cases += modified(genuine, [0, 1, 33, 65, 127])
    message: bytes = bytes(genuine.message)
    digest: bytes = nh(expand(KEY)[1], message) + struct.pack("<Q", len(message))
    cases.append(replace(genuine, comment="the digest in place of its message", message=digest))
    return cases + wrong_sizes(valid("", "", b"sized"))


def long_cases() -> list[Case]:
    lengths: list[int] = [4097, 65536, 100_000, 2**20 + 1, 2**24 - 1, 2**24, 2**24 + 1]
    cases: list[Case] = [valid(f"{n} bytes", "Long", Repeated(counting(251), n)) for n in lengths]
    return cases + [
        valid(f"bytes {byte:#04x}", "Long", Repeated(bytes([byte]), 2**20)) for byte in (0, 255)
    ]


def make() -> dict[str, str]:
    header: list[str] = ["The MAC of docs/specification.md. Made by make_wegman.py."]
    return {
        "wegman.json": render("WEGMAN", header, NOTES, valid_cases() + invalid_cases()),
        "wegman-long.json": render("WEGMAN", header, NOTES, long_cases()),
    }


if __name__ == "__main__":
    run(make)
