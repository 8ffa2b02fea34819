//! Arithmetic modulo p = 2^127 − 1. Products are summed exactly, and reduced once at the end.

#[allow(dead_code, reason = "a target uses one width, and the tests both")]
mod limbs32;
#[allow(dead_code, reason = "as above")]
mod limbs64;
#[cfg(test)]
mod tests;

use crate::arch::{opaque, tuning};

pub(crate) type Accumulator = tuning::by_multiplier!(
    wide => { limbs64::Accumulator },
    narrow => { limbs32::Accumulator },
);

pub(crate) const P: u128 = u128::MAX >> 1;

impl Accumulator {
    #[inline(always)]
    pub(crate) fn zero() -> Self {
        opaque::copy(&const { Self::new(0, 0) })
    }

    /// Adds `value` · `factor`, for any `value` and a `factor` of at most p.
    #[inline(always)]
    pub(crate) fn add_wide_product(&mut self, value: u128, factor: u128) {
        debug_assert!(factor <= P);
        self.add_product(value as u64, factor);
        // Modulo p, doubling is a rotation of the 127 bits.
        self.add_product((value >> 64) as u64, factor << 64 & P | factor >> 63);
    }

    /// The residue below p.
    #[inline(always)]
    pub(crate) fn reduced(&self) -> u128 {
        below_p(self.folded())
    }
}

/// The residue of low + high · 2^64 + `small` · `factor`, for halves below 2^124. So little is
/// added that, unlike in an [`Accumulator`], nothing carries out of them.
#[inline(always)]
pub(crate) fn reduce_halves([low, high]: [u128; 2], small: u32, factor: u128) -> u128 {
    debug_assert!((low | high) >> 124 == 0);
    let times_small = |limb: u64| u128::from(small).wrapping_mul(u128::from(limb));
    let low = low.wrapping_add(times_small(factor as u64));
    let high = high.wrapping_add(times_small((factor >> 64) as u64));
    below_p(low.wrapping_add(high >> 63).wrapping_add(high << 64 & P))
}

/// `value` must be below 2p, so that p comes off at most once: when adding 1 reaches 2^127. Modulo
/// 2^127, taking it off is adding that 1, which needs no select.
#[inline(always)]
fn below_p(value: u128) -> u128 {
    debug_assert!(value < 2 * P);
    value.wrapping_add(value.wrapping_add(1) >> 127) & P
}
