//! POLY (RFC 4418, 5.3.2) for 64-bit and 128-bit words.
//!
//! A word m whose top 32 bits are all set may not fit the field, so the RFC hashes the marker
//! p − 1 and then m − offset in its place. Whether that happens depends on the key. The two steps
//! are one with other constants,
//!
//! ```text
//! k · (k·y + p − 1) + m − offset  ≡  k² · y + (m − offset − k)
//! ```
//!
//! so every word takes one multiplication, and a mask chooses the operands.

use core::hint::black_box;

use crate::secret::Blank;

macro_rules! poly_key {
    ($name:ident, $word:ty, $offset:literal, $mul_add:ident) => {
        #[doc = concat!("A key for POLY modulo p = 2^w − ", $offset, ", with its square.")]
        #[derive(Clone, Copy)]
        pub(super) struct $name {
            k: $word,
            k_squared: $word,
        }

        impl Blank for $name {
            const BLANK: Self = Self { k: 0, k_squared: 0 };
        }

        impl $name {
            /// Keeps the low 25 bits of each 32 of `key`, as L2-HASH says.
            pub(super) fn new(key: $word) -> Self {
                let k = key & const { <$word>::MAX / 0xffff_ffff * 0x01ff_ffff };
                Self {
                    k,
                    k_squared: Self::mul_add_mod(k, k, 0),
                }
            }

            /// The hash after `word`. Like `y`, the result may be p or more.
            #[inline(always)]
            pub(super) fn step(&self, y: $word, word: $word) -> $word {
                let top = (word >> (<$word>::BITS - 32)) as u64;
                // Opaque, so that the compiler cannot make a branch of the selection.
                let marked = black_box(top.wrapping_add(1) >> 32);
                let mask = <$word>::from(marked).wrapping_neg();
                let multiplier = self.k ^ (mask & (self.k ^ self.k_squared));
                // A marked word is far above k + offset, so this never borrows.
                let addend = word.wrapping_sub(mask & self.k.wrapping_add($offset));
                Self::mul_add_mod(multiplier, y, addend)
            }

            /// `y` mod p.
            #[inline(always)]
            pub(super) fn reduce(y: $word) -> $word {
                let (_, at_least_p) = $mul_add(y, 1, $offset);
                y.wrapping_add(black_box(at_least_p).wrapping_mul($offset))
            }

            /// A word congruent to a · b + c. Each overflow comes back times the offset.
            #[inline(always)]
            fn mul_add_mod(a: $word, b: $word, c: $word) -> $word {
                let (low, high) = $mul_add(a, b, c);
                let (low, high) = $mul_add(high, $offset, low);
                debug_assert!(high <= $offset);
                let (low, high) = $mul_add(high, $offset, low);
                debug_assert!(high == 0 || (high == 1 && low < $offset * $offset));
                low.wrapping_add(high.wrapping_mul($offset))
            }
        }
    };
}

poly_key!(Key64, u64, 59, mul_add_64);
poly_key!(Key128, u128, 159, mul_add_128);

/// The low and high words of a · b + c, which always fits two.
#[inline(always)]
fn mul_add_64(a: u64, b: u64, c: u64) -> (u64, u64) {
    halves(
        u128::from(a)
            .wrapping_mul(u128::from(b))
            .wrapping_add(u128::from(c)),
    )
}

/// The low and high words of a · b + c, which always fits two.
#[inline(always)]
fn mul_add_128(a: u128, b: u128, c: u128) -> (u128, u128) {
    // A product of two halves has room for two more halves.
    let part = |a: u64, b: u64, c: u64, d: u64| {
        let product = u128::from(a).wrapping_mul(u128::from(b));
        halves(
            product
                .wrapping_add(u128::from(c))
                .wrapping_add(u128::from(d)),
        )
    };
    let ((a0, a1), (b0, b1), (c0, c1)) = (halves(a), halves(b), halves(c));
    let (w0, carry) = part(a0, b0, c0, 0);
    let (w1, w2) = part(a1, b0, c1, carry);
    let (w1, carry) = part(a0, b1, w1, 0);
    let (w2, w3) = part(a1, b1, w2, carry);
    (join(w1, w0), join(w3, w2))
}

#[inline(always)]
fn halves(value: u128) -> (u64, u64) {
    (value as u64, (value >> 64) as u64)
}

#[inline(always)]
pub(super) fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}
