//! The stored powers of r.

use super::SUMS;
use crate::{
    arch::{
        TABLE_WORDS,
        tuning::{self, RAM_TO_SPARE},
    },
    hash::mersenne::{Accumulator, P},
    secret::Secret,
};

/// The words in one dot product: any short message where memory is plentiful, or one chunk's sums.
pub(super) const STORED_WORDS: usize = if RAM_TO_SPARE { TABLE_WORDS } else { SUMS };

/// r^(i + 1) at i, each at most p.
#[derive(Clone)]
pub(super) struct Powers<const COUNT: usize>(Secret<[u128; COUNT]>);

impl<const COUNT: usize> Powers<COUNT> {
    pub(super) const BLANK: Self = Self(Secret::blank());

    /// Takes r modulo 2^127, and makes its powers for up to `words` words.
    #[inline(always)]
    pub(super) fn set(&mut self, r: u128, words: usize) {
        self.0[0] = r & P;
        tuning::sparing_stack(
            #[inline(always)]
            move || {
                // From two halves of the exponent, so that the multiplications can overlap.
                for i in 1..COUNT {
                    if i > words {
                        break;
                    }
                    let mut product = Accumulator::zero();
                    product.add_wide_product(self.0[i / 2], self.0[(i - 1) / 2]);
                    self.0[i] = product.reduced();
                }
            },
        );
    }

    #[inline(always)]
    pub(super) fn to_the(&self, exponent: usize) -> u128 {
        self.0[exponent - 1]
    }

    #[inline(always)]
    pub(super) fn squared_and_up(&self) -> &[u128] {
        &self.0[1..]
    }
}
