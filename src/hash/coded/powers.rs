//! The stored powers of r.

use super::SUMS;
use crate::{
    arch::{BLANK_TABLE, Backend, PowerTable, TABLE_WORDS, tuning::RAM_TO_SPARE},
    hash::mersenne::{Accumulator, P},
    secret::Secret,
};

/// The words in one dot product: any short message where memory is plentiful, or one chunk's sums.
pub(super) const STORED_WORDS: usize = if RAM_TO_SPARE { TABLE_WORDS } else { SUMS };

#[derive(Clone)]
pub(super) struct Powers {
    /// r^(i + 1) at i, each at most p.
    powers: Secret<[u128; STORED_WORDS + 1]>,
    /// The same from r² on, cut up for a vector kernel.
    pub(super) table: PowerTable,
}

impl Powers {
    pub(super) const BLANK: Self = Self {
        powers: Secret::blank(),
        table: BLANK_TABLE,
    };

    /// Takes r modulo 2^127.
    pub(super) fn set(&mut self, backend: Backend, r: u128) {
        self.powers[0] = r & P;
        // From two halves of the exponent, so that the multiplications can overlap.
        for i in 1..STORED_WORDS + 1 {
            let mut product = Accumulator::zero();
            product.add_wide_product(self.powers[i / 2], self.powers[(i - 1) / 2]);
            self.powers[i] = product.reduced();
        }
        backend.fill_table(&mut self.table, &self.powers[1..]);
    }

    #[inline(always)]
    pub(super) fn to_the(&self, exponent: usize) -> u128 {
        self.powers[exponent - 1]
    }

    #[inline(always)]
    pub(super) fn squared_and_up(&self) -> &[u128] {
        &self.powers[1..]
    }
}
