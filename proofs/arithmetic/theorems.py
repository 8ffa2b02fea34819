"""What is proved. Each function is a theorem about the code that rustc compiles for a target.

`code.any` makes an input, and the claims hold for all its values. `code.run` calls the function of
that name in wrappers/. All other arithmetic here is on whole integers, and never wraps.
The cases are listed at the end.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from operator import add

from statement import Claims, Code, Theorem, at_most, below, congruent, equal
from targets import AVX512, IFMA, Kernel, Target
from translator.terms import Term


def dot(a: Sequence[Term], b: Sequence[Term]) -> Term | int:
    return sum(x * y for x, y in zip(a, b, strict=True))


# Sums of products modulo 2^127 − 1: src/hash/mersenne.
#
# An accumulator has two rows, each of 128 bits and a top. Say that it "holds n products" if no top
# is above `most_top(n)`. A new one holds none, and each step adds to the count, from any
# accumulator that has room. So by induction, `folded` and `reduced` are right after any steps.

P127 = 2**127 - 1
ROOM = {64: 2**32, 32: 2**30}


def most_top(code: Code, products: int) -> int:
    return products if code.width == 64 else (products + 1) * (2**32 - 1)


def any_accumulator(code: Code, room_for: int) -> list[Term]:
    most = most_top(code, ROOM[code.width] - room_for)
    return [limb for _ in range(2) for limb in (code.any_bits(128), code.any(most=most))]


def value(code: Code, accumulator: Sequence[Term]) -> Term:
    low, low_top, high, high_top = accumulator
    return low + low_top * 2**128 + (high + high_top * 2**128) * (1 << code.width)


def holds_none(code: Code, accumulator: Sequence[Term]) -> Claims:
    return [at_most(top, most_top(code, 0)) for top in accumulator[1::2]]


def holds_more(code: Code, before: Sequence[Term], after: Sequence[Term], products: int) -> Claims:
    growth = most_top(code, products) - most_top(code, 0)
    return [at_most(new, old + growth) for old, new in zip(before[1::2], after[1::2], strict=True)]


def mersenne_zero(code: Code) -> Claims:
    zero = code.run("mersenne_zero")
    yield equal(value(code, zero), 0)
    yield from holds_none(code, zero)


def mersenne_new(code: Code) -> Claims:
    low, high = code.any_bits(128), code.any_bits(128)
    new = code.run("mersenne_new", low, high)
    yield equal(value(code, new), low + high * 2**64)
    yield from holds_none(code, new)


def mersenne_add_product(code: Code) -> Claims:
    before, word, factor = any_accumulator(code, room_for=1), code.any_bits(64), code.any_bits(128)
    after = code.run("mersenne_add_product", *before, word, factor)
    yield equal(value(code, after), value(code, before) + word * factor)
    yield from holds_more(code, before, after, 1)


def mersenne_add_products(code: Code) -> Claims:
    before = any_accumulator(code, room_for=13)
    words, factors = ([code.any_bits(width) for _ in range(13)] for width in (64, 128))
    after = code.run("mersenne_add_products", *before, *words, *factors)
    yield equal(value(code, after), value(code, before) + dot(words, factors))
    yield from holds_more(code, before, after, 13)


def mersenne_add_wide_product(code: Code) -> Claims:
    before, wide, factor = (
        any_accumulator(code, room_for=2),
        code.any_bits(128),
        code.any(most=P127),
    )
    after = code.run("mersenne_add_wide_product", *before, wide, factor)
    yield congruent(value(code, after), value(code, before) + wide * factor, P127)
    yield from holds_more(code, before, after, 2)


def mersenne_folded(code: Code) -> Claims:
    accumulator = any_accumulator(code, room_for=0)
    [folded] = code.run("mersenne_folded", *accumulator)
    yield congruent(folded, value(code, accumulator), P127)
    yield below(folded, 2**127 + 2**100)


def mersenne_reduced(code: Code) -> Claims:
    accumulator = any_accumulator(code, room_for=0)
    [reduced] = code.run("mersenne_reduced", *accumulator)
    yield congruent(reduced, value(code, accumulator), P127)
    yield below(reduced, P127)


def mersenne_reduce_halves(code: Code) -> Claims:
    low, high, small, factor = map(code.any_bits, (124, 124, 32, 128))
    [reduced] = code.run("mersenne_reduce_halves", low, high, small, factor)
    yield congruent(reduced, low + high * 2**64 + small * factor, P127)
    yield below(reduced, P127)


# The vector dot products, from the making of the table to the two halves that `reduce_halves`
# takes. A column that overflowed would change the residue.


def halves_of(halves: Sequence[Term], product: Term | int) -> Claims:
    low, high = halves
    yield congruent(low + high * 2**64, product, P127)
    yield below(low, 2**124)
    yield below(high, 2**124)


def dot_product(code: Code, kernel: Kernel, length: int, ends_page: bool = False) -> Claims:
    factors = [code.any(most=P127) for _ in range(64)]
    message = code.any_message(length, ends_page=ends_page)
    halves = code.run("dot_product", *factors, kernel=kernel, message=message)
    yield from halves_of(halves, dot(message.words, factors[: len(message.words)]))


def dot_product_of_sums(code: Code, kernel: Kernel, lanes: int) -> Claims:
    """The words are a chunk's 13 sums, each still spread over the lanes of a vector."""
    factors, vectors = [code.any(most=P127) for _ in range(64)], code.any_message(13 * 8 * lanes)
    halves = code.run("dot_product_of", *factors, kernel=kernel, message=vectors)
    sums = [reduce(add, vectors.words[lanes * i :][:lanes]) % 2**64 for i in range(13)]
    yield from halves_of(halves, dot(sums, factors[:13]))


