//! AVX-512: 64 bytes a vector, and masks for the tail.

use core::mem::transmute;

use super::{
    chacha::{self, Blocks},
    intrinsics::*,
    paired_key::{KeyBlock, SWAP_MIDDLE_WORDS, pairing},
    power_table::PowerTable,
    token::token,
    wide::Wide,
};
use crate::arch::{
    BLOCK_LEN, Batch, CHUNK_LEN, ChaChaKey, Job, Kernel, KeystreamBlock, NhKey, ROW_LEN, ReadAhead,
    Row, Sums, Vectors, chacha_rounds::Lanes,
};

token! {
    /// Proof that the CPU has AVX-512, with BW for byte masks and VL for rotating 16-byte vectors,
    /// and BMI2 for the multiplications inlined beside the kernel.
    Avx512: "avx512f", "avx512bw", "avx512vl", "bmi2"
}

/// Shuffle operands, for the even and the odd 16-byte quarters of two vectors.
const EVEN: i32 = 0b10_00_10_00;
const ODD: i32 = 0b11_01_11_01;

/// Four partial sums for each pass: those of passes 0 and 1 in turn, then those of 2 and 3.
struct Quarters(Avx512, [__m512i; 2]);

impl<const PASSES: usize> Sums<PASSES> for Quarters {
    #[inline(always)]
    fn total(&self) -> [u64; PASSES] {
        let mut totals = [0; PASSES];
        for (out, quarters) in totals.chunks_mut(2).zip(self.1) {
            // SAFETY: `self.0` proves AVX-512, and any 16 bytes are two `u64`s.
            let pair = unsafe {
                let halves = _mm256_add_epi64(
                    _mm512_castsi512_si256(quarters),
                    _mm512_extracti64x4_epi64::<1>(quarters),
                );
                transmute::<__m128i, [u64; 2]>(_mm_add_epi64(
                    _mm256_castsi256_si128(halves),
                    _mm256_extracti128_si256::<1>(halves),
                ))
            };
            out.copy_from_slice(&pair[..out.len()]);
        }
        totals
    }

    /// Shuffles across 16-byte lanes hold up NH, so the scalar units add the quarters from memory.
    /// The barrier and the volatile reads keep the compiler from making shuffles of it again.
    #[inline(always)]
    fn total_aside(&self) -> [u64; PASSES] {
        zeroize::optimization_barrier(self);
        let mut totals = [0u64; PASSES];
        for (pass, total) in totals.iter_mut().enumerate() {
            let lanes = (&raw const self.1[pass / 2]).cast::<u64>();
            for quarter in 0..4 {
                // SAFETY: a vector is eight aligned `u64`s, and the index is below 8.
                let part = unsafe { lanes.add(2 * quarter + pass % 2).read_volatile() };
                *total = total.wrapping_add(part);
            }
        }
        totals
    }
}

impl Avx512 {
    #[inline(always)]
    pub(super) fn implied_by(_proof: super::Ifma) -> Self {
        Self(())
    }

    /// Loads fewer than 64 bytes, followed by zeros.
    ///
    /// A masked load takes about 200 ns if its unread part lies in a page that is unmapped or
    /// untouched. So near a page's end it reads up to the tail's end instead, and moves that down.
    #[inline(always)]
    fn load_tail(self, tail: &[u8]) -> __m512i {
        const PAGE_LEN: usize = 4096;
        let len = tail.len() % BLOCK_LEN;
        let present: u64 = (1 << len) - 1;
        // SAFETY: `self` proves AVX-512. Each mask selects bytes of `tail` only, and a masked load
        // neither reads nor faults on the others.
        unsafe {
            // An empty tail may start where a page does, and then belongs to the one before.
            let offset = tail.as_ptr().addr().wrapping_sub(usize::from(len == 0)) % PAGE_LEN;
            if offset <= PAGE_LEN - BLOCK_LEN {
                return _mm512_maskz_loadu_epi8(present, tail.as_ptr().cast());
            }
            let gap = BLOCK_LEN - len;
            let end =
                _mm512_maskz_loadu_epi8(!(u64::MAX >> len), tail.as_ptr().wrapping_sub(gap).cast());
            self.move_down(end, gap)
        }
    }

