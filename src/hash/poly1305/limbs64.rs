//! Arithmetic modulo p = 2^130 − 5 in 64-bit limbs.
//!
//! Sums of secrets use `wrapping_add` even where they cannot wrap: an overflow check is a branch.

use crate::secret::Blank;

/// The running value h = `low` + 2^128 · `high`, with `high` ≤ 4, and the multiplier r.
#[derive(Clone, Copy)]
pub(super) struct Accumulator {
    low: u128,
    high: u64,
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
            low: 0,
            high: 0,
            r: [r as u64, (r >> 64) as u64],
        }
    }

    /// h ← (h + `block` + 2^128 · `bit_128`) · r.
    #[inline(always)]
    pub(super) fn add_and_multiply(&mut self, block: u128, bit_128: bool) {
        let (low, carry) = self.low.overflowing_add(block);
        let (h0, h1) = (low as u64, (low >> 64) as u64);
        let h2 = self
            .high
            .wrapping_add(u64::from(carry))
            .wrapping_add(u64::from(bit_128));
        debug_assert!(h2 <= 6);

        // r0, r1 < 2^60. Since 4 divides r1, r1 · 2^128 ≡ 5 · r1 / 4 = s1 < 1.25 · 2^60.
        let [r0, r1] = self.r;
        let s1 = r1.wrapping_add(r1 >> 2);

        // d0, d1 < 2^126, and d2 < 6 · 2^60 + 2^62.
        let d0 = wide(h0, r0).wrapping_add(wide(h1, s1));
        let d1 = wide(h0, r1)
            .wrapping_add(wide(h1, r0))
            .wrapping_add(u128::from(h2.wrapping_mul(s1)))
            .wrapping_add(d0 >> 64);
        let d2 = h2.wrapping_mul(r0).wrapping_add((d1 >> 64) as u64);
        debug_assert!(d2 < 10 << 60);

        // The bits from 2^130 up come back times 5, which stays below 12.5 · 2^60.
        let folded = (d2 & !3).wrapping_add(d2 >> 2);
        let (low, carry) = (d1 << 64 | u128::from(d0 as u64)).overflowing_add(u128::from(folded));
        self.low = low;
        self.high = (d2 & 3).wrapping_add(u64::from(carry));
    }

    /// The low 128 bits of h mod p.
    #[inline(always)]
    pub(super) fn reduced(&self) -> u128 {
        // h < 2p, so p comes off at most once: when h + 5 reaches 2^130. Modulo 2^128 that is
        // adding 5, which needs no select.
        let (_, carry) = self.low.overflowing_add(5);
        let reached = self.high.wrapping_add(u64::from(carry)) >> 2;
        debug_assert!(reached <= 1);
        self.low.wrapping_add(u128::from(reached.wrapping_mul(5)))
    }
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a).wrapping_mul(u128::from(b))
}
