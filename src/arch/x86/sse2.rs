//! SSE2: 16 bytes a vector.

use super::{intrinsics::*, paired_key::SWAP_MIDDLE_WORDS};
use crate::arch::{BLOCK_LEN, Kernel, NhKey, ROW_LEN, ReadAhead, Row, Sums, Vectors, portable};

/// Proof that the CPU has SSE2.
#[derive(Clone, Copy)]
pub(crate) struct Sse2(());

impl Sse2 {
    /// The x86 kernels are only built for targets that promise SSE2.
    #[inline(always)]
    pub(in crate::arch) const fn detect() -> Self {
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
    fn nh_in_line<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        read_ahead: ReadAhead,
    ) -> impl Sums<PASSES> {
        let mut sums = [self.zero(); PASSES];
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        let keys = key.arranged.blocks_from(first_block);
        let ahead = read_ahead.after_chunk(bytes);
        for (line, (block, keys)) in blocks.iter().zip(keys).enumerate() {
            ahead.request(line);
            for (half, bytes) in block.as_chunks::<32>().0.iter().enumerate() {
                let [low, high] = self.load_paired::<STRIDE>(bytes);
                for (sum, key) in sums.iter_mut().zip(keys) {
                    let key = key.as_chunks::<4>().0;
                    *sum = self.accumulate(*sum, low, &key[2 * half]);
                    *sum = self.accumulate(*sum, high, &key[2 * half + 1]);
                }
            }
        }
        portable::add_sums(self.totals(sums), key, first_block + blocks.len(), tail)
    }
}

impl Vectors for Sse2 {
    const PARTS: usize = 4;
    type Vector = __m128i;
    type Sum = __m128i;

    #[inline(always)]
    fn zero(self) -> __m128i {
        // SAFETY: `self` proves SSE2.
        unsafe { _mm_setzero_si128() }
    }

    #[inline(always)]
    fn load(self, row: &[u8; ROW_LEN], part: usize) -> __m128i {
        let bytes: &[u8; 16] = &row.as_chunks().0[part];
        // SAFETY: `self` proves SSE2, and `bytes` is one vector long.
        unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves SSE2.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn add_nh(self, sum: &mut __m128i, words: __m128i, key: &Row, part: usize) {
        *sum = self.accumulate(*sum, words, &key.as_chunks().0[part]);
    }

    #[inline(always)]
    fn totals<const N: usize>(self, sums: [__m128i; N]) -> [u64; N] {
        sums.map(|sum| self.add_lanes(sum))
    }
}
