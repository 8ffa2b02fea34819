//! Choosing among the kernels that this target was built with.

use core::mem::MaybeUninit;

use super::{
    BATCH_BLOCKS, Batch, ChaChaKey, Indexes, Job, KeystreamBlock, LaneJob, Native, Portable,
    ROW_LEN, Row, chacha,
    nh_key::NhLayout,
    tuning::{KeptTuning, Model, RAM_TO_SPARE, Tuning},
};
use crate::secret::Secret;

/// The most words in a vector kernel's dot product.
pub(crate) const TABLE_WORDS: usize = 64;

/// Factors for [`Backend::dot_product`]. It is empty on targets that have no such kernel.
pub(crate) type PowerTable = <Native as InstructionSet>::PowerTable;

pub(crate) const BLANK_TABLE: PowerTable = Native::BLANK_TABLE;

/// What becomes of a dot product, before the kernel returns. It gets `[low, high]`, both below
/// 2^124, such that the product is low + high · 2^64 modulo 2^127 − 1.
pub(crate) trait Finish: FnOnce([u128; 2]) -> u128 {}

impl<F: FnOnce([u128; 2]) -> u128> Finish for F {}

/// The vector kernels of a target. A value is the proof that one set of them may run.
pub(crate) trait InstructionSet: Copy {
    /// ChaCha20 blocks made at once. Without vector ChaCha20 a batch would only cost memory.
    const BATCH_BLOCKS: usize;
    type NhLayout<const PASSES: usize>: NhLayout;
    type PowerTable: Clone;
    const BLANK_TABLE: Self::PowerTable;
    /// The set that every CPU of the target has.
    const BASELINE: Option<Self>;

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

    /// Makes at least the first `count` blocks of `out` side by side, and says whether it did.
    #[inline(always)]
    fn chacha_at(
        self,
        _key: &ChaChaKey,
        _indexes: &Indexes,
        _count: usize,
        _out: &mut Batch,
    ) -> bool {
        false
    }

    /// Puts each row's words in the order that this set's `add_nh` reads them.
    #[inline(always)]
    fn arrange_rows(self, _rows: &mut [Row]) {}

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

    /// A little-endian word, by way of a vector.
    #[inline(always)]
    fn load_word(bytes: &[u8; 8]) -> u64 {
        u64::from_le_bytes(*bytes)
    }

    #[inline(always)]
    fn model() -> Model {
        Model::Other
    }

    /// Whether the dot products multiply limbs of 52 bits.
    #[inline(always)]
    fn has_ifma(self) -> bool {
        false
    }

    /// Requests the line at `address` for the first or the second cache.
    #[inline(always)]
    fn prefetch<const LEVEL: u8>(_address: *const u8) {}
}

/// Otherwise the portable kernels are left out of the build.
const MAY_BE_PORTABLE: bool =
    Native::BASELINE.is_none() || cfg!(any(test, fuzzing, wegman_backend = "portable"));

/// A set of kernels that this CPU can run, and how best to use them.
#[derive(Clone, Copy)]
pub(crate) struct Backend {
    /// `None` stands for the portable kernels.
    vectors: Option<Native>,
    tuning: KeptTuning,
}

impl Backend {
    /// For a key that is yet to be set. Its bytes are zeros, like the rest of such a key.
    pub(crate) const BLANK: Self = Self {
        vectors: None,
        tuning: KeptTuning::BLANK,
    };

