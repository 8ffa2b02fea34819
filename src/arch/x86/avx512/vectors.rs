//! The coded hash's operations, and the totals of its sums.

use core::mem::transmute;

use super::Avx512;
use crate::arch::{
    DATA_WORDS, KeptRows, ROW_LEN, Row, Vectors, opaque,
    x86::{intrinsics::*, wide::Wide},
};

impl Vectors for Avx512 {
    const PARTS: usize = 1;
    type Vector = __m512i;
    type Sum = __m512i;

    #[inline(always)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        self.with_features(work)
    }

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

    /// Zen 4 has too few ports to read three values that are not fresh, hence the rule for `a`.
    #[inline(always)]
    fn xor3(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_ternarylogic_epi64::<0x96>(a, b, c) }
    }

    #[inline(always)]
    fn add_nh(self, sum: &mut __m512i, words: __m512i, key: &Row, part: usize) {
        assert!(part < Self::PARTS);
        // SAFETY: `self` proves AVX-512.
        let pairs = unsafe { _mm512_add_epi32(words, self.load_key(key)) };
        *sum = self.add_product(*sum, pairs, self.high_halves(pairs));
    }

    #[inline(always)]
    fn add_block<const N: usize>(
        self,
        sums: &mut [__m512i; N],
        key: &[Row; N],
        rows: &[[u8; ROW_LEN]; DATA_WORDS],
        kept: Option<KeptRows<Self>>,
        encode: impl FnOnce([__m512i; DATA_WORDS]) -> [__m512i; N],
    ) -> Option<KeptRows<Self>> {
        Some(self.framed(
            #[inline(always)]
            move || self.add_in_stages(sums, key, rows, kept, encode),
        ))
    }

    #[inline(always)]
    fn total_aside(self, sum: &__m512i) -> u64 {
        self.total_in_scalars(sum)
    }

    #[inline(always)]
    fn totals<const N: usize>(self, sums: [__m512i; N]) -> [u64; N] {
        // SAFETY: any 128 bytes are sixteen `u64`s.
        let totals = unsafe { transmute::<[__m512i; 2], [u64; 16]>(self.total_rows(sums)) };
        totals.as_chunks().0[0]
    }

    #[inline(always)]
    fn last_row(self, bytes: &[u8], len: usize) -> [u8; ROW_LEN] {
        let tail = &bytes[bytes.len().saturating_sub(len)..];
        let row = self.framed(
            #[inline(always)]
            move || self.load_tail(tail),
        );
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

impl Avx512 {
    #[inline(always)]
    pub(super) fn load_key(self, row: &Row) -> __m512i {
        // SAFETY: `self` proves AVX-512, and `row` is one vector long.
        unsafe { _mm512_loadu_si512(row.as_ptr().cast()) }
    }

    #[inline(always)]
    fn total_in_scalars(self, sum: &__m512i) -> u64 {
        // SAFETY: any 64 bytes are eight `u64`s, which need less alignment.
        let lanes = unsafe { transmute::<&__m512i, &[u64; 8]>(sum) };
        opaque::scalar_sum(lanes)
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
    pub(in crate::arch) fn total_rows<const N: usize>(self, sums: [__m512i; N]) -> [__m512i; 2] {
        const { assert!(N <= 16) };
        self.framed(
            #[inline(always)]
            move || {
                let mut padded = [self.zero(); 16];
                padded[..N].copy_from_slice(&sums);
                let fours = padded.as_chunks().0;
                [
                    self.merge::<4>(self.merge_four(fours[0]), self.merge_four(fours[1])),
                    self.merge::<4>(self.merge_four(fours[2]), self.merge_four(fours[3])),
                ]
            },
        )
    }

    #[inline(always)]
    fn merge_four(self, [a, b, c, d]: [__m512i; 4]) -> __m512i {
        self.merge::<2>(self.merge::<1>(a, b), self.merge::<1>(c, d))
    }

    #[inline(always)]
    pub(in crate::arch) fn four_totals(self, sums: [__m512i; 4]) -> [u64; 4] {
        let halves = self.merge_four(sums);
        // SAFETY: `self` proves AVX-512, and any 32 bytes are four `u64`s.
        unsafe {
            transmute(_mm256_add_epi64(
                _mm512_castsi512_si256(halves),
                _mm512_extracti64x4_epi64::<1>(halves),
            ))
        }
    }
}
