//! Between bytes, words and wider integers, always little-endian.

use crate::{arch::unaligned::le64, secret::Secret};

#[inline(always)]
pub(crate) const fn split(value: u128) -> [u32; 4] {
    [
        value as u32,
        (value >> 32) as u32,
        (value >> 64) as u32,
        (value >> 96) as u32,
    ]
}

#[inline(always)]
pub(crate) const fn join([a, b, c, d]: [u32; 4]) -> u128 {
    (d as u128) << 96 | (c as u128) << 64 | (b as u128) << 32 | a as u128
}

/// The first 16 bytes of a ChaCha20 block.
#[inline(always)]
pub(crate) const fn first_integer(&[a, b, c, d, ..]: &[u32; 16]) -> u128 {
    join([a, b, c, d])
}

#[inline]
pub(crate) fn from_bytes<const WORDS: usize>(bytes: &[u8]) -> Secret<[u32; WORDS]> {
    debug_assert_eq!(bytes.len(), 4 * WORDS);
    let mut words = Secret::<[u32; WORDS]>::blank();
    for (word, bytes) in words.iter_mut().zip(bytes.as_chunks().0) {
        *word = u32::from_le_bytes(*bytes);
    }
    words
}

#[inline]
pub(crate) fn to_bytes(words: &[u32; 8]) -> Secret<[u8; 32]> {
    let mut bytes = Secret::<[u8; 32]>::blank();
    for (bytes, word) in bytes.as_chunks_mut().0.iter_mut().zip(words) {
        *bytes = word.to_le_bytes();
    }
    bytes
}

/// `tail`, the last 1 to 7 of `bytes`, as an integer. Copying it to a buffer instead would stall
/// the load that follows.
#[inline(always)]
pub(crate) fn padded_last(bytes: &[u8], tail: &[u8]) -> u64 {
    match bytes.last_chunk() {
        Some(last) => le64(last) >> (64 - 8 * tail.len()),
        None => (tail.iter()).rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}
