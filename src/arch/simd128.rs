//! WebAssembly's simd128: 16 bytes a vector.

use core::arch::wasm32::*;

use super::{InstructionSet, Job, pairs::Pairs};

/// Proof that the engine has simd128.
#[derive(Clone, Copy)]
pub(crate) struct Simd128(());

impl InstructionSet for Simd128 {
    const BATCH_BLOCKS: usize = 1;
    type NhLayout<const PASSES: usize> = ();

    /// WebAssembly has no detection: a module built with simd128 loads only where it is supported.
    #[inline]
    fn available() -> impl Iterator<Item = Self> {
        core::iter::once(Self(()))
    }

    fn name(self) -> &'static str {
        "simd128"
    }

    #[inline(always)]
    fn run<J: Job>(self, job: &mut J) -> J::Output {
        job.run(self)
    }
}

impl Pairs for Simd128 {
    type Words = v128;
    type Sum = v128;

    #[inline(always)]
    fn zero(self) -> v128 {
        u64x2_splat(0)
    }

    #[inline(always)]
    fn add_key(self, message: &[u8; 16], key: &[u32; 4]) -> v128 {
        // SAFETY: both arrays are one vector long, and the loads need no alignment.
        unsafe {
            u32x4_add(
                v128_load(message.as_ptr().cast()),
                v128_load(key.as_ptr().cast()),
            )
        }
    }

    #[inline(always)]
    fn swap_halves(self, a: v128, b: v128) -> [v128; 2] {
        [u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)]
    }

    #[inline(always)]
    fn add_products(self, sum: v128, a: v128, b: v128) -> v128 {
        u64x2_add(
            sum,
            u64x2_add(u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b)),
        )
    }

    #[inline(always)]
    fn add_lanes(self, sum: v128) -> u64 {
        u64x2_extract_lane::<0>(sum).wrapping_add(u64x2_extract_lane::<1>(sum))
    }
}
