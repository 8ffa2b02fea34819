//! AVX2: 32 bytes a vector.

use super::{
    SWAP_MIDDLE_WORDS,
    chacha::{self, Lanes, Wide},
    intrinsics::*,
    pairing,
};
use crate::arch::{BLOCK_LEN, Batch, CHUNK_LEN, Job, Kernel, KeystreamBlock, NhKey, portable};

// BMI2 is for the Poly1305 multiplications that are inlined beside the kernel.
cpufeatures::new!(cpuid, "avx2", "bmi2");

/// Proof that the CPU has AVX2 and BMI2.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(in crate::arch) fn detect() -> Option<Self> {
        cpuid::get().then_some(Self(()))
    }

    /// Calls `work`, which must be `#[inline(always)]`, compiled with this token's features.
    #[inline(always)]
    fn enabled<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi2")]
        fn call<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves both features.
        unsafe { call(work) }
    }

    #[inline(always)]
    pub(in crate::arch) fn run<J: Job>(self, job: J) -> J::Output {
        self.enabled(
            #[inline(always)]
            move || job.run(self),
        )
    }

    #[inline]
    pub(in crate::arch) fn chacha_block(
        self,
        key: &[u8; 32],
        index: u128,
        out: &mut KeystreamBlock,
    ) {
        self.enabled(
            #[inline(always)]
            move || chacha::block(key, index, out),
        );
    }

    pub(in crate::arch) fn chacha_batch(self, key: &[u8; 32], first: u128, out: &mut Batch) {
        self.enabled(
            #[inline(always)]
            move || chacha::blocks(self, key, first, out),
        );
    }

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
    ) -> [u64; PASSES] {
        let mut sums = [self.splat(0); PASSES];
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        for (block, keys) in blocks.iter().zip(key.paired.blocks_from(first_block)) {
            for (half, bytes) in block.as_chunks::<32>().0.iter().enumerate() {
                let message = self.load_paired::<STRIDE>(bytes);
                for (sum, key) in sums.iter_mut().zip(keys) {
                    *sum = self.accumulate(*sum, message, &key.as_chunks::<8>().0[half]);
                }
            }
        }
        portable::add_sums(self.add_lanes(sums), key, first_block + blocks.len(), tail)
    }

    #[inline(always)]
    fn prefetch(self, chunk: &[u8; CHUNK_LEN]) {
        super::prefetch(chunk);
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
                _mm256_storeu_si256(out[first][32 * half..].as_mut_ptr().cast(), low);
                _mm256_storeu_si256(out[first + 4][32 * half..].as_mut_ptr().cast(), high);
            }
        }
    }
}
