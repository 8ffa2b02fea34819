//! L3-HASH (RFC 4418, 5.4): an inner product modulo p = 2^36 − 5, with no division.

use super::kdf::{Kdf, Purpose};
use crate::secret::Secret;

#[derive(Clone)]
pub(super) struct L3Key<const WORDS: usize> {
    /// Each is below 2^37, and congruent to the RFC's.
    multipliers: Secret<[[u64; 8]; WORDS]>,
    masks: Secret<[u32; WORDS]>,
}

impl<const WORDS: usize> L3Key<WORDS> {
    pub(super) fn new(kdf: &Kdf) -> Self {
        let multipliers = kdf.derive::<{ 4 * 64 }>(Purpose::L3Multipliers);
        let multiplier = |i: usize| fold(u64::from_be_bytes(multipliers.as_chunks().0[i]));
        let masks = kdf.derive::<{ 4 * 4 }>(Purpose::L3Masks);
        Self {
            multipliers: Secret(core::array::from_fn(|word| {
                core::array::from_fn(|i| multiplier(8 * word + i))
            })),
            masks: Secret(core::array::from_fn(|word| {
                u32::from_be_bytes(masks.as_chunks().0[word])
            })),
        }
    }

    /// The hashes of `inputs`, as the words of one big-endian integer.
    #[inline(always)]
    pub(super) fn hash(&self, inputs: [u128; WORDS]) -> u128 {
        let mut output = 0;
        for (word, input) in inputs.into_iter().enumerate() {
            let mut sum = 0u64;
            for (i, multiplier) in self.multipliers[word].iter().enumerate() {
                let piece = (input >> (112 - 16 * i)) as u16;
                sum = sum.wrapping_add(multiplier.wrapping_mul(u64::from(piece)));
            }
            output = output << 32 | u128::from(low_word_mod_p(sum) ^ self.masks[word]);
        }
        output
    }
}

/// A number congruent to `value`, below 2^36 + 2^31.
#[inline(always)]
fn fold(value: u64) -> u64 {
    (value & ((1 << 36) - 1)).wrapping_add((value >> 36).wrapping_mul(5))
}

/// (`value` mod p) mod 2^32.
#[inline(always)]
pub(super) fn low_word_mod_p(value: u64) -> u32 {
    // The folded value is below 2p. Modulo 2^32, taking p off is adding 5.
    let folded = fold(value);
    let at_least_p = folded.wrapping_add(5) >> 36;
    folded.wrapping_add(at_least_p.wrapping_mul(5)) as u32
}
