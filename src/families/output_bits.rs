use core::marker::PhantomData;

use super::error::{Error, require};
use super::word::Word;

/// The number M of bits in a hash, known to be from 1 to the width of `W`.
#[derive(Clone, Copy, Debug)]
pub(super) struct OutputBits<W> {
    count: u32,
    word: PhantomData<W>,
}

impl<W: Word> OutputBits<W> {
    pub(super) fn new(count: u32) -> Result<Self, Error> {
        let max = W::BITS;
        require((1..=max).contains(&count), Error::BitsOutOfRange { max })?;
        let word = PhantomData;
        Ok(Self { count, word })
    }

    pub(super) fn count(self) -> u32 {
        self.count
    }

    /// w − M.
    #[inline]
    pub(super) fn dropped(self) -> u32 {
        W::BITS - self.count
    }

    /// The top M bits of `word`.
    #[inline]
    pub(super) fn top_of(self, word: W) -> u64 {
        word.wrapping_shr(self.dropped()).cast()
    }

    /// m − 1, which is also the mask of the low M bits.
    #[inline]
    pub(super) fn max_hash(self) -> u64 {
        u64::MAX >> (u64::BITS - self.count)
    }

    /// 1/m.
    pub(super) fn one_in_m(self) -> f64 {
        1.0 / (1u128 << self.count) as f64
    }
}
