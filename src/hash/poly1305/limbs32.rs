//! Arithmetic modulo p = 2^130 − 5 in 32-bit limbs.
//!
//! Sums of secrets use `wrapping_add` even where they cannot wrap: an overflow check is a branch.

use crate::{secret::Blank, words};

/// The running value h, with `h[4]` ≤ 4, and the multiplier r, lowest limb first.
#[derive(Clone, Copy)]
pub(super) struct Accumulator {
    h: [u32; 5],
    r: [u32; 4],
}

impl Blank for Accumulator {
    const BLANK: Self = Self::new(0);
}

impl Accumulator {
    /// `r` must be clamped.
    #[inline(always)]
    pub(super) const fn new(r: u128) -> Self {
        Self {
            h: [0; 5],
            r: words::split(r),
        }
    }

    /// h ← (h + `block` + 2^128 · `bit_128`) · r.
    pub(super) fn add_and_multiply(&mut self, block: u128, bit_128: bool) {
        let [m0, m1, m2, m3] = words::split(block);
        let [h0, h1, h2, h3, h4] = add(self.h, [m0, m1, m2, m3, u32::from(bit_128)]);
        debug_assert!(h4 <= 6);

        // Each r < 2^28. Since 4 divides r1, r2 and r3, r · 2^128 ≡ 5 · r / 4 = s < 1.25 · 2^28.
        let [r0, r1, r2, r3] = self.r;
        let (s1, s2, s3) = (
            r1.wrapping_add(r1 >> 2),
            r2.wrapping_add(r2 >> 2),
            r3.wrapping_add(r3 >> 2),
        );

        // Each column is below 5 · 2^60; d3, with no s beside a full limb, is below 2^62 + 2^33.
        let column = |carry: u64, top: u32, [a, b, c, d]: [u32; 4]| {
            (carry >> 32)
                .wrapping_add(u64::from(h4.wrapping_mul(top)))
                .wrapping_add(wide(h0, a))
                .wrapping_add(wide(h1, b))
                .wrapping_add(wide(h2, c))
                .wrapping_add(wide(h3, d))
        };
        let d0 = column(0, 0, [r0, s3, s2, s1]);
        let d1 = column(d0, s1, [r1, r0, s3, s2]);
        let d2 = column(d1, s2, [r2, r1, r0, s3]);
        let d3 = column(d2, s3, [r3, r2, r1, r0]);
        let d4 = h4.wrapping_mul(r0).wrapping_add((d3 >> 32) as u32);
        debug_assert!(d4 < 11 << 28);

        // The bits from 2^130 up come back times 5, which stays below 13.75 · 2^28.
        let folded = (d4 & !3).wrapping_add(d4 >> 2);
        self.h = add(
            [d0 as u32, d1 as u32, d2 as u32, d3 as u32, d4 & 3],
            [folded, 0, 0, 0, 0],
        );
    }

    /// The low 128 bits of h mod p.
    pub(super) fn reduced(&self) -> u128 {
        // h < 2p, so p comes off at most once: when h + 5 reaches 2^130. Modulo 2^128 that is
        // adding 5, which needs no select.
        let reached = add(self.h, [5, 0, 0, 0, 0])[4] >> 2;
        debug_assert!(reached <= 1);
        let [h0, h1, h2, h3, _] = add(self.h, [reached.wrapping_mul(5), 0, 0, 0, 0]);
        words::join([h0, h1, h2, h3])
    }
}

#[inline(always)]
fn add(a: [u32; 5], b: [u32; 5]) -> [u32; 5] {
    let mut sum = 0u64;
    let mut limb = |i: usize| {
        sum = (sum >> 32)
            .wrapping_add(u64::from(a[i]))
            .wrapping_add(u64::from(b[i]));
        sum as u32
    };
    [limb(0), limb(1), limb(2), limb(3), limb(4)]
}

#[inline(always)]
fn wide(a: u32, b: u32) -> u64 {
    u64::from(a).wrapping_mul(u64::from(b))
}
