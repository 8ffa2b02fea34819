//! The running value over a stream's chunks.

use super::{CodedHash, nh::Sums};
use crate::hash::{FirstLayer, Sink};

/// A key, and h·r² over every chunk so far.
pub(crate) struct Horner<'a>(pub(super) &'a CodedHash, pub(super) &'a mut u128);

impl Sink<Sums> for Horner<'_> {
    #[inline(always)]
    fn take_chunk(&mut self, sums: &Sums, _len: usize) {
        let Self(hash, value) = self;
        **value = hash.polynomial.next_value(**value, sums);
    }

    #[inline(always)]
    fn take_unhashed(&mut self, _: &impl FirstLayer<Sums = Sums>, chunks: &[u8]) {
        let Self(hash, value) = self;
        **value = hash.value_after(**value, chunks);
    }
}
