//! NH's key as the x86 kernels read it.
//!
//! `pmuludq` multiplies the low halves of 64-bit lanes. So each kernel shuffles a message vector
//! once, to put the two words of each product in one lane, and then needs four operations a pass:
//! add the key, shift, multiply, accumulate.

use crate::{
    arch::{BLOCK_LEN, CHUNK_LEN, KEY_WORDS, nh_key::NhLayout},
    secret::Secret,
};

/// The key words for one pass over one block.
pub(super) type KeyBlock = [u32; BLOCK_LEN / 4];

/// A copy of the key for each pass, shuffled as the message will be, so that no key load needs a
/// shuffle or crosses a cache line.
#[derive(Clone)]
#[repr(align(64))]
pub(crate) struct PairedKey<const PASSES: usize>(
    Secret<[[KeyBlock; PASSES]; CHUNK_LEN / BLOCK_LEN]>,
);

impl<const PASSES: usize> NhLayout for PairedKey<PASSES> {
    const BLANK: Self = Self(Secret::blank());

    #[inline]
    fn arrange<const STRIDE: usize>(&mut self, words: &[u32; KEY_WORDS]) {
        for (block, passes) in self.0.iter_mut().enumerate() {
            for (pass, paired) in passes.iter_mut().enumerate() {
                let words = &words[16 * block + 4 * pass..][..16];
                for (word, source) in paired.iter_mut().zip(const { pairing(STRIDE) }) {
                    *word = words[source as usize];
                }
            }
        }
    }
}

impl<const PASSES: usize> PairedKey<PASSES> {
    #[inline(always)]
    pub(super) fn blocks_from(&self, first_block: usize) -> &[[KeyBlock; PASSES]] {
        &self.0[first_block..]
    }
}

/// Where each word of a shuffled block comes from: 0 2 1 3 … for stride 2, 0 4 1 5 2 6 3 7 … for 4.
pub(super) const fn pairing(stride: usize) -> [u32; 16] {
    let mut sources = [0; 16];
    let mut lane = 0;
    while lane < 8 {
        let left = lane / stride * 2 * stride + lane % stride;
        sources[2 * lane] = left as u32;
        sources[2 * lane + 1] = (left + stride) as u32;
        lane += 1;
    }
    sources
}

/// The `pshufd` operand for the word order 0 2 1 3.
pub(super) const SWAP_MIDDLE_WORDS: i32 = 0b11_01_10_00;
