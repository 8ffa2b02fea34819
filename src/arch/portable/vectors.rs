//! The coded hash's operations, a word at a time.

use super::Portable;
use crate::arch::{
    ROW_LEN, Row, Vectors,
    opaque::{self, arm32},
    tuning,
    unaligned::le64,
};

impl Vectors for Portable {
    const PARTS: usize = 8;
    type Vector = u64;
    type Sum = u64;

    #[inline(always)]
    fn zero(self) -> u64 {
        // Known zeros would be stored by a call to `memset`, which takes longer.
        arm32::word(0)
    }

    #[inline(always)]
    fn load(self, row: &[u8; ROW_LEN], part: usize) -> u64 {
        le64(&row.as_chunks().0[part])
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        arm32::word(a ^ b)
    }

    #[inline(always)]
    fn add_nh(self, sum: &mut u64, word: u64, key: &Row, part: usize) {
        let [low, high] = key.as_chunks().0[part];
        let (low, high) = (
            low.wrapping_add(word as u32),
            high.wrapping_add((word >> 32) as u32),
        );
        *sum = sum.wrapping_add(u64::from(low).wrapping_mul(u64::from(high)));
        arm32::fence();
    }

    #[inline(always)]
    fn sums<const N: usize>(self, add: impl FnOnce(&mut [u64; N])) -> [u64; N] {
        tuning::sparing_code(
            #[inline(always)]
            move || {
                let mut sums = [self.zero(); N];
                let sums = opaque::Spilled(&mut sums);
                add(sums.0);
                opaque::copy(sums.0)
            },
        )
    }

    #[inline(always)]
    fn totals<const N: usize>(self, sums: [u64; N]) -> [u64; N] {
        sums
    }
}
