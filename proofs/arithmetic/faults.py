"""Faults to plant in a copy of the source, each with the theorem that must then fail."""

from dataclasses import dataclass

from targets import AARCH64, CORTEX_M4, WASM32, X86_64, Target


@dataclass(frozen=True)
class Fault:
    name: str
    target: Target
    theorem: str
    # A file in src, some text that is there once, and what takes its place.
    file: str
    right: str
    wrong: str
    # The theorem's inputs, in the order of their making, where no sample shows the fault.
    witness: tuple[int, ...] = ()


def step_that_lands_on_2_to_the_64() -> tuple[int, ...]:
    """A real key with its square, a y and a marked word, for which POLY's step gives 59 mod p."""
    p, k, word = 2**64 - 59, 0x01FFFFFF_01FFFFFF, 2**64 - 1
    y = (59 - (word - 59 - k)) * pow(k, -2, p) % p
    return k, k * k % p, y, word


FAULTS = (
    Fault(
        "a dropped carry in folding, in 64-bit limbs",
        X86_64,
        "mersenne_folded",
        "hash/mersenne/limbs64.rs",
        "self.carries[1].wrapping_add(",
        "self.carries[1].wrapping_add(0 & ",
    ),
    Fault(
        "fields that overlap in folding, in 32-bit limbs",
        CORTEX_M4,
        "mersenne_folded",
        "hash/mersenne/limbs32.rs",
        "t5 << 1 | t4 >> 31",
        "t5 << 1 | t4 >> 30",
    ),
    Fault(
        "a dropped carry in Poly1305's step, in 64-bit limbs",
        AARCH64,
        "poly1305_step bit_128=1",
        "hash/poly1305/limbs64.rs",
        "self.low().overflowing_add(block)",
        "(self.low().wrapping_add(block), false)",
    ),
    Fault(
        "a last reduction that misses h = p, in 32-bit limbs",
        WASM32,
        "poly1305_tag",
        "hash/poly1305/limbs32.rs",
        "add(self.h, [5, 0, 0, 0, 0])",
        "add(self.h, [4, 0, 0, 0, 0])",
    ),
    Fault(
        "a column one bit short for the longest message, on AVX2",
        X86_64,
        "dot_product avx2 length=511",
        "arch/columns.rs",
        "u128::from(column) << shift",
        "u128::from(column & u64::MAX >> 1) << shift",
    ),
    Fault(
        "a dropped high part, on IFMA",
        X86_64,
        "dot_product ifma length=56",
        "arch/x86/ifma.rs",
        "if i < 2 {",
        "if i < 1 {",
    ),
    Fault(
        "a limb's mask one bit short, on NEON",
        AARCH64,
        "dot_product neon length=137",
        "arch/neon/power_table.rs",
        "((1 << LIMB_BITS) - 1)",
        "((1 << (LIMB_BITS - 1)) - 1)",
    ),
    Fault(
        "a wrong parity in the first layer",
        X86_64,
        "first_layer avx2 first_block=0 length=512",
        "hash/coded/code.rs",
        "let s04 = cpu.xor(x4, x0);",
        "let s04 = cpu.xor(x5, x0);",
    ),
    Fault(
        "a dropped XOR in NEON's assembly",
        AARCH64,
        "first_layer neon first_block=0 length=512",
        "arch/neon/block.rs",
        "[xor a e]",
        "",
    ),
    # The library's tests pass with this one.
    Fault(
        "a dropped last carry in UMAC's 64-bit POLY",
        X86_64,
        "umac_poly_step bits=64 marked=True",
        "umac/poly.rs",
        "low.wrapping_add(high.wrapping_mul($offset))",
        "low.wrapping_add(high.wrapping_mul(if $offset == 59 { 0 } else { $offset }))",
        witness=step_that_lands_on_2_to_the_64(),
    ),
    Fault(
        "a mask one bit short in UMAC's last layer",
        X86_64,
        "umac_l3",
        "umac/l3.rs",
        "value & ((1 << 36) - 1)",
        "value & ((1 << 35) - 1)",
    ),
)
