//! AVX2: 32 bytes a vector.

use super::{
    chacha::{self, Wide},
    intrinsics::*,
    paired_key::{SWAP_MIDDLE_WORDS, pairing},
    token::token,
};
use crate::arch::{
    BLOCK_LEN, Batch, ChaChaKey, Job, Kernel, KeystreamBlock, NhKey, Sums, chacha_rounds::Lanes,
    portable,
};

token! {
    /// Proof that the CPU has AVX2, and BMI2 for the multiplications inlined beside the kernel.
    Avx2: "avx2", "bmi2"
}

impl Avx2 {
    /// Loads 32 bytes with the two words of each product in one lane.
    #[inline(always)]
    fn load_paired<const STRIDE: usize>(self, bytes: &[u8; 32]) -> __m256i {
        let sources = const { pairing(STRIDE) };
        // SAFETY: `self` proves AVX2, and both arrays are at least one vector long.
        unsafe {
            let words = _mm256_loadu_si256(bytes.as_ptr().cast());
            if STRIDE == 2 {
                _mm256_shuffle_epi32::<SWAP_MIDDLE_WORDS>(words)
            } else {
                _mm256_permutevar8x32_epi32(words, _mm256_loadu_si256(sources.as_ptr().cast()))
            }
        }
    }

    #[inline(always)]
    fn accumulate(self, sum: __m256i, message: __m256i, key: &[u32; 8]) -> __m256i {
        // SAFETY: `self` proves AVX2, and `key` is one vector long.
        unsafe {
            let pairs = _mm256_add_epi32(message, _mm256_loadu_si256(key.as_ptr().cast()));
            _mm256_add_epi64(sum, _mm256_mul_epu32(pairs, _mm256_srli_epi64::<32>(pairs)))
        }
    }

    /// Adds up the lanes of each vector, all at once.
    #[inline(always)]
    fn add_lanes<const PASSES: usize>(self, sums: [__m256i; PASSES]) -> [u64; PASSES] {
        let mut totals = [0u64; 4];
        let [a, b, c, d] = core::array::from_fn(|pass| sums[pass % PASSES]);
        // SAFETY: `self` proves AVX2, and `totals` is one vector long.
        unsafe {
            let ab = _mm256_add_epi64(_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
            let cd = _mm256_add_epi64(_mm256_unpacklo_epi64(c, d), _mm256_unpackhi_epi64(c, d));
            let abcd = _mm256_add_epi64(
                _mm256_permute2x128_si256::<0x20>(ab, cd),
                _mm256_permute2x128_si256::<0x31>(ab, cd),
            );
            _mm256_storeu_si256(totals.as_mut_ptr().cast(), abcd);
        }
        core::array::from_fn(|pass| totals[pass])
    }
}

impl Kernel for Avx2 {
    #[inline(always)]
    fn nh<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        each_block: impl Fn(usize),
    ) -> impl Sums<PASSES> {
        let mut sums = [self.splat(0); PASSES];
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        let keys = key.arranged.blocks_from(first_block);
        for (number, (block, keys)) in blocks.iter().zip(keys).enumerate() {
            each_block(number);
            for (half, bytes) in block.as_chunks::<32>().0.iter().enumerate() {
                let message = self.load_paired::<STRIDE>(bytes);
                for (sum, key) in sums.iter_mut().zip(keys) {
                    *sum = self.accumulate(*sum, message, &key.as_chunks::<8>().0[half]);
                }
            }
        }
        portable::add_sums(self.add_lanes(sums), key, first_block + blocks.len(), tail)
    }
}

impl Lanes for Avx2 {
    type Vector = __m256i;

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi32(a, b) }
    }

    #[inline(always)]
    fn xor_rotate<const BITS: i32>(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let mixed = _mm256_xor_si256(a, b);
            _mm256_or_si256(
                _mm256_slli_epi32::<BITS>(mixed),
                _mm256_srl_epi32(mixed, _mm_cvtsi32_si128(32 - BITS)),
            )
        }
    }
}

impl Wide for Avx2 {
    const BLOCKS: usize = 8;

    #[inline(always)]
    fn splat(self, word: u32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(word.cast_signed()) }
    }

    #[inline(always)]
    fn lane_numbers(self) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7) }
    }

    #[inline(always)]
    fn interleave(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)] }
    }

    #[inline(always)]
    fn store_rows(self, rows: [__m256i; 4], first: usize, out: &mut [KeystreamBlock]) {
        for half in 0..2 {
            let (a, b) = (rows[2 * half], rows[2 * half + 1]);
            // SAFETY: `self` proves AVX2, and each store fills half of a 64-byte block.
            unsafe {
                let low = _mm256_permute2x128_si256::<0x20>(a, b);
                let high = _mm256_permute2x128_si256::<0x31>(a, b);
                _mm256_storeu_si256(out[first][8 * half..].as_mut_ptr().cast(), low);
                _mm256_storeu_si256(out[first + 4][8 * half..].as_mut_ptr().cast(), high);
            }
        }
    }
}
