#!/usr/bin/env python3
"""Writes families.json from the definitions of the families, sharing no code with the crate.

Each family below draws a key and returns it with the hash function, in plain big integers.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import struct
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import count
from operator import add, xor
from pathlib import Path
from typing import Generic, TypeVar

X = TypeVar("X")
Vector = Sequence[int]

OUTPUT = Path(__file__).with_name("families.json")
P61 = 2**61 - 1
P89 = 2**89 - 1
P64 = 2**64 - 59


def rotate_left(value: int, by: int, width: int) -> int:
    by %= width
    return (value << by | value >> (width - by)) % (1 << width)


def chacha20_block(key: bytes, counter: int) -> bytes:
    """The block function of RFC 8439, with a zero nonce."""
    start = [*struct.unpack("<12I", b"expand 32-byte k" + key), counter, 0, 0, 0]
    x = start.copy()
    columns = [(i, 4 + i, 8 + i, 12 + i) for i in range(4)]
    diagonals = [(i, 4 + (i + 1) % 4, 8 + (i + 2) % 4, 12 + (i + 3) % 4) for i in range(4)]
    for a, b, c, d in (columns + diagonals) * 10:
        for total, addend, target, by in (a, b, d, 16), (c, d, b, 12), (a, b, d, 8), (c, d, b, 7):
            x[total] = (x[total] + x[addend]) % 2**32
            x[target] = rotate_left(x[target] ^ x[total], by, 32)
    return struct.pack("<16I", *((u + v) % 2**32 for u, v in zip(x, start)))


def words(data: bytes, size: int) -> list[int]:
    """Little-endian words of `size` bytes. A short last word counts as padded with zeros."""
    return [int.from_bytes(data[i : i + size], "little") for i in range(0, len(data), size)]


class Rng:
    """Draws from the ChaCha20 keystream, read as 64-bit words."""

    def __init__(self, seed: bytes) -> None:
        self._stream = (w for i in count() for w in words(chacha20_block(seed, i), 8))

    def bits(self, n: int) -> int:
        value = next(self._stream)
        if n > 64:
            value += next(self._stream) << 64
        return value & ((1 << n) - 1)

    def below(self, limit: int) -> int:
        while (value := self.bits((limit - 1).bit_length())) >= limit:
            pass
        return value


@dataclass(frozen=True)
class Function(Generic[X]):
    shape: object
    key: object
    hash: Callable[[X], int]
    max_hash: int


Family = Callable[[Rng], Function[X]]


def dot(a: Vector, x: Vector) -> int:
    return sum(u * v for u, v in zip(a, x, strict=True))


def evaluate(highest_first: Vector, point: int, p: int) -> int:
    return sum(c * pow(point, i, p) for i, c in enumerate(reversed(highest_first))) % p


def carter_wegman(p: int, m: int, with_b: bool = True) -> Family[int]:
    def draw(rng: Rng) -> Function[int]:
        a = 1 + rng.below(p - 1)
        b = rng.below(p) if with_b else 0
        return Function([p, m], [a, b] if with_b else a, lambda x: (a * x + b) % p % m, m - 1)

    return draw


def multiply_shift(w: int, bits: int, with_b: bool = False) -> Family[int]:
    def draw(rng: Rng) -> Function[int]:
        a = rng.bits(w) | 1
        b = rng.bits(w - bits) if with_b else 0
        key = [a, b] if with_b else a
        return Function(bits, key, lambda x: (a * x + b) % 2**w >> (w - bits), 2**bits - 1)

    return draw


def wide_multiply_add_shift(w: int, bits: int) -> Family[int]:
    def draw(rng: Rng) -> Function[int]:
        a, b = rng.bits(2 * w), rng.bits(2 * w)
        return Function(bits, [a, b], lambda x: (a * x + b) % 2 ** (w + bits) >> w, 2**bits - 1)

    return draw


def k_independent(p: int, k: int) -> Family[int]:
    def draw(rng: Rng) -> Function[int]:
        a = [rng.below(p) for _ in range(k)]
        return Function(p, a, lambda x: evaluate(a[::-1], x, p), p - 1)

    return draw


def binary_matrix(w: int, bits: int) -> Family[int]:
    def draw(rng: Rng) -> Function[int]:
        rows = [rng.bits(w) for _ in range(bits)]

        def hash_(x: int) -> int:
            return sum((x & row).bit_count() % 2 << i for i, row in enumerate(rows))

        return Function(None, rows, hash_, 2**bits - 1)

    return draw


def tabulation(w: int, bits: int) -> Family[int]:
    def draw(rng: Rng) -> Function[int]:
        tables = [[rng.bits(bits) for _ in range(256)] for _ in range(w // 8)]

        def hash_(x: int) -> int:
            return reduce(xor, (table[x >> 8 * i & 255] for i, table in enumerate(tables)))

        return Function(bits, tables, hash_, 2**bits - 1)

    return draw


def combined(join: Callable[[int, int], int], part: Family[int], n: int) -> Family[Vector]:
    def draw(rng: Rng) -> Function[Vector]:
        parts = [part(rng) for _ in range(n)]
        m = parts[0].max_hash + 1

        def hash_(x: Vector) -> int:
            return reduce(join, (h.hash(v) for h, v in zip(parts, x, strict=True))) % m

        return Function(parts[0].shape, [h.key for h in parts], hash_, m - 1)

    return draw


def top_bits(value: int, width: int, bits: int) -> int:
    return (value & ((1 << width) - 1)) >> (width - bits)


def vector_multiply_shift(w: int, n: int, bits: int) -> Family[Vector]:
    def draw(rng: Rng) -> Function[Vector]:
        a = [rng.bits(2 * w) | 1 for _ in range(n)]
        return Function(bits, a, lambda x: top_bits(dot(a, x), 2 * w, bits), 2**bits - 1)

    return draw


def pair_products(a: Vector, x: Vector) -> int:
    sums = [u + v for u, v in zip(a, x, strict=True)]
    return dot(sums[::2], sums[1::2])


def offset_sum(form: Callable[[Vector, Vector], int], w: int, n: int, bits: int) -> Family[Vector]:
    """Multilinear if `form` is `dot`, and pair-multiply-shift if it is `pair_products`."""

    def draw(rng: Rng) -> Function[Vector]:
        b, *a = (rng.bits(2 * w) for _ in range(n + 1))
        return Function(bits, [b, a], lambda x: top_bits(b + form(a, x), 2 * w, bits), 2**bits - 1)

    return draw


def dot_product(p: int, n: int, m: int | None) -> Family[Vector]:
    def draw(rng: Rng) -> Function[Vector]:
        r = [rng.below(p) for _ in range(n)]
        return Function([p, m], r, lambda x: dot(r, x) % p % (m or p), (m or p) - 1)

    return draw


def nh(w: int, n: int) -> Family[Vector]:
    def draw(rng: Rng) -> Function[Vector]:
        k = [rng.bits(w) for _ in range(n)]

        def hash_(x: Vector) -> int:
            """Takes fewer than n words too, as `universal_state` needs."""
            sums = [(u + v) % 2**w for u, v in zip(k, x)]
            return dot(sums[::2], sums[1::2]) % (1 << 2 * w)

        return Function(None, k, hash_, 4**w - 1)

    return draw


def polynomial(last: Family[int]) -> Family[bytes]:
    def draw(rng: Rng) -> Function[bytes]:
        point, h = rng.below(P61), last(rng)

        def hash_(data: bytes) -> int:
            return h.hash(evaluate([1 + -len(data) % 4, *words(data, 4)], point, P61))

        return Function(h.shape, [point, h.key], hash_, h.max_hash)

    return draw


def blocked(vector: Family[Vector], w: int, n: int, last: Family[int]) -> Family[bytes]:
    def draw(rng: Rng) -> Function[bytes]:
        v, point, h = vector(rng), rng.below(P61), last(rng)
        hash_len = (v.max_hash.bit_length() + 7) // 8

        def hash_(data: bytes) -> int:
            padding = -len(data) % (n * w // 8)
            x = words(data + bytes(padding), w // 8)
            coefficients = [1 + padding]
            for i in range(0, len(x), n):
                coefficients += words(v.hash(x[i : i + n]).to_bytes(hash_len, "little"), 4)
            return h.hash(evaluate(coefficients, point, P61))

        return Function([v.shape, h.shape], [v.key, [point, h.key]], hash_, h.max_hash)

    return draw


def rabin_karp(p: int, n: int) -> Family[bytes]:
    def draw(rng: Rng) -> Function[bytes]:
        point = rng.below(p)
        return Function([p, n], point, lambda window: evaluate(window, point, p), p - 1)

    return draw


def gf2_mod(a: int, f: int) -> int:
    while a.bit_length() >= f.bit_length():
        a ^= f << (a.bit_length() - f.bit_length())
    return a


def gf2_gcd(a: int, b: int) -> int:
    return gf2_gcd(b, gf2_mod(a, b)) if b else a


def is_irreducible(f: int) -> bool:
    """Rabin's test, where the crate has Ben-Or's."""
    degree = f.bit_length() - 1
    powers = [0b10]  # powers[i] is z^(2^i) mod f. Squaring spreads the bits out.
    for _ in range(degree):
        powers.append(gf2_mod(int(f"{powers[-1]:b}", 4), f))
    divisors = (i for i in range(1, degree) if degree % i == 0)
    return powers[degree] == 0b10 and all(gf2_gcd(f, powers[i] ^ 0b10) == 1 for i in divisors)


def rabin_fingerprint(degree: int, n: int) -> Family[bytes]:
    def draw(rng: Rng) -> Function[bytes]:
        while not is_irreducible(f := 1 << degree | rng.bits(degree)):
            pass
        return Function(
            [degree, n], f, lambda window: gf2_mod(int.from_bytes(window, "big"), f), 2**degree - 1
        )

    return draw


def buzhash(w: int, n: int) -> Family[bytes]:
    def draw(rng: Rng) -> Function[bytes]:
        table = [rng.bits(w) for _ in range(256)]

        def hash_(window: bytes) -> int:
            rotated = (rotate_left(table[c], n - 1 - i, w) for i, c in enumerate(window))
            return reduce(xor, rotated) >> (n - 1)

        return Function(n, table, hash_, 2 ** (w - n + 1) - 1)

    return draw


def universal_state(rng: Rng) -> Function[bytes]:
    chunk_hash, point, last = nh(64, 32)(rng), rng.below(P61), offset_sum(dot, 64, 4, 64)(rng)

    def hash_(data: bytes) -> int:
        x = words(data + bytes(16 - len(data) % 16), 8)
        *closed, final = (chunk_hash.hash(x[i : i + 32]) for i in range(0, len(x), 32))
        coefficients = [(h >> shift) % 2**43 for h in closed for shift in (86, 43, 0)]
        value = last.hash(
            [len(data), evaluate(coefficients, point, P61), final % 2**64, final >> 64]
        )
        value = (value ^ value >> 32) * 0x9E3779B97F4A7C15 % 2**64
        return value ^ value >> 32

    return Function(None, None, hash_, 2**64 - 1)


def pattern(length: int) -> bytes:
    return hashlib.shake_128(b"input %d" % length).digest(length)


def integers(w: int) -> list[int]:
    return [0, 1, 2 ** (w - 1), 2**w - 1, *words(pattern(w // 2), w // 8)]


def arrays(w: int, n: int) -> list[Vector]:
    return [[0] * n, [2**w - 1] * n, list(range(n)), words(pattern(n * w // 8), w // 8)]


def strings(*lengths: int) -> list[bytes]:
    return [b"", b"\0", b"\xff" * 40, *map(pattern, lengths)]


def windows(n: int) -> list[bytes]:
    return [bytes(n), b"\xff" * n, pattern(n), pattern(n + 1)[1:]]


def encode(value: object) -> object:
    """Integers become hex strings with `0x`, since many JSON readers stop at 2^53."""
    if isinstance(value, int):
        return hex(value)
    if isinstance(value, bytes):
        return value.hex()
    if isinstance(value, list):
        return [encode(item) for item in value]
    return value


Case = tuple[str, dict[str, object]]


def case(name: str, family: Family[X], inputs: Iterable[X]) -> Case:
    seed = hashlib.sha256(name.encode()).digest()
    h = family(Rng(seed))
    hashes = [[x, h.hash(x)] for x in inputs]
    parameters = {"seed": seed, "shape": h.shape, "key": h.key}
    return name, {**parameters, "max_hash": h.max_hash, "hashes": hashes}


def cases() -> Iterator[Case]:
    for w, p, modulus in (32, P61, "Mersenne61"), (64, P89, "Mersenne89"), (32, P64, "Prime"):
        of, x = f"u{w},{modulus}", integers(w)
        yield case(f"CarterWegman<{of}>", carter_wegman(p, 1_000_003), x)
        yield case(f"MultiplyModPrime<{of}>", carter_wegman(p, 1000, with_b=False), x)
        yield case(f"KIndependent<{of},5>", k_independent(p, 5), x)
        yield case(f"DotProduct<{of},3>", dot_product(p, 3, None), arrays(w, 3))
        yield case(f"DotProduct<{of},4>", dot_product(p, 4, 1000), arrays(w, 4))
    for w, bits in (8, 5), (16, 16), (32, 20), (64, 64):
        x = integers(w)
        yield case(f"MultiplyShift<u{w}>", multiply_shift(w, bits), x)
        yield case(f"MultiplyAddShift<u{w}>", multiply_shift(w, bits, with_b=True), x)
        yield case(f"WideMultiplyAddShift<u{w}>", wide_multiply_add_shift(w, bits), x)
        yield case(f"BinaryMatrix<u{w},7>", binary_matrix(w, 7), x)
        v = arrays(w, 10)
        yield case(f"VectorMultiplyShift<u{w},10>", vector_multiply_shift(w, 10, bits), v)
        yield case(f"Multilinear<u{w},10>", offset_sum(dot, w, 10, bits), v)
        yield case(f"PairMultiplyShift<u{w},10>", offset_sum(pair_products, w, 10, bits), v)
        yield case(f"Nh<u{w},10>", nh(w, 10), v)
    yield case("Tabulation<u8>", tabulation(8, 64), integers(8))
    yield case("Tabulation<u64>", tabulation(64, 8), integers(64))

    wide, field = wide_multiply_add_shift(64, 64), k_independent(P89, 2)
    yield case("SumOfHashes<WideMultiplyAddShift<u64>,3>", combined(add, wide, 3), arrays(64, 3))
    yield case("XorOfHashes<WideMultiplyAddShift<u64>,3>", combined(xor, wide, 3), arrays(64, 3))
    yield case(
        "SumOfHashes<KIndependent<u64,Mersenne89,2>,3>", combined(add, field, 3), arrays(64, 3)
    )

    last, texts = multiply_shift(64, 40, with_b=True), strings(1, 2, 3, 4, 5, 63, 64, 65, 130)
    pair = offset_sum(pair_products, 32, 16, 32)
    yield case("Polynomial<MultiplyAddShift<u64>>", polynomial(last), texts)
    yield case("Blocked<Nh<u64,4>,MultiplyAddShift<u64>>", blocked(nh(64, 4), 64, 4, last), texts)
    yield case(
        "Blocked<PairMultiplyShift<u32,16>,MultiplyAddShift<u64>>",
        blocked(pair, 32, 16, last),
        texts,
    )

    yield case("RabinKarp<Mersenne61>", rabin_karp(P61, 48), windows(48))
    yield case("RabinKarp<Prime>", rabin_karp(P64, 9), windows(9))
    for degree in 8, 53, 64:
        yield case(
            f"RabinFingerprint of degree {degree}", rabin_fingerprint(degree, 12), windows(12)
        )
    yield case("Buzhash<u16>", buzhash(16, 5), windows(5))
    yield case("Buzhash<u64>", buzhash(64, 48), windows(48))

    lengths = *range(1, 18), 31, 32, 33, 239, 240, 255, 256, 257, 511, 512, 800
    yield case("UniversalState", universal_state, strings(*lengths))


def render() -> str:
    """One line for each field keeps the file short and its changes easy to place."""

    def entry(name: str, fields: dict[str, object]) -> str:
        lines = (f'    "{field}": {json.dumps(encode(value))}' for field, value in fields.items())
        return f'  "{name}": {{\n' + ",\n".join(lines) + "\n  }"

    return "{\n" + ",\n".join(entry(*each) for each in cases()) + "\n}\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="compare with the file; do not write")
    if not parser.parse_args().check:
        OUTPUT.write_text(render(), encoding="ascii", newline="\n")
    elif OUTPUT.read_text(encoding="ascii") != render():
        sys.exit(f"{OUTPUT.name} differs from what the definitions give")


if __name__ == "__main__":
    main()
