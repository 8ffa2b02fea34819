//! Sums of products modulo p = 2^127 − 1, in 64-bit limbs.
//!
//! Sums of secrets use `wrapping_add` even where they cannot wrap: an overflow check is a branch.

use super::P;
use crate::arch::opaque;

/// The integer Σ `sums[i]` · 2^(64·i) + `carries[i]` · 2^(64·i + 128). It has room for 2^32 products.
#[derive(Clone, Copy)]
pub(crate) struct Accumulator {
    sums: [u128; 2],
    carries: [u64; 2],
}

impl Accumulator {
    /// `low` + `high` · 2^64.
    #[inline(always)]
    pub(crate) const fn new(low: u128, high: u128) -> Self {
        Self {
            sums: [low, high],
            carries: [0; 2],
        }
    }

    #[inline(always)]
    pub(crate) fn add_product(&mut self, word: u64, factor: u128) {
        let mut add = |i: usize, limb: u64| {
            let product = u128::from(word).wrapping_mul(u128::from(limb));
            let (sum, carry) = self.sums[i].overflowing_add(product);
            self.sums[i] = sum;
            self.carries[i] = opaque::word(self.carries[i].wrapping_add(opaque::carry(carry)));
        };
        add(0, factor as u64);
        add(1, (factor >> 64) as u64);
    }

    #[inline(always)]
    pub(crate) fn add_products(&mut self, words: &[u64; 13], factors: &[u128]) {
        let words = opaque::reference(words);
        // Spelled out: the compiler would keep a slower loop.
        macro_rules! add {
            ($($i:literal)*) => { $(
                if let Some(factor) = factors.get($i) {
                    self.add_product(words[$i], *factor);
                }
            )* };
        }
        add!(0 1 2 3 4 5 6 7 8 9 10 11 12);
    }

    /// The same residue, below 2^127 + 2^100.
    #[inline(always)]
    pub(crate) fn folded(&self) -> u128 {
        let [low, high] = self.sums;
        let (upper, carry) = high.overflowing_add(u128::from(self.carries[0]) << 64 | low >> 64);
        let top = self.carries[1].wrapping_add(opaque::carry(carry));
        // The bits from 2^127 up come back as they are, since 2^127 ≡ 1.
        let below = (upper << 64 | u128::from(low as u64)) & P;
        below.wrapping_add(u128::from(top) << 65 | upper >> 63)
    }
}