    /// Moves `bytes` down by 1 to 64 places. Its first `places` must be zero.
    #[inline(always)]
    fn move_down(self, bytes: __m512i, places: usize) -> __m512i {
        let (lanes, bits) = ((places / 8) as i64, (places % 8 * 8) as i32);
        // SAFETY: `self` proves AVX-512.
        unsafe {
            // Indices 8 to 15 select zeros, and 16, reached only if all bytes are zero, lane 0.
            let from = _mm512_add_epi64(
                _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7),
                _mm512_set1_epi64(lanes),
            );
            let next = _mm512_add_epi64(from, _mm512_set1_epi64(1));
            _mm512_or_si512(
                _mm512_srl_epi64(
                    _mm512_permutex2var_epi64(bytes, from, self.zero()),
                    _mm_cvtsi32_si128(bits),
                ),
                _mm512_sll_epi64(
                    _mm512_permutex2var_epi64(bytes, next, self.zero()),
                    _mm_cvtsi32_si128(64 - bits),
                ),
            )
        }
    }

    /// Adds the products of a block's `live` words to each pass's sum.
    #[inline(always)]
    fn accumulate<const STRIDE: usize, const PASSES: usize>(
        self,
        sums: &mut [__m512i; PASSES],
        block: __m512i,
        keys: &[KeyBlock; PASSES],
        live: __mmask16,
    ) {
        let sources = const { pairing(STRIDE) };
        // SAFETY: `self` proves AVX-512, and `sources` and each key are one vector long.
        unsafe {
            let message = if STRIDE == 2 {
                _mm512_shuffle_epi32::<SWAP_MIDDLE_WORDS>(block)
            } else {
                _mm512_permutexvar_epi32(_mm512_loadu_si512(sources.as_ptr().cast()), block)
            };
            for (sum, key) in sums.iter_mut().zip(keys) {
                let key = _mm512_loadu_si512(key.as_ptr().cast());
                let pairs = _mm512_maskz_add_epi32(live, message, key);
                let products = _mm512_mul_epu32(pairs, _mm512_srli_epi64::<32>(pairs));
                *sum = _mm512_add_epi64(*sum, products);
            }
        }
    }

    /// In each 16 bytes, the sum of `a`'s two lanes and then that of `b`'s.
    #[inline(always)]
    fn add_pairs(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_add_epi64(_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)) }
    }

    /// Halves the partial sums of `a` and `b`, by adding lanes that are `APART` apart. Of each
    /// 2 · `APART` lanes, the lower ones come from `a`. It takes one shuffle, since those are scarce.
    #[inline(always)]
    fn merge<const APART: u8>(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let (upper, crossed) = match APART {
                1 => (0b1010_1010, _mm512_alignr_epi8::<8>(b, a)),
                2 => {
                    let from = _mm512_setr_epi64(2, 3, 8, 9, 6, 7, 12, 13);
                    (0b1100_1100, _mm512_permutex2var_epi64(a, from, b))
                }
                _ => (0b1111_0000, _mm512_alignr_epi64::<4>(b, a)),
            };
            _mm512_add_epi64(_mm512_mask_blend_epi64(upper, a, b), crossed)
        }
    }

    /// Lane i of the result has the total of `sums[i]`, or zero from `N` on.
    #[inline(always)]
    pub(super) fn total_rows<const N: usize>(self, sums: [__m512i; N]) -> [__m512i; 2] {
        const { assert!(N <= 16) };
        let mut padded = [self.zero(); 16];
        padded[..N].copy_from_slice(&sums);
        let fours = padded.as_chunks().0;
        [
            self.merge::<4>(self.merge_four(fours[0]), self.merge_four(fours[1])),
            self.merge::<4>(self.merge_four(fours[2]), self.merge_four(fours[3])),
        ]
    }

    #[inline(always)]
    fn merge_four(self, [a, b, c, d]: [__m512i; 4]) -> __m512i {
        self.merge::<2>(self.merge::<1>(a, b), self.merge::<1>(c, d))
    }

    #[inline(always)]
    pub(super) fn four_totals(self, sums: [__m512i; 4]) -> [u64; 4] {
        let halves = self.merge_four(sums);
        // SAFETY: `self` proves AVX-512, and any 32 bytes are four `u64`s.
        unsafe {
            transmute(_mm256_add_epi64(
                _mm512_castsi512_si256(halves),
                _mm512_extracti64x4_epi64::<1>(halves),
            ))
        }
    }

    #[inline(always)]
    fn add_neighbours<const PASSES: usize>(self, sums: [__m512i; PASSES]) -> Quarters {
        let mut quarters = [self.splat(0); 2];
        for (out, pair) in quarters.iter_mut().zip(sums.chunks(2)) {
            *out = self.add_pairs(pair[0], pair[pair.len() - 1]);
        }
        Quarters(self, quarters)
    }
}

