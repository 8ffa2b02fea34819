//! Sixteen ChaCha20 blocks at once.

use super::Avx512;
use crate::arch::{
    KeystreamBlock,
    chacha::rounds::Lanes,
    x86::{chacha::Blocks, intrinsics::*},
};

/// Shuffle operands, for the even and the odd 16-byte quarters of two vectors.
const EVEN: i32 = 0b10_00_10_00;
const ODD: i32 = 0b11_01_11_01;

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
    fn load_lanes(self, words: &[u32]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the slice is one vector long.
        unsafe { _mm512_loadu_si512(words[..16].as_ptr().cast()) }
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
