//! ChaCha20 on simd128, four blocks at a time.
//!
//! One block alone stays scalar. In vectors it is one long chain, which gains a little where each
//! link takes a cycle and loses much on Arm and Zen 5, where it takes two or more.

use core::arch::wasm32::*;

use super::Simd128;
use crate::arch::{
    KeystreamBlock,
    chacha::{rounds::Lanes, side_by_side::Blocks},
    pairs::Pairs,
};

impl Lanes for Simd128 {
    type Vector = v128;

    #[inline(always)]
    fn add(self, a: v128, b: v128) -> v128 {
        u32x4_add(a, b)
    }

    #[inline(always)]
    fn xor_rotate<const BITS: i32>(self, a: v128, b: v128) -> v128 {
        let (mixed, bits) = (v128_xor(a, b), BITS.cast_unsigned());
        // A shuffle would serve for 8 bits too, but V8 builds its operand anew at each use.
        match BITS {
            16 => u16x8_shuffle::<1, 0, 3, 2, 5, 4, 7, 6>(mixed, mixed),
            _ => v128_or(u32x4_shl(mixed, bits), u32x4_shr(mixed, 32 - bits)),
        }
    }
}

impl Blocks for Simd128 {
    const BLOCKS: usize = 4;

    #[inline(always)]
    fn splat(self, word: u32) -> v128 {
        u32x4_splat(word)
    }

    #[inline(always)]
    fn load_lanes(self, words: &[u32]) -> v128 {
        self.load_words(&words.as_chunks().0[0])
    }

    #[inline(always)]
    fn interleave(self, a: v128, b: v128) -> [v128; 2] {
        [
            u32x4_shuffle::<0, 4, 1, 5>(a, b),
            u32x4_shuffle::<2, 6, 3, 7>(a, b),
        ]
    }

    #[inline(always)]
    fn store_rows(self, rows: [v128; 4], first: usize, out: &mut [KeystreamBlock]) {
        for (row, out) in rows.into_iter().zip(out[first].as_chunks_mut().0) {
            self.store_words(row, out);
        }
    }
}
