//! ChaCha20 on NEON, four blocks at a time. One block alone is sooner done in scalar code.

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
