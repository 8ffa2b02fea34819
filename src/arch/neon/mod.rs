//! NEON on little-endian AArch64: 16 bytes a vector.

use core::arch::aarch64::*;

use super::{InstructionSet, Job, pairs::Pairs};

/// Proof that the CPU has NEON.
#[derive(Clone, Copy)]
pub(crate) struct Neon(());

impl InstructionSet for Neon {
    const BATCH_BLOCKS: usize = 16;
    type NhLayout<const PASSES: usize> = ();
    type PowerTable = ();
    const BLANK_TABLE: () = ();

    /// This kernel is only built for targets that promise NEON.
    #[inline]
    fn available() -> impl Iterator<Item = Self> {
        core::iter::once(Self(()))
    }

    fn name(self) -> &'static str {
        "neon"
    }

    #[inline(always)]
    fn run<J: Job>(self, job: &mut J) -> J::Output {
        job.run(self)
    }
}

impl Pairs for Neon {
    type Words = uint32x4_t;
    type Sum = uint64x2_t;

    #[inline(always)]
    fn empty_sum(self) -> uint64x2_t {
        // SAFETY: `self` proves NEON.
        unsafe { vdupq_n_u64(0) }
    }

    #[inline(always)]
    fn load_words(self, bytes: &[u8; 16]) -> uint32x4_t {
        // SAFETY: `self` proves NEON, and `bytes` is one vector long.
        unsafe { vreinterpretq_u32_u8(vld1q_u8(bytes.as_ptr())) }
    }

    #[inline(always)]
    fn xor_words(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { veorq_u32(a, b) }
    }

    #[inline(always)]
    fn add_key(self, words: uint32x4_t, key: &[u32; 4]) -> uint32x4_t {
        // SAFETY: `self` proves NEON, and `key` is one vector long.
        unsafe { vaddq_u32(words, vld1q_u32(key.as_ptr())) }
    }

    #[inline(always)]
    fn unzip(self, a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
        // SAFETY: `self` proves NEON.
        unsafe { [vuzp1q_u32(a, b), vuzp2q_u32(a, b)] }
    }

    #[inline(always)]
    fn swap_halves(self, a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
        // SAFETY: `self` proves NEON.
        unsafe {
            [
                vcombine_u32(vget_low_u32(a), vget_low_u32(b)),
                vcombine_u32(vget_high_u32(a), vget_high_u32(b)),
            ]
        }
    }

    #[inline(always)]
    fn add_products(self, sum: uint64x2_t, a: uint32x4_t, b: uint32x4_t) -> uint64x2_t {
        // SAFETY: `self` proves NEON.
        unsafe { vmlal_high_u32(vmlal_u32(sum, vget_low_u32(a), vget_low_u32(b)), a, b) }
    }

    #[inline(always)]
    fn add_lanes(self, sum: uint64x2_t) -> u64 {
        // SAFETY: `self` proves NEON.
        unsafe { vaddvq_u64(sum) }
    }
}
