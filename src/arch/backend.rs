//! Choosing among the kernels that this target was built with.

use core::mem::MaybeUninit;

use super::{
    BATCH_BLOCKS, Batch, ChaChaKey, Job, KeystreamBlock, LaneJob, Native, Portable, ROW_LEN,
    ReadAhead, chacha, nh_key::NhLayout,
};

/// The most words in a vector kernel's dot product.
pub(crate) const TABLE_WORDS: usize = 64;

/// Factors for [`Backend::dot_product`]. It is empty on targets that have no such kernel.
pub(crate) type PowerTable = <Native as InstructionSet>::PowerTable;

/// What becomes of a dot product, before the kernel returns. It gets `[low, high]`, both below
/// 2^124, such that the product is low + high · 2^64 modulo 2^127 − 1.
pub(crate) trait Finish: FnOnce([u128; 2]) -> u128 {}

impl<F: FnOnce([u128; 2]) -> u128> Finish for F {}

/// The vector kernels of a target. A value is the proof that one set of them may run.
pub(crate) trait InstructionSet: Copy {
    /// ChaCha20 blocks made at once. Without vector ChaCha20 a batch would only cost memory.
    const BATCH_BLOCKS: usize;
    type NhLayout<const PASSES: usize>: NhLayout;
    type PowerTable: Clone + Default;

    /// Every set that the CPU has and `--cfg wegman_backend` allows, narrowest first.
    fn available() -> impl Iterator<Item = Self>;

    fn name(self) -> &'static str;

    fn run<J: Job>(self, job: &mut J) -> J::Output;

    #[inline(always)]
    fn chacha_block(self, key: &ChaChaKey, index: u128, out: &mut KeystreamBlock) {
        chacha::block(key, index, out);
    }

    #[inline(always)]
    fn chacha_batch(self, key: &ChaChaKey, first: u128, out: &mut Batch) {
        chacha::batch(key, first, out);
    }

    #[inline(always)]
    fn fill_table(self, _table: &mut Self::PowerTable, _factors: &[u128]) {}

    #[inline(always)]
    fn dot_product(
        self,
        _table: &Self::PowerTable,
        _message: &[u8],
        _finish: impl Finish,
    ) -> Option<u128> {
        None
    }

    #[inline(always)]
    fn dot_product_of<const N: usize>(
        self,
        _table: &Self::PowerTable,
        _sums: impl LaneJob<N>,
        _finish: impl Finish,
    ) -> Option<u128> {
        None
    }

    #[inline(always)]
    fn join(self, _parts: &[&[u8]], _rows: &mut [MaybeUninit<[u8; ROW_LEN]>]) -> Option<usize> {
        None
    }

    /// Whether the coded hash's first layer leaves vector units idle, because it waits for loads.
    #[inline(always)]
    fn has_vectors_to_spare(self) -> bool {
        false
    }

    /// How best to read a message that is too long for the first cache.
    #[inline(always)]
    fn read_ahead(_len: usize) -> ReadAhead {
        ReadAhead::Off
    }

    /// Requests the line at `address` for the first or the second cache.
    #[inline(always)]
    fn prefetch<const LEVEL: u8>(_address: *const u8) {}
}

/// A set of kernels that this CPU can run: vector ones, or with `None` the portable ones.
#[derive(Clone, Copy)]
pub(crate) struct Backend(Option<Native>);

impl Backend {
    /// Every backend that the CPU has and `--cfg wegman_backend` allows, narrowest first.
    #[inline]
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        let vectors = Native::available().filter(|_| !cfg!(wegman_backend = "portable"));
        core::iter::once(None).chain(vectors.map(Some)).map(Self)
    }

    #[inline]
    pub(crate) fn widest() -> Self {
        Self::available().last().unwrap_or(Self(None))
    }

    /// See [`InstructionSet::has_vectors_to_spare`].
    #[inline(always)]
    pub(crate) fn has_vectors_to_spare(self) -> bool {
        self.0.is_some_and(Native::has_vectors_to_spare)
    }

    pub(crate) fn name(self) -> &'static str {
        self.0.map_or("portable", Native::name)
    }

    #[inline(always)]
    pub(crate) fn run<J: Job>(self, job: &mut J) -> J::Output {
        match self.0 {
            Some(cpu) => cpu.run(job),
            None if const { size_of::<Self>() == 0 } => job.run(Portable),
            None => run_apart(job, Portable),
        }
    }

    /// Cuts up `factors`, each below 2^127, for this backend's dot product.
    #[inline]
    pub(crate) fn fill_table(self, table: &mut PowerTable, factors: &[u128]) {
        if let Some(cpu) = self.0 {
            cpu.fill_table(table, factors);
        }
    }

    /// `finish` of the sum of each word of the zero-padded `message` times its factor; or `None`
    /// where scalar code is as fast.
    #[inline(always)]
    pub(crate) fn dot_product(
        self,
        table: &PowerTable,
        message: &[u8],
        finish: impl Finish,
    ) -> Option<u128> {
        self.0?.dot_product(table, message, finish)
    }

    /// [`dot_product`](Self::dot_product), with the totals of `sums` for words.
    #[inline(always)]
    pub(crate) fn dot_product_of<const N: usize>(
        self,
        table: &PowerTable,
        sums: impl LaneJob<N>,
        finish: impl Finish,
    ) -> Option<u128> {
        self.0?.dot_product_of(table, sums, finish)
    }

    /// Writes `parts` end to end into `rows` and returns their length, or `None` to leave that to
    /// ordinary copies.
    #[inline(always)]
    pub(super) fn join(
        self,
        parts: &[&[u8]],
        rows: &mut [MaybeUninit<[u8; ROW_LEN]>],
    ) -> Option<usize> {
        self.0?.join(parts, rows)
    }

    /// The ChaCha20 block whose state words 12 to 15 hold `index`.
    #[inline]
    pub(crate) fn chacha_block(self, key: &ChaChaKey, index: u128, out: &mut KeystreamBlock) {
        match self.0 {
            Some(cpu) => cpu.chacha_block(key, index, out),
            None => chacha::block(key, index, out),
        }
    }

    /// The ChaCha20 blocks from `batch · BATCH_BLOCKS` on. Batches are aligned like this so that
    /// the counter never carries inside one.
    pub(crate) fn chacha_batch(self, key: &ChaChaKey, batch: u128, out: &mut Batch) {
        let first = batch * BATCH_BLOCKS as u128;
        match self.0 {
            Some(cpu) => cpu.chacha_batch(key, first, out),
            None => chacha::batch(key, first, out),
        }
    }

    /// The first blocks of `stream(key)`.
    #[inline]
    pub(crate) fn chacha_stream(self, key: &ChaChaKey, out: &mut [KeystreamBlock]) {
        let (batches, rest) = out.as_chunks_mut::<BATCH_BLOCKS>();
        for (batch, out) in batches.iter_mut().enumerate() {
            self.chacha_batch(key, batch as u128, out);
        }
        for (index, out) in (batches.len() * BATCH_BLOCKS..).zip(rest) {
            self.chacha_block(key, index as u128, out);
        }
    }
}

/// Keeps a narrow kernel out of the dispatcher, where its spills would tax the wide ones too.
#[inline(never)]
pub(super) fn run_apart<J: Job>(job: &mut J, kernel: impl super::Kernel) -> J::Output {
    job.run(kernel)
}
