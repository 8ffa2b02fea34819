//! ChaCha20 on NEON, four or eight blocks at a time.
//!
//! One block alone is sooner done in scalar code.

use core::arch::aarch64::*;

use super::Neon;
use crate::arch::{
    KeystreamBlock,
    chacha::{rounds::Lanes, side_by_side::Blocks},
};

/// Where each byte comes from, when each word turns left by a byte.
const LEFT_8: [u8; 16] = [3, 0, 1, 2, 7, 4, 5, 6, 11, 8, 9, 10, 15, 12, 13, 14];

impl Lanes for Neon {
    type Vector = uint32x4_t;

    #[inline(always)]
    fn add(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vaddq_u32(a, b) }
    }

    #[inline(always)]
    fn xor_rotate<const BITS: i32>(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        const { assert!(matches!(BITS, 16 | 12 | 8 | 7)) };
        // SAFETY: `self` proves NEON, and `LEFT_8` is one vector long.
        unsafe {
            let mixed = veorq_u32(a, b);
            match BITS {
                16 => vreinterpretq_u32_u16(vrev32q_u16(vreinterpretq_u16_u32(mixed))),
                12 => vsriq_n_u32::<20>(vshlq_n_u32::<12>(mixed), mixed),
                8 => vreinterpretq_u32_u8(vqtbl1q_u8(
                    vreinterpretq_u8_u32(mixed),
                    vld1q_u8(LEFT_8.as_ptr()),
                )),
                _ => vsriq_n_u32::<25>(vshlq_n_u32::<7>(mixed), mixed),
            }
        }
    }
}

impl Blocks for Neon {
    const BLOCKS: usize = 4;

    #[inline(always)]
    fn splat(self, word: u32) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vdupq_n_u32(word) }
    }

    #[inline(always)]
    fn load_lanes(self, words: &[u32]) -> uint32x4_t {
        self.load_one(&words.as_chunks::<4>().0[0])
    }

    #[inline(always)]
    fn interleave(self, a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
        // SAFETY: `self` proves NEON.
        unsafe { [vzip1q_u32(a, b), vzip2q_u32(a, b)] }
    }

    #[inline(always)]
    fn store_rows(self, rows: [uint32x4_t; 4], first: usize, out: &mut [KeystreamBlock]) {
        for (row, out) in rows.into_iter().zip(out[first].as_chunks_mut().0) {
            self.store_one(row, out);
        }
    }
}

/// Eight blocks at a time. Some of their state spills, but four alone leave a wide core waiting.
#[derive(Clone, Copy)]
pub(super) struct Doubled(pub(super) Neon);

impl Lanes for Doubled {
    type Vector = [uint32x4_t; 2];

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [self.0.add(a[0], b[0]), self.0.add(a[1], b[1])]
    }

    #[inline(always)]
    fn xor_rotate<const BITS: i32>(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [
            self.0.xor_rotate::<BITS>(a[0], b[0]),
            self.0.xor_rotate::<BITS>(a[1], b[1]),
        ]
    }
}

impl Blocks for Doubled {
    const BLOCKS: usize = 8;

    #[inline(always)]
    fn splat(self, word: u32) -> Self::Vector {
        [self.0.splat(word); 2]
    }

    #[inline(always)]
    fn load_lanes(self, words: &[u32]) -> Self::Vector {
        [self.0.load_lanes(words), self.0.load_lanes(&words[4..])]
    }

    #[inline(always)]
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        let (first, second) = (self.0.interleave(a[0], b[0]), self.0.interleave(a[1], b[1]));
        [[first[0], second[0]], [first[1], second[1]]]
    }

    #[inline(always)]
    fn store_rows(self, [a, b, c, d]: [Self::Vector; 4], first: usize, out: &mut [KeystreamBlock]) {
        self.0.store_rows([a[0], b[0], c[0], d[0]], first, out);
        self.0.store_rows([a[1], b[1], c[1], d[1]], first + 4, out);
    }
}
