//! The coded hash's operations.
//!
//! It multiplies each word's low half by its high half, so the halves go to separate vectors. XOR
//! acts on each half alone, so only the eight data words are split, as they are loaded. The key is
//! split once, when it is made.

use super::Pairs;
use crate::arch::{ROW_LEN, Row, Vectors};

/// Splits each part of each row, as [`Vectors::load`] splits a message's.
#[inline(always)]
pub(in crate::arch) fn arrange_rows(cpu: impl Pairs, rows: &mut [Row]) {
    for [a, b] in rows.as_flattened_mut().as_chunks_mut().0.as_chunks_mut().0 {
        let [lows, highs] = cpu.unzip(cpu.load_words(a), cpu.load_words(b));
        cpu.store_words(lows, a);
        cpu.store_words(highs, b);
    }
}

impl<P: Pairs> Vectors for P {
    const PARTS: usize = 2;
    /// The low halves of four lanes, and their high halves.
    type Vector = [P::Words; 2];
    type Sum = P::Sum;

    #[inline(always)]
    fn zero(self) -> P::Sum {
        self.empty_sum()
    }

    #[inline(always)]
    fn load(self, row: &[u8; ROW_LEN], part: usize) -> Self::Vector {
        let [a, b] = self.load_pair(&row.as_chunks().0.as_chunks().0[part]);
        self.unzip(a, b)
    }

    #[inline(always)]
    fn padding(self) -> Self::Vector {
        [self.zeros(); 2]
    }

    #[inline(always)]
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [self.xor_words(a[0], b[0]), self.xor_words(a[1], b[1])]
    }

    #[inline(always)]
    fn add_nh(self, sum: &mut P::Sum, [lows, highs]: Self::Vector, key: &Row, part: usize) {
        let [low_key, high_key] = &key.as_chunks().0.as_chunks().0[part];
        let (lows, highs) = (self.add_key(lows, low_key), self.add_key(highs, high_key));
        *sum = self.add_products(*sum, lows, highs);
    }

    #[inline(always)]
    fn ready_rows<const N: usize>(self, key: &[Row; N]) -> &[Row; N] {
        self.ready_key(key)
    }

    #[inline(always)]
    fn add_rows<'a, const N: usize>(
        self,
        sums: &mut [P::Sum; N],
        key: &[Row; N],
        row: impl Fn(usize) -> &'a [u8; ROW_LEN],
    ) -> bool {
        let rows = [
            row(0),
            row(1),
            row(2),
            row(3),
            row(4),
            row(5),
            row(6),
            row(7),
        ];
        self.framed(
            #[inline(always)]
            move || self.add_encoded(sums, key, rows),
        )
    }

    #[inline(always)]
    fn totals<const N: usize>(self, sums: [P::Sum; N]) -> [u64; N] {
        sums.map(|sum| self.add_lanes(sum))
    }

    #[inline(always)]
    fn last_row(self, bytes: &[u8], len: usize) -> [u8; ROW_LEN] {
        let mut row = [0; ROW_LEN];
        for (place, words) in row
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(self.load_last::<4>(bytes, len))
        {
            *place = self.to_bytes(words);
        }
        row
    }
}
