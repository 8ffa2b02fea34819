//! The running value over a stream's chunks.

use super::{CodedHash, nh::Sums};
use crate::hash::Sink;

/// A key, and h·r² over every chunk so far.
pub(crate) struct Horner<'a>(pub(super) &'a CodedHash, pub(super) &'a mut u128);

impl Sink<Sums> for Horner<'_> {
    #[inline(always)]
    fn take_chunk(&mut self, sums: &Sums, _len: usize) {
        let Self(hash, value) = self;
        **value = hash.polynomial.next_value(**value, sums);
    }

    /// A small target has no room for the overlapped loop.
    #[cfg(target_pointer_width = "64")]
    #[inline(always)]
    fn take_unhashed(&mut self, _: &impl crate::hash::FirstLayer<Sums = Sums>, chunks: &[u8]) {
        let Self(hash, value) = self;
        **value = hash.after_chunks(**value, chunks.as_chunks().0);
    }
}
