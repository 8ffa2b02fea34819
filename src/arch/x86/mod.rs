//! The x86 kernels, and the choice among them.

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
mod aes_ni;
mod avx2;
mod avx512;
mod chacha;
mod paired_key;
mod sse2;
mod token;

#[cfg(target_arch = "x86")]
use core::arch::x86 as intrinsics;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as intrinsics;

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
pub(crate) use aes_ni::AesNi;
use avx2::Avx2;
use avx512::Avx512;
use sse2::Sse2;

use super::{Batch, ChaChaKey, InstructionSet, Job, KeystreamBlock, backend::run_apart};

#[derive(Clone, Copy)]
pub(crate) enum X86 {
    Sse2(Sse2),
    Avx2(Avx2),
    Avx512(Avx512),
}

impl InstructionSet for X86 {
    const BATCH_BLOCKS: usize = 16;
    const PREFETCHES: bool = true;
    type NhLayout<const PASSES: usize> = paired_key::PairedKey<PASSES>;

    #[inline]
    fn available() -> impl Iterator<Item = Self> {
        let detected = [
            Some(Self::Sse2(Sse2::detect())),
            Avx2::detect().map(Self::Avx2),
            Avx512::detect().map(Self::Avx512),
        ];
        let allowed = if cfg!(wegman_backend = "sse2") {
            1
        } else if cfg!(wegman_backend = "avx2") {
            2
        } else {
            detected.len()
        };
        detected.into_iter().take(allowed).flatten()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Sse2(_) => "sse2",
            Self::Avx2(_) => "avx2",
            Self::Avx512(_) => "avx512",
        }
    }

    #[inline(always)]
    fn run<J: Job>(self, job: &mut J) -> J::Output {
        match self {
            Self::Sse2(cpu) => run_apart(job, cpu),
            Self::Avx2(cpu) => cpu.run(job),
            Self::Avx512(cpu) => cpu.run(job),
        }
    }

    #[inline(always)]
    fn chacha_block(self, key: &ChaChaKey, index: u128, out: &mut KeystreamBlock) {
        match self {
            Self::Sse2(_) => super::chacha::block(key, index, out),
            Self::Avx2(cpu) => cpu.chacha_block(key, index, out),
            Self::Avx512(cpu) => cpu.chacha_block(key, index, out),
        }
    }

    #[inline(always)]
    fn chacha_batch(self, key: &ChaChaKey, first: u128, out: &mut Batch) {
        match self {
            Self::Sse2(_) => super::chacha::batch(key, first, out),
            Self::Avx2(cpu) => cpu.chacha_batch(key, first, out),
            Self::Avx512(cpu) => cpu.chacha_batch(key, first, out),
        }
    }

    #[inline(always)]
    fn prefetch(address: *const u8) {
        // SAFETY: this module is only built with SSE2. A prefetch is a hint: it cannot fault, and
        // the program sees nothing of the memory.
        unsafe { intrinsics::_mm_prefetch::<{ intrinsics::_MM_HINT_T1 }>(address.cast()) }
    }
}
