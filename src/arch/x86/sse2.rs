//! SSE2: 16 bytes a vector.

use super::{intrinsics::*, paired_key::SWAP_MIDDLE_WORDS};
use crate::arch::{BLOCK_LEN, Kernel, NhKey, Sums, portable};

/// Proof that the CPU has SSE2.
#[derive(Clone, Copy)]
pub(crate) struct Sse2(());

impl Sse2 {
    /// The x86 kernels are only built for targets that promise SSE2.
    #[inline(always)]
    pub(in crate::arch) fn detect() -> Self {
        const { assert!(cfg!(target_feature = "sse2")) };
        Self(())
    }

    /// Loads 32 bytes with the two words of each product in one lane.
    #[inline(always)]
    fn load_paired<const STRIDE: usize>(self, bytes: &[u8; 32]) -> [__m128i; 2] {
        // SAFETY: `self` proves SSE2, and the two loads cover the 32 bytes exactly.
        unsafe {
            let low = _mm_loadu_si128(bytes.as_ptr().cast());
            let high = _mm_loadu_si128(bytes[16..].as_ptr().cast());
            if STRIDE == 2 {
                [
                    _mm_shuffle_epi32::<SWAP_MIDDLE_WORDS>(low),
                    _mm_shuffle_epi32::<SWAP_MIDDLE_WORDS>(high),
                ]
            } else {
                [_mm_unpacklo_epi32(low, high), _mm_unpackhi_epi32(low, high)]
            }
        }
    }

    #[inline(always)]
    fn accumulate(self, sum: __m128i, message: __m128i, key: &[u32; 4]) -> __m128i {
        // SAFETY: `self` proves SSE2, and `key` is one vector long.
        unsafe {
            let pairs = _mm_add_epi32(message, _mm_loadu_si128(key.as_ptr().cast()));
            _mm_add_epi64(sum, _mm_mul_epu32(pairs, _mm_srli_epi64::<32>(pairs)))
        }
    }

    #[inline(always)]
    fn add_lanes(self, sum: __m128i) -> u64 {
        let mut lanes = [0u64; 2];
        // SAFETY: `self` proves SSE2, and `lanes` is one vector long.
        unsafe { _mm_storeu_si128(lanes.as_mut_ptr().cast(), sum) };
        lanes[0].wrapping_add(lanes[1])
    }
}

impl Kernel for Sse2 {
    #[inline(always)]
    fn nh<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        each_block: impl Fn(usize),
    ) -> impl Sums<PASSES> {
        // SAFETY: `self` proves SSE2.
        let mut sums = [unsafe { _mm_setzero_si128() }; PASSES];
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        let keys = key.arranged.blocks_from(first_block);
        for (number, (block, keys)) in blocks.iter().zip(keys).enumerate() {
            each_block(number);
            for (half, bytes) in block.as_chunks::<32>().0.iter().enumerate() {
                let [low, high] = self.load_paired::<STRIDE>(bytes);
                for (sum, key) in sums.iter_mut().zip(keys) {
                    let key = key.as_chunks::<4>().0;
                    *sum = self.accumulate(*sum, low, &key[2 * half]);
                    *sum = self.accumulate(*sum, high, &key[2 * half + 1]);
                }
            }
        }
        let sums = sums.map(|sum| self.add_lanes(sum));
        portable::add_sums(sums, key, first_block + blocks.len(), tail)
    }
}