# The coded hash's first layer: `sums` of docs/specification.md, with its names.


def first_layer(code: Code, kernel: Kernel, first_block: int, length: int) -> Claims:
    """`length` bytes, from the block `first_block` of a chunk on, are added to any 13 sums."""
    s, k = ([code.any_bits(64) for _ in range(count)] for count in (13, 224))
    message = code.any_message(length)
    results = code.run("first_layer", first_block, *s, *k, kernel=kernel, message=message)

    def nh(x: Term, key: Term) -> Term:
        low, high = ((code.field(x, at, 32) + code.field(key, at, 32)) % 2**32 for at in (0, 32))
        return low * high

    m = [*message.words, *[code.any(most=0)] * (-len(message.words) % 64)]
    for block in range(len(m) // 64):
        t, xor = first_block + block, code.xor
        for lane in range(8):
            x = [m[64 * block + 8 * i + lane] for i in range(8)]
            a, b, c = xor(x[0], x[1], x[2]), xor(x[3], x[4], x[5]), xor(x[6], x[7])
            x += [xor(a, x[4], x[7]), xor(b, x[1], x[7]), xor(c, x[2], x[3])]
            x += [xor(a, c, x[5]), xor(b, c, x[0])]
            s = [s[i] + nh(x[i], k[8 * (t + i) + lane]) for i in range(13)]
    for result, expected in zip(results, s, strict=True):
        yield congruent(result, expected, 2**64)


# Poly1305 (RFC 8439): src/hash/poly1305. The running value h has 128 bits and a top limb. It
# starts at 0, and each step keeps the top limb within its bound.

P130 = 2**130 - 5
MOST_H_TOP = {64: 6 * 2**60 - 1, 32: 4}


def poly1305_step(code: Code, bit_128: int) -> Claims:
    low, top = code.any_bits(128), code.any(most=MOST_H_TOP[code.width])
    key, block = code.any_bits(128), code.any_bits(128)
    new_low, new_top = code.run("poly1305_step", low, top, key, block, bit_128)
    # Clamping keeps these runs of bits, each with its start and its width.
    r = sum(code.field(key, at, n) * 2**at for at, n in [(0, 28), (34, 26), (66, 26), (98, 26)])
    h = low + top * 2**128
    yield congruent(new_low + new_top * 2**128, (h + block + bit_128 * 2**128) * r, P130)
    yield at_most(new_top, MOST_H_TOP[code.width])


def poly1305_tag(code: Code) -> Claims:
    low, top, s = code.any_bits(128), code.any(most=MOST_H_TOP[code.width]), code.any_bits(128)
    [tag] = code.run("poly1305_tag", low, top, s)
    yield congruent(tag, (low + top * 2**128) % P130 + s, 2**128)


# UMAC (RFC 4418): POLY for words of 64 and 128 bits in src/umac/poly.rs, and L3-HASH in l3.rs.

OFFSET = {64: 59, 128: 159}
P36 = 2**36 - 5


def umac_poly_key(code: Code, bits: int) -> Claims:
    key = code.any_bits(bits)
    k, k_squared = code.run(f"umac_key_{bits}", key)
    yield equal(k, sum(code.field(key, at, 25) * 2**at for at in range(0, bits, 32)))
    yield congruent(k_squared, k * k, 2**bits - OFFSET[bits])


def umac_poly_step(code: Code, bits: int, marked: bool) -> Claims:
    """A word is marked if its top 32 bits are set. The RFC then takes two steps."""
    p, first_marked = 2**bits - OFFSET[bits], 2**bits - 2 ** (bits - 32)
    k, k_squared, y = code.any_bits(bits - 7), code.any_bits(bits), code.any_bits(bits)
    word = (
        code.any(least=first_marked, most=2**bits - 1)
        if marked
        else code.any(most=first_marked - 1)
    )
    [result] = code.run(f"umac_step_{bits}", k, k_squared, y, word)
    if marked:
        # By `umac_poly_key`, this is a multiple of p for every key that the library makes.
        error = (k_squared - k * k) * y
        yield congruent(result, k * (k * y + (p - 1)) + (word - OFFSET[bits]) + error, p)
    else:
        yield congruent(result, k * y + word, p)


def umac_poly_reduce(code: Code, bits: int) -> Claims:
    y, p = code.any_bits(bits), 2**bits - OFFSET[bits]
    [reduced] = code.run(f"umac_reduce_{bits}", y)
    yield congruent(reduced, y, p)
    yield below(reduced, p)


def umac_l3_multiplier(code: Code) -> Claims:
    word = code.any_bits(64)
    [multiplier] = code.run("umac_l3_multiplier", word)
    yield congruent(multiplier, word, P36)
    yield below(multiplier, 2**36 + 2**31)


def umac_l3(code: Code) -> Claims:
    given, mask = code.any_bits(128), code.any_bits(32)
    multipliers = [code.any_bits(37) for _ in range(8)]
    [result] = code.run("umac_l3", given, mask, *multipliers)
    pieces = [code.field(given, 112 - 16 * i, 16) for i in range(8)]
    yield congruent(code.xor(result, mask), dot(pieces, multipliers) % P36, 2**32)
    yield below(result, 2**32)


# The cases.


def case(theorem: Callable[..., Claims], **given: Kernel | int) -> Theorem:
    words = (v.name if isinstance(v, Kernel) else f"{key}={v}" for key, v in given.items())
    return Theorem(" ".join([theorem.__name__, *words]), partial(theorem, **given))


def scalar_theorems() -> Iterator[Theorem]:
    yield from map(case, [mersenne_zero, mersenne_new, mersenne_add_product, mersenne_add_products])
    yield from map(case, [mersenne_add_wide_product, mersenne_folded, mersenne_reduced])
    yield from map(case, [mersenne_reduce_halves, poly1305_tag, umac_l3_multiplier, umac_l3])
    yield from (case(poly1305_step, bit_128=bit) for bit in (0, 1))
    for bits in (64, 128):
        yield case(umac_poly_key, bits=bits)
        yield from (case(umac_poly_step, bits=bits, marked=marked) for marked in (False, True))
        yield case(umac_poly_reduce, bits=bits)


def kernel_theorems(kernel: Kernel) -> Iterator[Theorem]:
    if shortest := kernel.dot_product_from:
        # The shortest message, whole rows, a short tail, and the longest message.
        for length in sorted({shortest, 128, 137, 511}):
            yield case(dot_product, kernel=kernel, length=length)
    if kernel in (AVX512, IFMA):
        yield case(dot_product, kernel=kernel, length=511, ends_page=True)
    if lanes := kernel.sum_lanes:
        yield case(dot_product_of_sums, kernel=kernel, lanes=lanes)
    # IFMA's first layer is AVX-512's.
    if kernel != IFMA:
        # One block; the last two of a chunk; and both ways of padding one.
        for first_block, length in [(0, 512), (14, 1024), (0, 512 + 21), (7, 300)]:
            yield case(first_layer, kernel=kernel, first_block=first_block, length=length)


def theorems_for(target: Target) -> Iterator[Theorem]:
    if not target.variant:
        yield from scalar_theorems()
    for kernel in target.kernels:
        yield from kernel_theorems(kernel)
