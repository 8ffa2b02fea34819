//! AVX2: 32 bytes a vector.

use super::{
    chacha::Blocks,
    intrinsics::*,
    paired_key::{SWAP_MIDDLE_WORDS, pairing},
    power_table::PowerTable,
    token::token,
    wide::Wide,
};
use crate::arch::{
    BLOCK_LEN, Batch, ChaChaKey, Indexes, Job, Kernel, KeystreamBlock, NhKey, ROW_LEN, ReadAhead,
    Row, Sums, Vectors, chacha::rounds::Lanes, opaque, portable,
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
    fn nh_in_line<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        read_ahead: ReadAhead,
    ) -> impl Sums<PASSES> {
        let mut sums = [self.splat(0); PASSES];
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        let keys = key.arranged.blocks_from(first_block);
        let ahead = read_ahead.after_chunk(bytes);
        for (line, (block, keys)) in blocks.iter().zip(keys).enumerate() {
            ahead.request(line);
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
            if BITS % 8 == 0 {
                // Given the operand, the compiler would shuffle `a` and `b` apart.
                let order: &[u8; 32] = opaque::reference(&const { byte_rotation(BITS) });
                return _mm256_shuffle_epi8(mixed, _mm256_loadu_si256(order.as_ptr().cast()));
            }
            _mm256_or_si256(
                _mm256_slli_epi32::<BITS>(mixed),
                _mm256_srl_epi32(mixed, _mm_cvtsi32_si128(32 - BITS)),
            )
        }
    }
}

/// The `pshufb` operand that rotates each 32-bit word left by a multiple of 8 `bits`.
const fn byte_rotation(bits: i32) -> [u8; 32] {
    let (mut order, mut i) = ([0; 32], 0);
    while i < 32 {
        order[i] = (i % 16 / 4 * 4 + (i + 4 - bits as usize / 8) % 4) as u8;
        i += 1;
    }
    order
}

impl Blocks for Avx2 {
    const BLOCKS: usize = 8;

    #[inline(always)]
    fn splat(self, word: u32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(word.cast_signed()) }
    }

    #[inline(always)]
    fn load_lanes(self, words: &[u32]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice is one vector long.
        unsafe { _mm256_loadu_si256(words[..8].as_ptr().cast()) }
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

impl Vectors for Avx2 {
    const PARTS: usize = 2;
    type Vector = __m256i;
    type Sum = __m256i;

    #[inline(always)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        self.with_features(work)
    }

    #[inline(always)]
    fn zero(self) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_setzero_si256() }
    }

    #[inline(always)]
    fn load(self, row: &[u8; ROW_LEN], part: usize) -> __m256i {
        let bytes: &[u8; 32] = &row.as_chunks().0[part];
        // SAFETY: `self` proves AVX2, and `bytes` is one vector long.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn add_nh(self, sum: &mut __m256i, words: __m256i, key: &Row, part: usize) {
        // SAFETY: `self` proves AVX2.
        *sum = unsafe { pinned(self.accumulate(*sum, words, &key.as_chunks().0[part])) };
    }

    #[inline(always)]
    fn totals<const N: usize>(self, sums: [__m256i; N]) -> [u64; N] {
        const { assert!(N <= 16) };
        let mut totals = [[0; 4]; 4];
        for (group, totals) in totals[..N.div_ceil(4)].iter_mut().enumerate() {
            let sum = |i: usize| sums[(4 * group + i).min(N - 1)];
            *totals = self.add_lanes([sum(0), sum(1), sum(2), sum(3)]);
        }
        totals.as_flattened().as_chunks().0[0]
    }

    #[inline(always)]
    fn total_aside(self, sum: &__m256i) -> u64 {
        // SAFETY: any 32 bytes are four `u64`s, which need less alignment.
        opaque::scalar_sum(unsafe { core::mem::transmute::<&__m256i, &[u64; 4]>(sum) })
    }

    /// Loads the message's last 32 bytes and moves them down. A load from a copy would wait for
    /// the stores, and with them for all earlier work.
    #[inline(always)]
    fn last_row(self, bytes: &[u8], len: usize) -> [u8; ROW_LEN] {
        /// `pshufb` operands: the 16 bytes from 16 + n move a vector down by n, for n from −16 to 32.
        const SLIDE: [u8; 64] = {
            let (mut slide, mut i) = ([0x80; 64], 0);
            while i < 16 {
                slide[16 + i] = i as u8;
                i += 1;
            }
            slide
        };
        let Some(last) = bytes.last_chunk::<ROW_LEN>() else {
            return crate::arch::vectors::padded(bytes, len);
        };
        let len = len % ROW_LEN;
        let slide = &SLIDE[32 - len % 32..][..32];
        let mut row = [0; ROW_LEN];
        // SAFETY: `self` proves AVX2. Each load and store is within the array or slice it names.
        unsafe {
            let control = |at: usize| {
                _mm256_broadcastsi128_si256(_mm_loadu_si128(slide[at..].as_ptr().cast()))
            };
            let end = self.load(last, 1);
            let partial = _mm256_or_si256(
                _mm256_shuffle_epi8(end, control(16)),
                _mm256_shuffle_epi8(_mm256_permute2x128_si256::<0x81>(end, end), control(0)),
            );
            _mm256_storeu_si256(
                row.as_mut_ptr().cast(),
                _mm256_loadu_si256(last[(ROW_LEN - len).min(32)..].as_ptr().cast()),
            );
            _mm256_storeu_si256(row[len & 32..].as_mut_ptr().cast(), partial);
        }
        row
    }
}

impl Wide for Avx2 {
    #[inline(always)]
    fn load_words(self, row: &[u64; 8], part: usize) -> __m256i {
        let words: &[u64; 4] = &row.as_chunks().0[part];
        // SAFETY: `self` proves AVX2, and `words` is one vector long.
        unsafe { _mm256_loadu_si256(words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn high_halves(self, words: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_srli_epi64::<32>(words) }
    }

    #[inline(always)]
    fn add_product(self, sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi64(sum, _mm256_mul_epu32(a, b)) }
    }
}

/// `vector`, computed by this point: see [`opaque`]. Sixteen registers leave no room to regroup.
#[inline]
#[target_feature(enable = "avx2")]
fn pinned(mut vector: __m256i) -> __m256i {
    // SAFETY: the assembly is empty.
    unsafe {
        core::arch::asm!("/* {} */", inout(ymm_reg) vector, options(nomem, nostack, preserves_flags))
    };
    vector
}
