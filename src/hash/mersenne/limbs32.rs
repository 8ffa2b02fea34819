//! Sums of products modulo p = 2^127 − 1, in 32-bit limbs.
//!
//! Sums of secrets use `wrapping_add` even where they cannot wrap: an overflow check is a branch.

use crate::{arch::opaque, words};

/// The integer `rows[0]` + `rows[1]` · 2^32: a row for each half of the words. It has room for
/// 2^30 products.
#[derive(Clone, Copy)]
pub(crate) struct Accumulator {
    rows: [Row; 2],
}

/// The integer `limbs` + `top` · 2^128, lowest limb first.
#[derive(Clone, Copy)]
struct Row {
    limbs: [u32; 4],
    top: u64,
}

impl Accumulator {
    /// `low` + `high` · 2^64.
    #[inline(always)]
    pub(crate) const fn new(low: u128, high: u128) -> Self {
        let row = Row {
            limbs: words::split(low),
            top: 0,
        };
        let shifted = Row {
            limbs: words::split(high << 32),
            top: (high >> 96) as u64,
        };
        Self {
            rows: [row, shifted],
        }
    }

    pub(crate) fn add_product(&mut self, word: u64, factor: u128) {
        self.rows[0].add_product(word as u32, words::split(factor));
        self.rows[1].add_product((word >> 32) as u32, words::split(factor));
    }

    pub(crate) fn add_products(&mut self, words: &[u64; 13], factors: &[u128]) {
        self.rows[0].add_products(words, factors, |word| word as u32);
        self.rows[1].add_products(words, factors, |word| (word >> 32) as u32);
    }

    /// The same residue, below 2^127 + 2^100.
    pub(crate) fn folded(&self) -> u128 {
        let [low, high] = self.rows;
        let ([a0, a1, a2, a3], [b0, b1, b2, b3]) = (low.limbs, high.limbs);
        let mut chain = Chain(0);
        let (t0, t1, t2) = (a0, chain.add(a1, b0), chain.add(a2, b1));
        let (t3, t4) = (chain.add(a3, b2), chain.add(low.top as u32, b3));
        let top = high.top.wrapping_add(low.top >> 32).wrapping_add(chain.0);

        // The bits from 2^127 up come back as they are, since 2^127 ≡ 1.
        let (t5, t6) = (top as u32, (top >> 32) as u32);
        let mut chain = Chain(0);
        words::join([
            chain.add(t0, t4 << 1 | t3 >> 31),
            chain.add(t1, t5 << 1 | t4 >> 31),
            chain.add(t2, t6 << 1 | t5 >> 31),
            chain.add(t3 & (u32::MAX >> 1), t6 >> 31),
        ])
    }
}

impl Row {
    /// One row at a time fits the registers.
    #[inline(never)]
    fn add_products(&mut self, words: &[u64], factors: &[u128], half: impl Fn(u64) -> u32) {
        let mut row = *self;
        for (word, factor) in words.iter().zip(factors) {
            row.add_product(half(*word), words::split(*factor));
        }
        *self = row;
    }

    #[inline(always)]
    fn add_product(&mut self, half: u32, [f0, f1, f2, f3]: [u32; 4]) {
        let ([l0, l1, l2, l3], mut chain) = (self.limbs, Chain(0));
        self.limbs = [
            chain.multiply_add(half, f0, l0),
            chain.multiply_add(half, f1, l1),
            chain.multiply_add(half, f2, l2),
            chain.multiply_add(half, f3, l3),
        ];
        self.top = self.top.wrapping_add(chain.0);
    }
}

/// The carry from one limb to the next, below 2^32.
struct Chain(u64);

impl Chain {
    #[inline(always)]
    fn add(&mut self, a: u32, b: u32) -> u32 {
        self.carry_on(u64::from(a).wrapping_add(u64::from(b)).wrapping_add(self.0))
    }

    /// (2^32 − 1)² + 2 · (2^32 − 1) just fits 64 bits.
    #[inline(always)]
    fn multiply_add(&mut self, a: u32, b: u32, addend: u32) -> u32 {
        let product = u64::from(a).wrapping_mul(u64::from(b));
        let sum = product.wrapping_add(u64::from(addend)).wrapping_add(self.0);
        self.carry_on(opaque::word(sum))
    }

    #[inline(always)]
    fn carry_on(&mut self, sum: u64) -> u32 {
        self.0 = sum >> 32;
        sum as u32
    }
}