impl Kernel for Avx512 {
    #[inline(always)]
    fn nh<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        read_ahead: ReadAhead,
    ) -> impl Sums<PASSES> {
        let mut sums = [self.splat(0); PASSES];
        let keys = key.arranged.blocks_from(first_block);
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        let ahead = read_ahead.after::<CHUNK_LEN>(bytes);
        for (line, (block, keys)) in blocks.iter().zip(keys).enumerate() {
            ahead.request(line);
            self.accumulate::<STRIDE, PASSES>(&mut sums, self.load(block, 0), keys, !0);
        }
        if !tail.is_empty() {
            // The padding of the last unit is hashed; the units after it are not.
            let padded_words = tail.len().next_multiple_of(8 * STRIDE) / 4;
            let live = ((1u32 << padded_words) - 1) as __mmask16;
            let block = self.load_tail(tail);
            self.accumulate::<STRIDE, PASSES>(&mut sums, block, &keys[blocks.len()], live);
        }
        self.add_neighbours(sums)
    }
}

impl Lanes for Avx512 {
    type Vector = __m512i;

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_add_epi32(a, b) }
    }

    #[inline(always)]
    fn xor_rotate<const BITS: i32>(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_rol_epi32::<BITS>(_mm512_xor_si512(a, b)) }
    }
}

impl Blocks for Avx512 {
    const BLOCKS: usize = 16;

    #[inline(always)]
    fn splat(self, word: u32) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi32(word.cast_signed()) }
    }

    #[inline(always)]
    fn lane_numbers(self) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15) }
    }

    #[inline(always)]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves AVX-512.
        unsafe { [_mm512_unpacklo_epi32(a, b), _mm512_unpackhi_epi32(a, b)] }
    }

    #[inline(always)]
    fn store_rows(self, [a, b, c, d]: [__m512i; 4], first: usize, out: &mut [KeystreamBlock]) {
        // SAFETY: `self` proves AVX-512, and each store fills one 64-byte block.
        unsafe {
            let even = (
                _mm512_shuffle_i32x4::<EVEN>(a, b),
                _mm512_shuffle_i32x4::<EVEN>(c, d),
            );
            let odd = (
                _mm512_shuffle_i32x4::<ODD>(a, b),
                _mm512_shuffle_i32x4::<ODD>(c, d),
            );
            let blocks = [
                _mm512_shuffle_i32x4::<EVEN>(even.0, even.1),
                _mm512_shuffle_i32x4::<EVEN>(odd.0, odd.1),
                _mm512_shuffle_i32x4::<ODD>(even.0, even.1),
                _mm512_shuffle_i32x4::<ODD>(odd.0, odd.1),
            ];
            for (i, block) in blocks.into_iter().enumerate() {
                _mm512_storeu_si512(out[first + 4 * i].as_mut_ptr().cast(), block);
            }
        }
    }
}

impl Vectors for Avx512 {
    const PARTS: usize = 1;
    type Vector = __m512i;
    type Sum = __m512i;

    #[inline(always)]
    fn zero(self) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_setzero_si512() }
    }

    #[inline(always)]
    fn load(self, row: &[u8; ROW_LEN], part: usize) -> __m512i {
        let bytes: &[u8; 64] = &row.as_chunks().0[part];
        // SAFETY: `self` proves AVX-512, and `bytes` is one vector long.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn add_nh(self, sum: __m512i, words: __m512i, key: &Row, part: usize) -> __m512i {
        let key: &Row = &key.as_chunks().0[part];
        // SAFETY: `self` proves AVX-512, and `key` is one vector long.
        let pairs = unsafe { _mm512_add_epi32(words, _mm512_loadu_si512(key.as_ptr().cast())) };
        self.add_product(sum, pairs, self.high_halves(pairs))
    }

    #[inline(always)]
    fn totals<const N: usize>(self, sums: [__m512i; N]) -> [u64; N] {
        // SAFETY: any 128 bytes are sixteen `u64`s.
        let totals = unsafe { transmute::<[__m512i; 2], [u64; 16]>(self.total_rows(sums)) };
        totals.as_chunks().0[0]
    }

    #[inline(always)]
    fn last_row(self, bytes: &[u8], len: usize) -> [u8; ROW_LEN] {
        let row = self.load_tail(&bytes[bytes.len().saturating_sub(len)..]);
        // SAFETY: both types are any 64 bytes.
        unsafe { transmute(row) }
    }
}

impl Wide for Avx512 {
    #[inline(always)]
    fn load_words(self, row: &[u64; 8], part: usize) -> __m512i {
        let words: &[u64; 8] = &row.as_chunks().0[part];
        // SAFETY: `self` proves AVX-512, and `words` is one vector long.
        unsafe { _mm512_loadu_si512(words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn high_halves(self, words: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_srli_epi64::<32>(words) }
    }

    #[inline(always)]
    fn add_product(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_add_epi64(sum, _mm512_mul_epu32(a, b)) }
    }
}
