//! Arithmetic modulo p = 2^130 − 5 in 64-bit limbs.
//!
//! Sums of secrets use `wrapping_add` even where they cannot wrap: an overflow check is a branch.

use crate::{arch::opaque, secret::Blank};

/// The running value h and the multiplier r, lowest limb first.
///
/// h is only reduced as far as `h[2]` < 6 · 2^60. Its bits from 2^130 up are folded back by the
/// next multiplication, which keeps that step off the chain from block to block.
#[derive(Clone, Copy)]
pub(super) struct Accumulator {
    h: [u64; 3],
    r: [u64; 2],
}

impl Blank for Accumulator {
    const BLANK: Self = Self::new(0);
}

impl Accumulator {
    /// `r` must be clamped.
    #[inline(always)]
    pub(super) const fn new(r: u128) -> Self {
        Self {
            h: [0; 3],
            r: [r as u64, (r >> 64) as u64],
        }
    }

    /// h ← (h + `block` + 2^128 · `bit_128`) · r.
    #[inline(always)]
    pub(super) fn add_and_multiply(&mut self, block: u128, bit_128: bool) {
        let (low, carry) = self.low().overflowing_add(block);
        let (h0, h1) = (low as u64, (low >> 64) as u64);
        let h2 = self.h[2]
            .wrapping_add(opaque::carry(carry))
            .wrapping_add(u64::from(bit_128));

        // r0, r1 < 2^60, and 2^130 ≡ 5. Since 4 divides r1, r1 · 2^128 ≡ 5 · r1 / 4 = s1.
        let [r0, r1] = self.r;
        let (s0, s1) = (r0.wrapping_mul(5), r1.wrapping_add(r1 >> 2));

        // In units of 2^124: d0 < 1 + 1.25 + 0.47, and d1 < 1 + 1 + 3 + 0.47.
        let d0 = wide(h0, r0)
            .wrapping_add(wide(h1, s1))
            .wrapping_add(wide(h2 >> 2, s0));
        let d1 = wide(h0, r1)
            .wrapping_add(wide(h1, r0))
            .wrapping_add(u128::from((h2 & 3).wrapping_mul(r0)) << 64)
            .wrapping_add(wide(h2, s1));
        let upper = d1.wrapping_add(d0 >> 64);
        self.h = [d0 as u64, upper as u64, (upper >> 64) as u64];
        debug_assert!(self.h[2] < 6 << 60);
    }

    /// The low 128 bits of h mod p.
    #[inline(always)]
    pub(super) fn reduced(&self) -> u128 {
        // Folding the bits from 2^130 up leaves less than 2^130 + 2^63, so p comes off at most
        // once: when adding 5 reaches 2^130. Modulo 2^128, taking it off is adding that 5.
        let h2 = self.h[2];
        let folded = (h2 & !3).wrapping_add(h2 >> 2);
        let (plus_5, carry) = self
            .low()
            .overflowing_add(u128::from(folded.wrapping_add(5)));
        let reached = (h2 & 3).wrapping_add(opaque::carry(carry)) >> 2;
        debug_assert!(reached <= 1);
        plus_5.wrapping_sub(u128::from((reached ^ 1).wrapping_mul(5)))
    }

    #[inline(always)]
    fn low(&self) -> u128 {
        u128::from(self.h[1]) << 64 | u128::from(self.h[0])
    }
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a).wrapping_mul(u128::from(b))
}
