//! How generator output becomes keys. Seeded keys depend on every detail here, so none may change.

use rand_core::TryRng;

use super::Error;
use super::word::{Unsigned, bit_len, low_mask};

/// The rarest thing drawn is an irreducible polynomial of degree 64, about one candidate in 64. A
/// working generator misses it this often with probability below 2^-128.
const MAX_ATTEMPTS: u32 = 8192;

/// `count` uniform bits: the low bits of one `u64`, or for over 64 bits of two, the low one first.
pub(super) fn bits<T: Unsigned, R: TryRng + ?Sized>(count: u32, rng: &mut R) -> Result<T, Error> {
    debug_assert!(count <= T::BITS);
    let mut next = || rng.try_next_u64().map_err(|_| Error::GeneratorFailed);
    let low = u128::from(next()?);
    let high = if count > 64 { u128::from(next()?) } else { 0 };
    Ok(T::truncate((high << 64 | low) & low_mask(count)))
}

/// Any value of the type.
pub(super) fn any<T: Unsigned, R: TryRng + ?Sized>(rng: &mut R) -> Result<T, Error> {
    bits(T::BITS, rng)
}

/// Any odd value of the type.
pub(super) fn odd<T: Unsigned, R: TryRng + ?Sized>(rng: &mut R) -> Result<T, Error> {
    Ok(T::truncate(bits::<u128, R>(T::BITS, rng)? | 1))
}

/// A value below `limit`, which is not zero.
pub(super) fn below<T: Unsigned, R: TryRng + ?Sized>(limit: T, rng: &mut R) -> Result<T, Error> {
    let count = bit_len(limit.into() - 1);
    until(|| bits(count, rng), |&value| value < limit)
}

/// The first candidate that is `acceptable`. Unlike reducing a candidate, this adds no bias.
pub(super) fn until<T>(
    mut candidate: impl FnMut() -> Result<T, Error>,
    acceptable: impl Fn(&T) -> bool,
) -> Result<T, Error> {
    for _ in 0..MAX_ATTEMPTS {
        let value = candidate()?;
        if acceptable(&value) {
            return Ok(value);
        }
    }
    Err(Error::GeneratorFailed)
}

/// An array, drawn from index 0 up.
pub(super) fn array<T: Unsigned, const N: usize>(
    mut element: impl FnMut() -> Result<T, Error>,
) -> Result<[T; N], Error> {
    let mut array = [T::default(); N];
    for slot in &mut array {
        *slot = element()?;
    }
    Ok(array)
}
