//! Whole vectors to and from memory of any alignment.
//!
//! Where alignment is strict, as on `aarch64-unknown-none`, the compiler would load a vector byte
//! by byte, although `ld1` and `st1` need only their elements aligned. No `cfg` tells of
//! `+strict-align`, so every build names those instructions itself.

use core::arch::{aarch64::*, asm};

use super::{IN_ASSEMBLY, Neon};

impl Neon {
    #[inline(always)]
    pub(super) fn load_one<T: Plain, const N: usize>(self, from: &[T; N]) -> uint32x4_t {
        const { assert!(size_of::<[T; N]>() == 16) };
        let words;
        // SAFETY: `self` proves NEON, and `from` is one vector of initialised bytes.
        unsafe {
            if !IN_ASSEMBLY {
                return from.as_ptr().cast::<uint32x4_t>().read_unaligned();
            }
            asm!(
                "ld1 {{{words:v}.16b}}, [{from:x}]",
                words = out(vreg) words, from = in(reg) from,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        words
    }

    #[inline(always)]
    pub(super) fn load_half(self, from: &[u8; 8]) -> u64 {
        if !IN_ASSEMBLY {
            return u64::from_le_bytes(*from);
        }
        let word;
        // SAFETY: `self` proves NEON, and `from` is half a vector long.
        unsafe {
            asm!(
                "ld1 {{{word:v}.8b}}, [{from:x}]",
                word = out(vreg) word, from = in(reg) from,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        word
    }

    /// One instruction loads both, but only into neighbouring registers, which must be named.
    #[inline(always)]
    pub(super) fn load_two(self, from: &[[u8; 16]; 2]) -> [uint32x4_t; 2] {
        if !IN_ASSEMBLY {
            return [self.load_one(&from[0]), self.load_one(&from[1])];
        }
        let (first, second);
        // SAFETY: `self` proves NEON, and `from` is two vectors long.
        unsafe {
            asm!(
                "ld1 {{v30.16b, v31.16b}}, [{from:x}]",
                from = in(reg) from, out("v30") first, out("v31") second,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        [first, second]
    }

    #[inline(always)]
    pub(super) fn store_one(self, words: uint32x4_t, to: &mut [u32; 4]) {
        // SAFETY: `self` proves NEON, and `to` is one vector long.
        unsafe {
            if !IN_ASSEMBLY {
                return vst1q_u32(to.as_mut_ptr(), words);
            }
            asm!(
                "st1 {{{words:v}.4s}}, [{to:x}]",
                words = in(vreg) words, to = in(reg) to,
                options(nostack, preserves_flags),
            );
        }
    }
}

/// A type with no padding.
pub(super) trait Plain {}

impl Plain for u8 {}
impl Plain for u32 {}
