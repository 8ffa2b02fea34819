//! The NH key, laid out for the kernels.

use super::{InstructionSet, Native};
use crate::secret::Secret;

/// NH starts again from the beginning of its key after this many message bytes.
pub(crate) const CHUNK_LEN: usize = 1024;

/// The widest vector. A kernel can take up a chunk again at any multiple of this.
pub(crate) const BLOCK_LEN: usize = 64;

/// A chunk's worth of words, and four more for each pass after the first, up to four passes.
pub(crate) const KEY_WORDS: usize = CHUNK_LEN / 4 + 12;

/// A second copy of the key, in the order that an instruction set wants it.
pub(crate) trait NhLayout: Clone {
    const BLANK: Self;

    fn arrange<const STRIDE: usize>(&mut self, words: &[u32; KEY_WORDS]);
}

/// For kernels that read the key in its plain order.
impl NhLayout for () {
    const BLANK: Self = ();

    fn arrange<const STRIDE: usize>(&mut self, _words: &[u32; KEY_WORDS]) {}
}

/// The key of an NH that multiplies words `STRIDE` apart (2 in Adiantum, 4 in UMAC) and makes
/// `PASSES` sums, moving the key along by four words for each.
#[derive(Clone)]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon"),
    repr(C, align(16))
)]
pub(crate) struct NhKey<const STRIDE: usize, const PASSES: usize> {
    pub(super) words: Secret<[u32; KEY_WORDS]>,
    pub(super) arranged: <Native as InstructionSet>::NhLayout<PASSES>,
}

impl<const STRIDE: usize, const PASSES: usize> NhKey<STRIDE, PASSES> {
    pub(crate) const BLANK: Self = Self {
        words: Secret::blank(),
        arranged: NhLayout::BLANK,
    };

    /// Takes the words that `fill` writes.
    #[inline]
    pub(crate) fn set(&mut self, fill: impl FnOnce(&mut [u32; KEY_WORDS])) {
        const { assert!((STRIDE == 2 || STRIDE == 4) && PASSES >= 1 && PASSES <= 4) };
        fill(&mut self.words);
        NhLayout::arrange::<STRIDE>(&mut self.arranged, &self.words);
    }

    #[cfg(test)]
    pub(crate) fn new(words: &[u32; KEY_WORDS]) -> Self {
        let mut key = Self::BLANK;
        key.set(|place| *place = *words);
        key
    }

    /// The words from a block's on, four to a row. Each pass starts one row further.
    #[inline(always)]
    pub(super) fn rows_from(&self, block: usize) -> &[[u32; 4]] {
        debug_assert!(block <= CHUNK_LEN / BLOCK_LEN);
        self.words
            .as_chunks()
            .0
            .get(block * (BLOCK_LEN / 16)..)
            .unwrap_or_default()
    }
}
