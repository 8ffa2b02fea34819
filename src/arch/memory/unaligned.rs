//! A message's words, on targets where the compiler would load them byte by byte.

use crate::arch::tuning::{ONLY_ALIGNED_LOADS, WORDS_THROUGH_VECTORS};
use crate::arch::{InstructionSet, Native};

/// `u64::from_le_bytes`. Only the address steers a branch.
#[inline(always)]
pub(crate) fn le64(bytes: &[u8; 8]) -> u64 {
    if const { WORDS_THROUGH_VECTORS } {
        Native::load_word(bytes)
    } else if let Some(&[low, high]) = as_words(bytes) {
        u64::from(u32::from_le(high)) << 32 | u64::from(u32::from_le(low))
    } else {
        u64::from_le_bytes(*bytes)
    }
}

/// `u128::from_le_bytes`, likewise.
#[inline(always)]
pub(crate) fn le128(bytes: &[u8; 16]) -> u128 {
    if const { WORDS_THROUGH_VECTORS || ONLY_ALIGNED_LOADS } {
        let words = bytes.as_chunks().0;
        u128::from(le64(&words[1])) << 64 | u128::from(le64(&words[0]))
    } else {
        u128::from_le_bytes(*bytes)
    }
}

/// The whole words of `bytes` as they lie, if they are aligned and that is worth asking.
#[inline(always)]
pub(in crate::arch) fn as_words(bytes: &[u8]) -> Option<&[u32]> {
    let start = bytes.as_ptr().cast::<u32>();
    // SAFETY: the words are aligned and within `bytes`, and any four bytes are a `u32`.
    (ONLY_ALIGNED_LOADS && start.is_aligned())
        .then(|| unsafe { core::slice::from_raw_parts(start, bytes.len() / 4) })
}

#[test]
fn words_are_little_endian_at_every_address() {
    let memory: [u8; 32] = core::array::from_fn(|i| 7 * i as u8 + 1);
    for bytes in (0..16).filter_map(|at| memory[at..].first_chunk()) {
        assert_eq!(le128(bytes), u128::from_le_bytes(*bytes));
        assert_eq!(
            le64(&bytes.as_chunks().0[0]),
            u128::from_le_bytes(*bytes) as u64
        );
    }
}
