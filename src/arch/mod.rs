//! CPU detection and the kernels: the only place with `unsafe`.
//!
//! Each instruction set has a zero-sized token that only its detection can make. Holding one is
//! the proof that its kernels may run, so everything that this module exports is safe.

#![allow(unsafe_code)]

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
mod aes;
mod chacha;
mod chacha_rounds;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
mod nh_key;
#[cfg(any(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "wasm32", target_feature = "simd128")
))]
mod pairs;
mod portable;
pub(crate) mod prefetch;
mod scrubbed;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(test)]
mod tests;
#[cfg(target_feature = "sse2")]
mod x86;

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
pub(crate) use aes::PadCipher;
pub(crate) use chacha::{BATCH_BLOCKS, Batch, ChaChaKey, KeystreamBlock};
pub(crate) use nh_key::{BLOCK_LEN, CHUNK_LEN, KEY_WORDS, NhKey};
use portable::Portable;
pub(crate) use scrubbed::Scrubbed;

/// NH on one instruction set.
pub(crate) trait Kernel: Copy {
    /// Whether it leaves the scalar units free for other work.
    const IS_VECTOR: bool = true;

    /// The sums over `bytes`, which start `first_block` blocks into a chunk and end inside it.
    /// An incomplete last unit of `2 · STRIDE` words is padded with zeros.
    ///
    /// A kernel that gains from prefetching calls `each_block` with the number of each whole block.
    fn nh<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        each_block: impl Fn(usize),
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

/// A set of kernels that this CPU can run.
#[derive(Clone, Copy)]
pub(crate) enum Backend {
    Portable,
    #[cfg(target_feature = "sse2")]
    Sse2(x86::Sse2),
    #[cfg(target_feature = "sse2")]
    Avx2(x86::Avx2),
    #[cfg(target_feature = "sse2")]
    Avx512(x86::Avx512),
    #[cfg(all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ))]
    Neon(neon::Neon),
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128(simd128::Simd128),
}

impl Backend {
    /// Every backend that the CPU has and `--cfg wegman_backend` allows, narrowest first.
    #[inline]
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        let detected = [
            Some(Self::Portable),
            #[cfg(target_feature = "sse2")]
            Some(Self::Sse2(x86::Sse2::detect())),
            #[cfg(target_feature = "sse2")]
            x86::Avx2::detect().map(Self::Avx2),
            #[cfg(target_feature = "sse2")]
            x86::Avx512::detect().map(Self::Avx512),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Some(Self::Neon(neon::Neon::detect())),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Some(Self::Simd128(simd128::Simd128::detect())),
        ];
        let allowed = if cfg!(wegman_backend = "portable") {
            1
        } else if cfg!(wegman_backend = "sse2") {
            2
        } else if cfg!(wegman_backend = "avx2") {
            3
        } else {
            detected.len()
        };
        detected.into_iter().take(allowed).flatten()
    }

    #[inline]
    pub(crate) fn widest() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            #[cfg(target_feature = "sse2")]
            Self::Sse2(_) => "sse2",
            #[cfg(target_feature = "sse2")]
            Self::Avx2(_) => "avx2",
            #[cfg(target_feature = "sse2")]
            Self::Avx512(_) => "avx512",
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Self::Neon(_) => "neon",
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Self::Simd128(_) => "simd128",
        }
    }

    #[inline(always)]
    pub(crate) fn run<J: Job>(self, job: &mut J) -> J::Output {
        match self {
            Self::Portable => run_plain(job, Portable),
            #[cfg(target_feature = "sse2")]
            Self::Sse2(cpu) => run_plain(job, cpu),
            #[cfg(target_feature = "sse2")]
            Self::Avx2(cpu) => cpu.run(job),
            #[cfg(target_feature = "sse2")]
            Self::Avx512(cpu) => cpu.run(job),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Self::Neon(cpu) => run_plain(job, cpu),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Self::Simd128(cpu) => run_plain(job, cpu),
        }
    }

    /// The ChaCha20 block whose state words 12 to 15 hold `index`.
    #[inline]
    pub(crate) fn chacha_block(self, key: &ChaChaKey, index: u128, out: &mut KeystreamBlock) {
        match self {
            #[cfg(target_feature = "sse2")]
            Self::Avx2(cpu) => cpu.chacha_block(key, index, out),
            #[cfg(target_feature = "sse2")]
            Self::Avx512(cpu) => cpu.chacha_block(key, index, out),
            _ => chacha::block(key, index, out),
        }
    }

    /// The ChaCha20 blocks from `batch · BATCH_BLOCKS` on. Batches are aligned like this so that
    /// the counter never carries inside one.
    pub(crate) fn chacha_batch(self, key: &ChaChaKey, batch: u128, out: &mut Batch) {
        let first = batch * BATCH_BLOCKS as u128;
        match self {
            #[cfg(target_feature = "sse2")]
            Self::Avx2(cpu) => cpu.chacha_batch(key, first, out),
            #[cfg(target_feature = "sse2")]
            Self::Avx512(cpu) => cpu.chacha_batch(key, first, out),
            _ => chacha::batch(key, first, out),
        }
    }
}

/// Runs a kernel that needs no `#[target_feature]`. On x86 it stays out of the dispatcher, where
/// its spills would tax the wide kernels too.
#[cfg_attr(target_feature = "sse2", inline(never))]
fn run_plain<J: Job>(job: &mut J, kernel: impl Kernel) -> J::Output {
    job.run(kernel)
}
