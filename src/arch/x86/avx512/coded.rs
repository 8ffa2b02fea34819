//! A whole block of the coded hash, in the order that keeps Zen 4's vector units full.
//!
//! The arithmetic is that of [`Vectors::add_nh`]. Only the order is chosen here, by measurement,
//! and it is worth a tenth of the time.

use super::Avx512;
use crate::arch::{
    DATA_WORDS, KeptRows, ROW_LEN, Row, Vectors, opaque,
    x86::{intrinsics::*, wide::Wide},
};

/// How many words get their key before the first is multiplied.
const LEAD: usize = 5;

impl Avx512 {
    /// See [`Vectors::add_block`].
    #[inline(always)]
    pub(super) fn add_in_stages<const N: usize>(
        self,
        sums: &mut [__m512i; N],
        key: &[Row; N],
        rows: &[[u8; ROW_LEN]; DATA_WORDS],
        kept: Option<KeptRows<Self>>,
        encode: impl FnOnce([__m512i; DATA_WORDS]) -> [__m512i; N],
    ) -> KeptRows<Self> {
        // The hardware prefetches well only if the rows are read in order.
        let mut data = [self.zero(); DATA_WORDS];
        for (words, row) in data.iter_mut().zip(rows) {
            *words = self.in_order(self.load(row, 0));
        }
        let mut words = encode(data);
        for parity in words[DATA_WORDS..].iter_mut().rev() {
            *parity = self.in_order(*parity);
        }

        // Loads are nearly as scarce as arithmetic, and row 2·j + 1 is the next block's row 2·j.
        let (key, mut keeping) = (opaque::reference(key), [self.zero(); _]);
        // Spelled out: the compiler would keep a loop, and with it the words in memory.
        macro_rules! steps {
            ($($step:literal)*) => { $(
                if let Some(pairs) = words.get_mut(usize::wrapping_sub($step, LEAD)) {
                    *pairs = self.multiply_halves(*pairs);
                }
                if let (Some(words), Some(row)) = (words.get_mut($step), key.get($step)) {
                    let row = match kept.as_ref().and_then(|kept| kept.get($step / 2)) {
                        Some(row) if $step % 2 == 0 => *row,
                        _ => self.load_key(row),
                    };
                    if let Some(place) = keeping.get_mut($step / 2) {
                        *place = row;
                    }
                    // SAFETY: `self` proves AVX-512.
                    *words = self.in_order(unsafe { _mm512_add_epi32(*words, row) });
                }
            )* };
        }
        const { assert!(N + LEAD <= 18) };
        steps!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17);
        for (sum, products) in sums.iter_mut().zip(words) {
            // SAFETY: `self` proves AVX-512.
            *sum = self.in_order(unsafe { _mm512_add_epi64(*sum, products) });
        }
        keeping
    }

    #[inline(always)]
    fn multiply_halves(self, pairs: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        self.in_order(unsafe { _mm512_mul_epu32(pairs, self.high_halves(pairs)) })
    }

    /// `vector`, computed after those that came through here before it.
    #[inline(always)]
    pub(super) fn in_order(self, vector: __m512i) -> __m512i {
        #[target_feature(enable = "avx512f")]
        #[inline]
        fn pass(mut vector: __m512i) -> __m512i {
            // SAFETY: the assembly is empty.
            #[cfg(not(miri))]
            unsafe {
                core::arch::asm!("/* {} */", inout(zmm_reg) vector, options(nomem, nostack, preserves_flags));
            }
            vector
        }
        // SAFETY: `self` proves AVX-512.
        unsafe { pass(vector) }
    }
}
