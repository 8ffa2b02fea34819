//! The x86 kernels, and the choice among them.

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
mod aes_ni;
mod avx2;
mod avx512;
mod chacha;
mod ifma;
mod model;
mod paired_key;
mod power_table;
mod sse2;
mod token;
mod wide;

#[cfg(target_arch = "x86")]
use core::arch::x86 as intrinsics;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as intrinsics;
use core::mem::MaybeUninit;

#[cfg(any(feature = "umac", feature = "poly1305-aes"))]
pub(crate) use aes_ni::AesNi;
use avx2::Avx2;
use avx512::Avx512;
use ifma::Ifma;
use power_table::PowerTable;
use sse2::Sse2;

use super::{
    Batch, ChaChaKey, Finish, Indexes, InstructionSet, Job, KeystreamBlock, LaneJob, ROW_LEN,
    backend::run_apart, tuning::Model,
};

#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum X86 {
    /// It leaves 0 to `None`.
    Sse2(Sse2) = 1,
    Avx2(Avx2),
    Avx512(Avx512),
    /// The same kernels, but for the dot products.
    Avx512Ifma(Avx512, Ifma),
}

impl InstructionSet for X86 {
    const BATCH_BLOCKS: usize = 16;
    type NhLayout<const PASSES: usize> = paired_key::PairedKey<PASSES>;
    type PowerTable = PowerTable;
    const BLANK_TABLE: PowerTable = PowerTable::BLANK;
    const BASELINE: Option<Self> = Some(Self::Sse2(Sse2::detect()));

    #[inline]
    fn available() -> impl Iterator<Item = Self> {
        let detected = [
            Some(Self::Sse2(Sse2::detect())),
            Avx2::detect().map(Self::Avx2),
            Avx512::detect().map(Self::Avx512),
            Ifma::detect().map(|cpu| Self::Avx512Ifma(Avx512::implied_by(cpu), cpu)),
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
            Self::Avx512(_) | Self::Avx512Ifma(..) => "avx512",
        }
    }

    #[inline(always)]
    fn run<J: Job>(self, job: &mut J) -> J::Output {
        match self {
            Self::Sse2(cpu) => run_apart(job, cpu),
            Self::Avx2(cpu) => cpu.run(job),
            Self::Avx512(cpu) | Self::Avx512Ifma(cpu, _) => cpu.run(job),
        }
    }

    #[inline(always)]
    fn chacha_block(self, key: &ChaChaKey, index: u128, out: &mut KeystreamBlock) {
        match self {
            Self::Sse2(_) => super::chacha::block(key, index, out),
            Self::Avx2(cpu) => cpu.chacha_block(key, index, out),
            Self::Avx512(cpu) | Self::Avx512Ifma(cpu, _) => cpu.chacha_block(key, index, out),
        }
    }

    #[inline(always)]
    fn chacha_batch(self, key: &ChaChaKey, first: u128, out: &mut Batch) {
        match self {
            Self::Sse2(_) => super::chacha::batch(key, first, out),
            Self::Avx2(cpu) => cpu.chacha_batch(key, first, out),
            Self::Avx512(cpu) | Self::Avx512Ifma(cpu, _) => cpu.chacha_batch(key, first, out),
        }
    }

    #[inline(always)]
    fn chacha_at(self, key: &ChaChaKey, indexes: &Indexes, count: usize, out: &mut Batch) -> bool {
        match self {
            Self::Sse2(_) => return false,
            Self::Avx2(cpu) => cpu.chacha_at(key, indexes, count, out),
            Self::Avx512(cpu) | Self::Avx512Ifma(cpu, _) => cpu.chacha_at(key, indexes, count, out),
        }
        true
    }

    #[inline]
    fn fill_table(self, table: &mut PowerTable, factors: &[u128]) {
        match self {
            Self::Sse2(_) => {}
            Self::Avx512Ifma(..) => table.fill::<{ ifma::LIMB_BITS }>(factors),
            Self::Avx2(_) | Self::Avx512(_) => table.fill::<{ power_table::LIMB_BITS }>(factors),
        }
    }

    #[inline(always)]
    fn dot_product(self, table: &PowerTable, message: &[u8], finish: impl Finish) -> Option<u128> {
        match self {
            Self::Avx512Ifma(_, cpu) if message.len() >= ifma::SHORTEST => {
                Some(cpu.dot_product(table, message, finish))
            }
            _ if message.len() < power_table::SHORTEST => None,
            Self::Avx2(cpu) => Some(cpu.dot_product(table, message, finish)),
            Self::Avx512(cpu) => Some(cpu.dot_product(table, message, finish)),
            _ => None,
        }
    }

    #[inline(always)]
    fn dot_product_of<const N: usize>(
        self,
        table: &PowerTable,
        sums: impl LaneJob<N>,
        finish: impl Finish,
    ) -> Option<u128> {
        match self {
            Self::Avx512Ifma(_, cpu) => Some(cpu.dot_product_of(table, sums, finish)),
            _ => None,
        }
    }

    #[inline(always)]
    fn join(self, parts: &[&[u8]], rows: &mut [MaybeUninit<[u8; ROW_LEN]>]) -> Option<usize> {
        match self {
            Self::Avx512(cpu) | Self::Avx512Ifma(cpu, _) => cpu.join(parts, rows),
            _ => None,
        }
    }

    #[inline(always)]
    fn model() -> Model {
        model::of_this_cpu()
    }

    #[inline(always)]
    fn has_ifma(self) -> bool {
        matches!(self, Self::Avx512Ifma(..))
    }

    #[inline(always)]
    fn prefetch<const LEVEL: u8>(address: *const u8) {
        use intrinsics::{_MM_HINT_T0, _MM_HINT_T1, _mm_prefetch};
        // SAFETY: this module is only built with SSE2. A prefetch is a hint: it cannot fault, and
        // the program sees nothing of the memory.
        unsafe {
            match LEVEL {
                1 => _mm_prefetch::<_MM_HINT_T0>(address.cast()),
                _ => _mm_prefetch::<_MM_HINT_T1>(address.cast()),
            }
        }
    }
}

/// Makes the calling function align its stack frame. The compiler does not do so for its own
/// spills, half of which would then cross cache lines.
#[inline(always)]
fn align_spills() {
    #[repr(align(64))]
    struct Line(#[allow(dead_code, reason = "only its place counts")] u8);
    zeroize::optimization_barrier(&core::mem::MaybeUninit::<Line>::uninit());
}
