//! Prime moduli, and fast arithmetic for two of them.

use core::fmt::Debug;

use super::error::{Error, require};
use super::word::{Unsigned, Word, low_mask};

/// A prime p: [`Mersenne61`], [`Mersenne89`] or any [`Prime`](super::Prime). This trait is sealed.
pub trait Modulus: Field<<Self as Modulus>::Residue> + Copy + Debug + Send + Sync {
    /// The unsigned integer that holds values modulo p: `u64`, or `u128` for [`Mersenne89`].
    type Residue: Unsigned;

    /// The prime itself.
    fn get(self) -> Self::Residue;
}

/// Arithmetic on residues of type `R`.
pub trait Field<R> {
    /// `(a·x + b) mod p`, for a, x and b below p.
    fn mul_add(self, a: R, x: R, b: R) -> R;
}

/// A prime below 2^64 that can reduce a whole sum of products at once.
pub(super) trait Reduce: Modulus<Residue = u64> {
    /// `value mod p`, for a value below 4p².
    fn reduce(self, value: u128) -> u64;
}

/// The prime 2^61 − 1: the fastest modulus, for inputs of up to 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mersenne61;

impl Modulus for Mersenne61 {
    type Residue = u64;

    #[inline]
    fn get(self) -> u64 {
        (1 << 61) - 1
    }
}

impl Field<u64> for Mersenne61 {
    #[inline]
    fn mul_add(self, a: u64, x: u64, b: u64) -> u64 {
        let p = self.get();
        debug_assert!(a < p && x < p && b < p);
        // 2^61 ≡ 1. The total is at most p·(p − 1), so its two parts add up to less than 2p.
        let total = u128::from(a) * u128::from(x) + u128::from(b);
        let folded = (total as u64 & p) + (total >> 61) as u64;
        folded.checked_sub(p).unwrap_or(folded)
    }
}

impl Reduce for Mersenne61 {
    #[inline]
    fn reduce(self, value: u128) -> u64 {
        debug_assert!(value < 1 << 124);
        // The first fold leaves less than 2^64, and the second at most p + 7.
        let p = self.get();
        let once = (value as u64 & p) + (value >> 61) as u64;
        let twice = (once & p) + (once >> 61);
        twice.checked_sub(p).unwrap_or(twice)
    }
}

/// The prime 2^89 − 1: the modulus for 64-bit inputs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mersenne89;

impl Modulus for Mersenne89 {
    type Residue = u128;

    #[inline]
    fn get(self) -> u128 {
        (1 << 89) - 1
    }
}

impl Field<u128> for Mersenne89 {
    #[inline]
    fn mul_add(self, a: u128, x: u128, b: u128) -> u128 {
        let p = self.get();
        debug_assert!(a < p && x < p && b < p);
        let limbs = |value: u128| (value & low_mask(64), value >> 64);
        let ((a0, a1), (x0, x1), (b0, b1)) = (limbs(a), limbs(x), limbs(b));

        // a·x + b = upper·2^64 + lower. High limbs are below 2^25, so upper is below 2^114.
        let (lower, carry) = limbs(a0 * x0 + b0);
        let upper = ((a1 * x1) << 64) + a0 * x1 + a1 * x0 + b1 + carry;

        // 2^89 ≡ 1. The total is at most p·(p − 1), so its two parts add up to less than 2p.
        let folded = ((upper << 64 | lower) & p) + (upper >> 25);
        folded.checked_sub(p).unwrap_or(folded)
    }
}

/// Refuses a modulus that some `W` reaches, so that no input is ever reduced.
pub(super) fn require_above_inputs<W: Word>(modulus: impl Modulus) -> Result<(), Error> {
    require(modulus.get().into() > W::MAX, Error::ModulusTooSmall)
}

/// Refuses a key unless each of its parts is below the modulus.
pub(super) fn require_residues<P: Modulus>(modulus: P, key: &[P::Residue]) -> Result<(), Error> {
    let reduced = key.iter().all(|&part| part < modulus.get());
    require(reduced, Error::KeyOutOfRange)
}

/// p − 1.
pub(super) fn max_residue<P: Modulus>(modulus: P) -> P::Residue {
    Unsigned::truncate(modulus.get().into() - 1)
}

/// 1/p.
pub(super) fn one_in_p(modulus: impl Modulus) -> f64 {
    1.0 / modulus.get().into() as f64
}

/// `residue mod bins`, where `bins` is not zero.
#[inline]
pub(super) fn bin_of(residue: impl Unsigned, bins: u64) -> u64 {
    (residue.into() % u128::from(bins)) as u64
}

/// `base^exponent mod p`, for a base below p.
pub(super) fn pow(modulus: impl Field<u64> + Copy, base: u64, exponent: u64) -> u64 {
    let bits = u64::BITS - exponent.leading_zeros();
    (0..bits).rev().fold(1, |power, bit| {
        let factor = if exponent >> bit & 1 == 1 { base } else { 1 };
        modulus.mul_add(modulus.mul_add(power, power, 0), factor, 0)
    })
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use num_bigint::BigUint;

    use super::*;

    /// Residues that fill a limb, empty one, or land a total next to a multiple of p.
    fn edges(p: u128) -> Vec<u128> {
        let centres = [2, 1 << 25, 1 << 32, 1 << 64, p / 2, p - 2].into_iter();
        let near = centres.flat_map(|centre| centre - 2..=centre + 1);
        near.filter(|&value| value < p).collect()
    }

    fn assert_mul_add_is_exact<P: Modulus>(modulus: P) {
        let p: u128 = modulus.get().into();
        let edges = edges(p);
        for &a in &edges {
            for &x in &edges {
                for &b in &edges {
                    let found: u128 = modulus.mul_add(a.cast(), x.cast(), b.cast()).into();
                    assert_eq!(BigUint::from(found), (BigUint::from(a) * x + b) % p);
                }
            }
        }
    }

    #[test]
    fn mersenne_products_are_exact_at_the_edges() {
        assert_mul_add_is_exact(Mersenne61);
        assert_mul_add_is_exact(Mersenne89);
    }

    #[test]
    fn sums_of_products_reduce_exactly_at_the_edges() {
        let p = u128::from(Mersenne61.get());
        for quotient in [0, 1, 2, p - 1, p, p + 1, 3 * p, 4 * p - 1] {
            for remainder in edges(p) {
                let found = Mersenne61.reduce(quotient * p + remainder);
                assert_eq!(u128::from(found), remainder);
            }
        }
    }
}
