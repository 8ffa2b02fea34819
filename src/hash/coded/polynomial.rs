//! The second layer: a polynomial in r modulo 2^127 − 1, as dot products with stored powers of r,
//! so that no word waits for the one before.
//!
//! The specification ends with H = (h·r + len)·r. Here word i is multiplied by r^(i + 2) at once,
//! so the running value is h·r², and only len·r is left to add.

use super::nh::{BLOCK_LEN, SUMS, Sums};
use crate::{
    arch::{Backend, Finish, LaneJob, PowerTable, TABLE_WORDS},
    hash::mersenne::{Accumulator, P, reduce_halves},
    secret::Secret,
};

/// The words in one dot product: any short message where memory is plentiful, or one chunk's sums.
pub(super) const GROUP: usize = if cfg!(target_pointer_width = "64") || size_of::<PowerTable>() > 0
{
    TABLE_WORDS
} else {
    SUMS
};

#[derive(Clone)]
pub(super) struct Polynomial {
    /// r^(i + 1) at i, each at most p.
    powers: Secret<[u128; GROUP + 1]>,
    /// The same from r² on, cut up for a vector kernel.
    table: PowerTable,
}

impl Polynomial {
    #[inline(always)]
    pub(super) fn blank() -> Self {
        Self {
            powers: Secret::blank(),
            table: PowerTable::default(),
        }
    }

    /// Takes r modulo 2^127.
    pub(super) fn set_r(&mut self, backend: Backend, r: u128) {
        self.powers[0] = r & P;
        // From two halves of the exponent, so that the multiplications can overlap.
        for i in 1..GROUP + 1 {
            let mut product = Accumulator::ZERO;
            product.add_wide_product(self.powers[i / 2], self.powers[(i - 1) / 2]);
            self.powers[i] = product.reduced();
        }
        backend.fill_table(&mut self.table, &self.powers[1..]);
    }

    /// H of a message that is shorter than a block, and so its own coefficients.
    #[inline(always)]
    pub(super) fn hash_short(&self, backend: Backend, message: &[u8]) -> u128 {
        backend
            .dot_product(&self.table, message, self.finishing(message.len() as u32))
            .unwrap_or_else(|| self.hash_words(message))
    }

    /// H of `len` bytes in one chunk, from its sums, if `backend` can do it in vectors.
    #[inline(always)]
    pub(super) fn hash_lanes(
        &self,
        backend: Backend,
        sums: impl LaneJob<SUMS>,
        len: u32,
    ) -> Option<u128> {
        backend.dot_product_of(&self.table, sums, self.finishing(len))
    }

    /// H of `len` bytes, from the sums of their chunks as little-endian words, the last chunk first.
    #[inline(always)]
    pub(super) fn hash_sums(&self, backend: Backend, words: &[u8], len: u32) -> u128 {
        backend
            .dot_product(&self.table, words, self.finishing(len))
            .unwrap_or_else(|| self.finish(self.with_words(Accumulator::ZERO, words), len.into()))
    }

    /// [`finish`](Self::finish), for the end of a kernel.
    #[inline(always)]
    fn finishing(&self, len: u32) -> impl Finish {
        #[inline(always)]
        move |halves| reduce_halves(halves, len, self.powers[0])
    }

    /// [`hash_short`](Self::hash_short) in scalar code.
    pub(super) fn hash_words(&self, message: &[u8]) -> u128 {
        let mut value = Accumulator::ZERO;
        let mut rest = message;
        if const { GROUP == SUMS } && message.len() > 8 * GROUP {
            // Horner's rule, from the last group down. Counting them would link a division.
            for group in (1..const { BLOCK_LEN.div_ceil(8 * GROUP) }).rev() {
                if let Some((earlier, last @ [_, ..])) = rest.split_at_checked(8 * GROUP * group) {
                    value = self.moved_up(self.with_words(value, last).folded());
                    rest = earlier;
                }
            }
        }
        value.add_product(message.len() as u64, self.powers[0]);
        self.with_words(value, rest).reduced()
    }

    /// One step of Horner's rule. Inlined in a loop, it would have the powers copied to the stack.
    #[inline(never)]
    pub(super) fn next_value(&self, value: u128, sums: &Sums) -> u128 {
        self.with_sums(self.moved_up(value), sums).folded()
    }

    /// `value` · r^13, which makes room for a chunk's sums.
    #[inline(always)]
    pub(super) fn moved_up(&self, value: u128) -> Accumulator {
        self.plus_moved_up(Accumulator::ZERO, value, 1)
    }

    /// `sum` + `value` · r^(13 · `chunks`).
    #[inline(always)]
    pub(super) fn plus_moved_up(
        &self,
        mut sum: Accumulator,
        value: u128,
        chunks: usize,
    ) -> Accumulator {
        sum.add_wide_product(value, self.powers[SUMS * chunks - 1]);
        sum
    }

    #[inline(always)]
    pub(super) fn with_sums(&self, mut value: Accumulator, sums: &Sums) -> Accumulator {
        value.add_products(sums, &self.powers[1..]);
        value
    }

    /// The part of [`with_sums`](Self::with_sums) that sum `i` has.
    #[inline(always)]
    pub(super) fn add_sum(&self, value: &mut Accumulator, i: usize, sum: u64) {
        value.add_product(sum, self.powers[1 + i]);
    }

    /// H, from h·r².
    #[inline(always)]
    pub(super) fn finish(&self, mut value: Accumulator, len: u64) -> u128 {
        value.add_product(len, self.powers[0]);
        value.reduced()
    }

    #[inline(always)]
    fn with_words(&self, mut value: Accumulator, group: &[u8]) -> Accumulator {
        debug_assert!(group.len() <= 8 * GROUP);
        let (words, tail) = group.as_chunks();
        if !tail.is_empty()
            && let Some(power) = self.powers.get(words.len() + 1)
        {
            value.add_product(last_word(group, tail), *power);
        }
        for (word, power) in words.iter().zip(&self.powers[1..]) {
            value.add_product(u64::from_le_bytes(*word), *power);
        }
        value
    }
}

/// `tail`, the last 1 to 7 of `bytes`, as a little-endian integer. Copying it to a buffer instead
/// would stall the load that follows.
#[inline(always)]
fn last_word(bytes: &[u8], tail: &[u8]) -> u64 {
    match bytes.last_chunk() {
        Some(last) => u64::from_le_bytes(*last) >> (64 - 8 * tail.len()),
        None => (tail.iter()).rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}
