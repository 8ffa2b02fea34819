//! The end of a dot product in vectors: adding up its columns.

/// A power of r has five limbs of this many bits, where a multiplier takes 32.
pub(super) const LIMB_BITS: usize = 26;

/// The weights, in bits, of each such limb's products with a word's low half and with its high half.
pub(super) const HALVES_BY_LIMBS: [usize; 10] = [0, 32, 26, 58, 52, 84, 78, 110, 104, 136];

/// `[low, high]` such that low + high · 2^64 ≡ Σ `columns[i]` · 2^`bits[i]` modulo 2^127 − 1. No
/// shift here is over 58, so neither wraps.
#[inline(always)]
pub(super) fn weighted<const N: usize>(columns: [u64; N], bits: [usize; N]) -> [u128; 2] {
    let mut halves = [0u128; 2];
    for (column, bits) in columns.into_iter().zip(bits) {
        let (half, shift) = (bits % 127 / 64, bits % 127 % 64);
        halves[half] = halves[half].wrapping_add(u128::from(column) << shift);
    }
    halves
}
