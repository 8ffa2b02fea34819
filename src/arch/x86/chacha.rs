//! ChaCha20 (RFC 8439) for AVX2 and AVX-512.
//!
//! The `chacha20` crate takes twice as long for one block, and a library cannot turn its AVX-512
//! code on.

use super::{Sse2, intrinsics::*};
pub(super) use crate::arch::chacha::side_by_side::{Blocks, blocks, blocks_at};
use crate::arch::{
    ChaChaKey, KeystreamBlock,
    chacha::rounds::{CONSTANTS, DOUBLE_ROUNDS, Lanes, quarter_round},
};

/// One block, with a row of the state in each vector. It is written in SSE2; inlined under wider
/// features, its shifts become byte shuffles or rotations.
#[inline(always)]
pub(super) fn block(key: &ChaChaKey, index: u128, out: &mut KeystreamBlock) {
    const LEFT_1: i32 = 0b00_11_10_01;
    const LEFT_2: i32 = 0b01_00_11_10;
    const LEFT_3: i32 = 0b10_01_00_11;
    let cpu = Sse2::detect();
    // SAFETY: `cpu` proves SSE2, and every load and store covers 16 bytes of an array.
    unsafe {
        let start = [
            _mm_loadu_si128(CONSTANTS.as_ptr().cast()),
            _mm_loadu_si128(key.as_ptr().cast()),
            _mm_loadu_si128(key[4..].as_ptr().cast()),
            _mm_set_epi64x((index >> 64) as i64, index as i64),
        ];
        let mut x = start;
        for _ in 0..DOUBLE_ROUNDS {
            // Row 1 is the last to be ready, so the other three turn to line up the diagonals.
            quarter_round(cpu, &mut x, [0, 1, 2, 3]);
            x[0] = _mm_shuffle_epi32::<LEFT_3>(x[0]);
            x[2] = _mm_shuffle_epi32::<LEFT_1>(x[2]);
            x[3] = _mm_shuffle_epi32::<LEFT_2>(x[3]);
            quarter_round(cpu, &mut x, [0, 1, 2, 3]);
            x[0] = _mm_shuffle_epi32::<LEFT_1>(x[0]);
            x[2] = _mm_shuffle_epi32::<LEFT_3>(x[2]);
            x[3] = _mm_shuffle_epi32::<LEFT_2>(x[3]);
        }
        for (i, row) in out.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            _mm_storeu_si128(row.as_mut_ptr().cast(), cpu.add(x[i], start[i]));
        }
    }
}

impl Lanes for Sse2 {
    type Vector = __m128i;

    #[inline(always)]
    fn add(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves SSE2.
        unsafe { _mm_add_epi32(a, b) }
    }

    #[inline(always)]
    fn xor_rotate<const BITS: i32>(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves SSE2.
        unsafe {
            let mixed = _mm_xor_si128(a, b);
            _mm_or_si128(
                _mm_slli_epi32::<BITS>(mixed),
                _mm_srl_epi32(mixed, _mm_cvtsi32_si128(32 - BITS)),
            )
        }
    }
}
