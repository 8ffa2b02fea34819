//! The shape of every two-layer hash here. The first layer turns each chunk of a message into a
//! few sums, and the second takes those in order.

use crate::secret::Blank;

/// A keyed hash whose chunks stand alone, and whose sums add up block by block modulo 2^64.
pub(crate) trait FirstLayer {
    const CHUNK_LEN: usize;
    /// The bytes of a block. A chunk can be taken up again after any whole one.
    type Block: Blank + AsRef<[u8]> + AsMut<[u8]> + Send;
    type Sums: Blank + Send + Sync;

    /// Gives `sink` the sums of each chunk of `message`. An empty message has no chunks.
    fn hash(&self, message: &[u8], sink: &mut impl Sink<Self::Sums>);

    /// Adds the sums over `bytes`, which start `first_block` blocks into a chunk and end inside it.
    fn add_part(&self, sums: &mut Self::Sums, first_block: usize, bytes: &[u8]);
}

#[inline(always)]
pub(super) fn add_sums<const N: usize>(sums: &mut [u64; N], more: [u64; N]) {
    for (sum, more) in sums.iter_mut().zip(more) {
        *sum = sum.wrapping_add(more);
    }
}

/// A second layer.
pub(crate) trait Sink<Sums> {
    /// Takes the sums of a chunk that held `len` message bytes.
    fn take_chunk(&mut self, sums: &Sums, len: usize);

    /// Takes whole chunks that have yet to pass through `layer`.
    #[inline(always)]
    fn take_unhashed(&mut self, layer: &impl FirstLayer<Sums = Sums>, chunks: &[u8])
    where
        Self: Sized,
    {
        layer.hash(chunks, self);
    }
}

impl<Sums, S: Sink<Sums>> Sink<Sums> for &mut S {
    #[inline(always)]
    fn take_chunk(&mut self, sums: &Sums, len: usize) {
        S::take_chunk(self, sums, len);
    }
}
