//! What each instruction set supplies, and how work is compiled for it.

use super::{NhKey, ReadAhead, Vectors};

/// One instruction set: the classic NH, and the operations that the coded one is written in.
pub(crate) trait Kernel: Vectors {
    /// Whether it leaves the scalar units free for other work.
    const IS_VECTOR: bool = true;

    /// The sums over `bytes`, which start `first_block` blocks into a chunk and end inside it.
    /// An incomplete last unit of `2 · STRIDE` words is padded with zeros.
    ///
    /// A kernel that gains from prefetching follows `read_ahead`.
    #[inline(always)]
    fn nh<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        read_ahead: ReadAhead,
    ) -> impl Sums<PASSES> {
        self.framed(
            #[inline(always)]
            move || self.nh_in_line(key, first_block, bytes, read_ahead),
        )
    }

    /// What [`nh`](Self::nh) runs.
    fn nh_in_line<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        read_ahead: ReadAhead,
    ) -> impl Sums<PASSES>;
}

/// A kernel's sums, perhaps still spread over its lanes.
pub(crate) trait Sums<const PASSES: usize> {
    /// The sums, as soon as possible.
    fn total(&self) -> [u64; PASSES];

    /// The sums, with the least work for vector units that are busy with the next chunk.
    #[inline(always)]
    fn total_aside(&self) -> [u64; PASSES] {
        self.total()
    }

    /// Wipes what [`total_aside`](Self::total_aside) has put in memory.
    #[inline(always)]
    fn wipe(&mut self) {}
}

impl<const PASSES: usize> Sums<PASSES> for [u64; PASSES] {
    #[inline(always)]
    fn total(&self) -> [u64; PASSES] {
        *self
    }
}

/// Work that [`Backend::run`] compiles once for each instruction set, with the kernel inlined.
/// It is a closure in all but name: Rust's own cannot be generic.
pub(crate) trait Job {
    type Output;

    /// Must be `#[inline(always)]`, or the kernel's intrinsics become calls.
    fn run(&mut self, kernel: impl Kernel) -> Self::Output;
}

/// Work that ends in `N` sums, which a kernel may take further while they are still in vectors.
pub(crate) trait LaneJob<const N: usize> {
    /// Must be `#[inline(always)]`, like [`Job::run`].
    fn lanes<V: Vectors>(&self, cpu: V) -> [V::Sum; N];
}
