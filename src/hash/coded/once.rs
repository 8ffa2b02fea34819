//! `keys` for a key that hashes one message: only what that message needs is made.
//!
//! These keys are not wiped on drop, which would be a second time: the caller wipes the stack.

use core::mem::ManuallyDrop;

use super::{BLOCK_LEN, CHUNK_LEN, CodedHash, KEY_ROWS, STREAM_ROWS, SUMS};
use crate::{
    arch::{
        BATCH_BLOCKS, Backend, ChaChaKey, Indexes,
        tuning::{ONE_SHOT_POWERS, RAM_TO_SPARE},
        unaligned::le64,
    },
    hash::mersenne::{Accumulator, P},
    words,
};

/// For a message shorter than a block, which needs r alone.
pub(crate) type ShortOnce = CodedHash<0, ONE_SHOT_POWERS, ()>;

/// For any other, which needs some rows of k, and the powers of r for one chunk's sums.
pub(crate) type LongOnce = CodedHash<STREAM_ROWS, { SUMS + 1 }, ()>;

impl ShortOnce {
    pub(crate) const LONGEST: usize = BLOCK_LEN - 1;

    /// [`H`](Self::H) under `hash_key`, of at most [`LONGEST`](Self::LONGEST) bytes.
    #[inline(always)]
    pub(crate) fn hash_once(backend: Backend, hash_key: &ChaChaKey, message: &[u8]) -> u128 {
        debug_assert!(message.len() <= Self::LONGEST);
        let r = backend.chacha_integer(hash_key, KEY_ROWS as u128);
        if const { !RAM_TO_SPARE } {
            return H_by_horner(r, message);
        }
        let mut hash = const { ManuallyDrop::new(Self::blank_with(())) };
        hash.r.set(r, message.len().div_ceil(8));
        hash.H_of_words(message)
    }
}

/// H of a short message with no powers of r, and so the least stack.
#[inline(never)]
pub(super) fn H_by_horner(r: u128, message: &[u8]) -> u128 {
    let (whole, tail) = message.as_chunks();
    let mut h = match tail {
        [] => 0,
        _ => words::padded_last(message, tail).into(),
    };
    // H = (value(w)·r + len)·r, so the length and a zero follow the words.
    let coefficients = whole.iter().rev().map(le64);
    for coefficient in coefficients.chain([message.len() as u64, 0]) {
        let mut next = Accumulator::zero();
        next.add_wide_product(h, r & P);
        h = next.reduced().wrapping_add(coefficient.into());
    }
    h
}

impl LongOnce {
    /// [`H`](Self::H) under `hash_key`, of a block or more.
    #[inline(always)]
    pub(crate) fn hash_once(backend: Backend, hash_key: &ChaChaKey, message: &[u8]) -> u128 {
        debug_assert!(message.len() >= BLOCK_LEN);
        let mut hash = const { ManuallyDrop::new(Self::blank_with(())) };
        hash.backend = backend;
        // The row that r comes from is made beside the others, and lies right after them.
        let rows = message.len().min(CHUNK_LEN).div_ceil(BLOCK_LEN) + SUMS - 1;
        let batches = hash.k.as_chunks_mut::<BATCH_BLOCKS>().0;
        for (first, batch) in (0..rows + 1).step_by(BATCH_BLOCKS).zip(batches) {
            let mut indexes = Indexes::new();
            for (lane, row) in (first..first + BATCH_BLOCKS).enumerate() {
                indexes.set(lane, if row == rows { KEY_ROWS } else { row } as u128);
            }
            let count = (rows + 1 - first).min(BATCH_BLOCKS);
            backend.chacha_at(hash_key, &indexes, count, batch);
        }
        let r = words::first_integer(&hash.k[rows]);
        backend.arrange_rows(&mut hash.k[..rows]);
        hash.r.set(r, SUMS);
        hash.H_of_chunks(message)
    }
}