    /// Every backend that the CPU has and `--cfg wegman_backend` allows, narrowest first.
    #[cfg(any(test, fuzzing))]
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        core::iter::once(None)
            .chain(Self::allowed().map(Some))
            .map(Self::tuned)
    }

    /// Each [available](Self::available) backend, and the widest tuned for every model of CPU.
    #[cfg(any(test, fuzzing))]
    pub(crate) fn with_every_tuning() -> impl Iterator<Item = Self> {
        Self::available().chain(Tuning::FORCED.map(|tuning| Self {
            tuning: KeptTuning::new(tuning),
            ..Self::widest()
        }))
    }

    #[inline]
    pub(crate) fn widest() -> Self {
        Self::tuned(Self::allowed().last())
    }

    #[inline]
    fn allowed() -> impl Iterator<Item = Native> {
        Native::available().filter(|_| !cfg!(wegman_backend = "portable"))
    }

    #[inline]
    fn tuned(vectors: Option<Native>) -> Self {
        let tuning = Tuning::of(Native::model(), vectors.is_some_and(Native::has_ifma));
        Self {
            vectors,
            tuning: KeptTuning::new(tuning),
        }
    }

    #[inline(always)]
    pub(crate) fn tuning(self) -> Tuning {
        self.tuning.get()
    }

    /// `self.vectors`, for choosing a kernel. This shows the compiler when it cannot be `None`.
    #[inline(always)]
    fn kernels(self) -> Option<Native> {
        if MAY_BE_PORTABLE {
            self.vectors
        } else {
            self.vectors.or(Native::BASELINE)
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.vectors.map_or("portable", Native::name)
    }

    #[inline(always)]
    pub(crate) fn run<J: Job>(self, job: &mut J) -> J::Output {
        match self.kernels() {
            Some(cpu) => cpu.run(job),
            None if const { !MAY_BE_PORTABLE } => unreachable!(),
            None if const { size_of::<Option<Native>>() == 0 } => job.run(Portable),
            None => run_apart(job, Portable),
        }
    }

    /// Reorders rows of the keystream for this backend's kernel. They then suit no other.
    #[inline(always)]
    pub(crate) fn arrange_rows(self, rows: &mut [Row]) {
        if let Some(cpu) = self.kernels() {
            cpu.arrange_rows(rows);
        }
    }

    /// The vectors, if a key holds the [`TABLE_WORDS`] factors that their dot products need.
    #[inline(always)]
    fn with_table(self) -> Option<Native> {
        self.vectors.filter(|_| RAM_TO_SPARE)
    }

    /// Cuts up `factors`, each below 2^127, for this backend's dot product.
    #[inline]
    pub(crate) fn fill_table(self, table: &mut PowerTable, factors: &[u128]) {
        if let Some(cpu) = self.with_table() {
            cpu.fill_table(table, factors);
        }
    }

    /// The totals of `sums`.
    #[inline(always)]
    pub(crate) fn totals<const N: usize>(self, sums: impl LaneJob<N>) -> [u64; N] {
        struct Totals<J, const N: usize>(J);

        impl<J: LaneJob<N>, const N: usize> Job for Totals<J, N> {
            type Output = [u64; N];

            #[inline(always)]
            fn run(&mut self, kernel: impl super::Kernel) -> [u64; N] {
                kernel.totals(self.0.lanes(kernel))
            }
        }
        self.run(&mut Totals(sums))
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
        self.with_table()?.dot_product(table, message, finish)
    }

    /// [`dot_product`](Self::dot_product), with the totals of `sums` for words.
    #[inline(always)]
    pub(crate) fn dot_product_of<const N: usize>(
        self,
        table: &PowerTable,
        sums: impl LaneJob<N>,
        finish: impl Finish,
    ) -> Option<u128> {
        self.with_table()?.dot_product_of(table, sums, finish)
    }

    /// Writes `parts` end to end into `rows` and returns their length, or `None` to leave that to
    /// ordinary copies.
    #[inline(always)]
    pub(super) fn join(
        self,
        parts: &[&[u8]],
        rows: &mut [MaybeUninit<[u8; ROW_LEN]>],
    ) -> Option<usize> {
        self.vectors?.join(parts, rows)
    }

    /// The ChaCha20 block whose state words 12 to 15 hold `index`.
    #[inline]
    pub(crate) fn chacha_block(self, key: &ChaChaKey, index: u128, out: &mut KeystreamBlock) {
        match self.vectors {
            Some(cpu) if !self.tuning().scalar_chacha_block => cpu.chacha_block(key, index, out),
            _ => chacha::block(key, index, out),
        }
    }

    /// The first 16 bytes of that block. A secret `index` steers no branch.
    #[inline(always)]
    pub(crate) fn chacha_integer(self, key: &ChaChaKey, index: u128) -> u128 {
        self.chacha_quarter::<0>(key, index)
    }

    /// [`chacha_integer`](Self::chacha_integer), for the bytes from 16 · `QUARTER` on.
    #[inline(always)]
    pub(crate) fn chacha_quarter<const QUARTER: usize>(self, key: &ChaChaKey, index: u128) -> u128 {
        super::tuning::sparing_stack(
            #[inline(always)]
            move || {
                let mut block = Secret::<KeystreamBlock>::blank();
                self.chacha_block(key, index, &mut block);
                crate::words::join(block.as_chunks().0[QUARTER])
            },
        )
    }

    /// The ChaCha20 blocks from `batch · BATCH_BLOCKS` on. Batches are aligned like this so that
    /// the counter never carries inside one.
    pub(crate) fn chacha_batch(self, key: &ChaChaKey, batch: u128, out: &mut Batch) {
        let first = batch * BATCH_BLOCKS as u128;
        match self.kernels() {
            Some(cpu) => cpu.chacha_batch(key, first, out),
            None => chacha::batch(key, first, out),
        }
    }

    /// The ChaCha20 blocks at the first `count` of `indexes`. The rest of `out` may be overwritten.
    #[inline]
    pub(crate) fn chacha_at(
        self,
        key: &ChaChaKey,
        indexes: &Indexes,
        count: usize,
        out: &mut Batch,
    ) {
        if !(self.vectors).is_some_and(|cpu| cpu.chacha_at(key, indexes, count, out)) {
            for (lane, block) in out.iter_mut().enumerate().take(count) {
                self.chacha_block(key, indexes.get(lane), block);
            }
        }
    }

    /// The first words of `stream(key)`.
    #[inline]
    pub(crate) fn chacha_stream(self, key: &ChaChaKey, out: &mut [u32]) {
        let (blocks, last_words) = out.as_chunks_mut();
        let whole_blocks = blocks.len();
        let (batches, rest) = blocks.as_chunks_mut::<BATCH_BLOCKS>();
        for (batch, out) in batches.iter_mut().enumerate() {
            self.chacha_batch(key, batch as u128, out);
        }
        for (index, out) in (batches.len() * BATCH_BLOCKS..).zip(rest) {
            self.chacha_block(key, index as u128, out);
        }
        if !last_words.is_empty() {
            let mut block = Secret::<KeystreamBlock>::blank();
            self.chacha_block(key, whole_blocks as u128, &mut block);
            (last_words.iter_mut().zip(&*block)).for_each(|(to, from)| *to = *from);
        }
    }
}

#[cfg(any(test, fuzzing))]
impl core::fmt::Debug for Backend {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let ifma = self.vectors.is_some_and(Native::has_ifma);
        let ifma = if ifma { " with IFMA" } else { "" };
        write!(f, "{}{ifma}, {:?}", self.name(), self.tuning())
    }
}

/// Keeps a narrow kernel out of the dispatcher, where its spills would tax the wide ones too.
#[inline(always)]
pub(super) fn run_apart<J: Job>(job: &mut J, kernel: impl super::Kernel) -> J::Output {
    super::tuning::apart(
        #[inline(always)]
        move || job.run(kernel),
    )
}
