//! NH over whole messages: cutting them into chunks and choosing the kernel.

use super::{FirstLayer, Sink, chunks::add_sums};
use crate::arch::{
    BLOCK_LEN, Backend, CHUNK_LEN, Job, KEY_WORDS, Kernel, NhKey,
    ReadAhead::{self, Far, Near, Off},
    Sums,
};

pub(crate) const KEY_LEN: usize = 4 * KEY_WORDS;

/// The NH of Adiantum, which is the classic MAC's.
pub(crate) type AdiantumNh = Nh<2, 4>;

/// A keyed NH; [`NhKey`] explains the parameters.
#[derive(Clone)]
pub(crate) struct Nh<const STRIDE: usize, const PASSES: usize> {
    key: NhKey<STRIDE, PASSES>,
    backend: Backend,
}

impl<const STRIDE: usize, const PASSES: usize> Nh<STRIDE, PASSES> {
    /// A key is large, so this is put in its place first and [set](Self::set) there.
    pub(crate) const BLANK: Self = Self {
        key: NhKey::BLANK,
        backend: Backend::BLANK,
    };

    /// Takes the key that `fill` writes.
    #[inline]
    pub(crate) fn set(&mut self, backend: Backend, fill: impl FnOnce(&mut [u32; KEY_WORDS])) {
        self.key.set(fill);
        self.backend = backend;
    }

    pub(crate) fn backend(&self) -> Backend {
        self.backend
    }

    /// [`hash`](Self::hash), from inside a [`Job`].
    #[inline(always)]
    pub(crate) fn hash_on<K: Kernel>(
        &self,
        kernel: K,
        message: &[u8],
        sink: &mut impl Sink<[u64; PASSES]>,
    ) {
        if !K::IS_VECTOR {
            for chunk in message.chunks(CHUNK_LEN) {
                sink.take_chunk(&self.hash_part_on(kernel, 0, chunk), chunk.len());
            }
        } else {
            // A copy for each, so that no loop makes the choice.
            let key = &self.key;
            match self.backend.tuning().read_ahead(message) {
                Off => hash_overlapped(kernel, key, message, sink, Off),
                Near => hash_overlapped(kernel, key, message, sink, Near),
                Far => hash_overlapped(kernel, key, message, sink, Far),
            }
        }
    }

    /// What [`add_part`](Self::add_part) adds.
    #[inline]
    pub(crate) fn hash_part(&self, first_block: usize, bytes: &[u8]) -> [u64; PASSES] {
        self.backend.run(&mut Part {
            nh: self,
            first_block,
            bytes,
        })
    }

    /// [`hash_part`](Self::hash_part), from inside a [`Job`].
    #[inline(always)]
    pub(crate) fn hash_part_on(
        &self,
        kernel: impl Kernel,
        first_block: usize,
        bytes: &[u8],
    ) -> [u64; PASSES] {
        kernel.nh(&self.key, first_block, bytes, Off).total()
    }
}

impl<const STRIDE: usize, const PASSES: usize> FirstLayer for Nh<STRIDE, PASSES> {
    const CHUNK_LEN: usize = CHUNK_LEN;
    type Block = [u8; BLOCK_LEN];
    type Sums = [u64; PASSES];

    #[inline]
    fn hash(&self, message: &[u8], sink: &mut impl Sink<[u64; PASSES]>) {
        self.backend.run(&mut Chunks {
            nh: self,
            message,
            sink,
        });
    }

    #[inline]
    fn add_part(&self, sums: &mut [u64; PASSES], first_block: usize, bytes: &[u8]) {
        add_sums(sums, self.hash_part(first_block, bytes));
    }
}

#[inline(always)]
fn hash_overlapped<const STRIDE: usize, const PASSES: usize>(
    kernel: impl Kernel,
    key: &NhKey<STRIDE, PASSES>,
    message: &[u8],
    sink: &mut impl Sink<[u64; PASSES]>,
    read_ahead: ReadAhead,
) {
    // The sink gets each chunk one chunk late. By then the sums are ready, and its scalar work
    // runs beside the vector work instead of queueing in front of it.
    let (chunks, last) = message.as_chunks::<CHUNK_LEN>();
    let mut waiting = None;
    for chunk in chunks {
        let sums = kernel.nh(key, 0, chunk, read_ahead);
        if let Some(earlier) = &waiting {
            sink.take_chunk(&Sums::total_aside(earlier), CHUNK_LEN);
        }
        waiting = Some(sums);
    }
    let last_sums = if last.is_empty() {
        None
    } else {
        Some(kernel.nh(key, 0, last, Off))
    };
    if let Some(earlier) = &mut waiting {
        sink.take_chunk(&earlier.total_aside(), CHUNK_LEN);
        earlier.wipe();
    }
    if let Some(sums) = &last_sums {
        sink.take_chunk(&sums.total(), last.len());
    }
}

struct Chunks<'a, S, const STRIDE: usize, const PASSES: usize> {
    nh: &'a Nh<STRIDE, PASSES>,
    message: &'a [u8],
    sink: &'a mut S,
}

impl<S: Sink<[u64; PASSES]>, const STRIDE: usize, const PASSES: usize> Job
    for Chunks<'_, S, STRIDE, PASSES>
{
    type Output = ();

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) {
        self.nh.hash_on(kernel, self.message, self.sink);
    }
}

struct Part<'a, const STRIDE: usize, const PASSES: usize> {
    nh: &'a Nh<STRIDE, PASSES>,
    first_block: usize,
    bytes: &'a [u8],
}

impl<const STRIDE: usize, const PASSES: usize> Job for Part<'_, STRIDE, PASSES> {
    type Output = [u64; PASSES];

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> [u64; PASSES] {
        self.nh.hash_part_on(kernel, self.first_block, self.bytes)
    }
}
