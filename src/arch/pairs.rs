//! NH for instruction sets that multiply one vector's words by another's: NEON and simd128.
//! They read the key in its plain order.

use super::{BLOCK_LEN, Kernel, NhKey, ROW_LEN, ReadAhead, Row, Sums, Vectors, portable};

/// The operations that it takes, implemented by the token that makes them safe.
pub(crate) trait Pairs: Copy {
    /// Four 32-bit words.
    type Words: Copy;
    /// Two 64-bit lanes.
    type Sum: Copy;

    fn empty_sum(self) -> Self::Sum;

    fn load_words(self, bytes: &[u8; 16]) -> Self::Words;

    fn xor_words(self, a: Self::Words, b: Self::Words) -> Self::Words;

    fn add_key(self, words: Self::Words, key: &[u32; 4]) -> Self::Words;

    /// `a0 a2 b0 b2` and `a1 a3 b1 b3`.
    fn unzip(self, a: Self::Words, b: Self::Words) -> [Self::Words; 2];

    /// `a0 a1 b0 b1` and `a2 a3 b2 b3`.
    fn swap_halves(self, a: Self::Words, b: Self::Words) -> [Self::Words; 2];

    /// Adds the four products of a word of `a` and the same word of `b`, in any lanes.
    fn add_products(self, sum: Self::Sum, a: Self::Words, b: Self::Words) -> Self::Sum;

    fn add_lanes(self, sum: Self::Sum) -> u64;
}

impl<P: Pairs> Kernel for P {
    #[inline(always)]
    fn nh_in_line<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        _read_ahead: ReadAhead,
    ) -> impl Sums<PASSES> {
        let mut sums = [self.zero(); PASSES];
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        let mut rows = key.rows_from(first_block);
        for [first, second] in blocks.as_flattened().as_chunks::<16>().0.as_chunks().0 {
            let Some(window) = rows.get(..PASSES + 1) else {
                break;
            };
            for (pass, sum) in sums.iter_mut().enumerate() {
                let (a, b) = (
                    self.add_key(self.load_words(first), &window[pass]),
                    self.add_key(self.load_words(second), &window[pass + 1]),
                );
                let [a, b] = if STRIDE == 2 {
                    self.swap_halves(a, b)
                } else {
                    [a, b]
                };
                *sum = self.add_products(*sum, a, b);
            }
            rows = &rows[2..];
        }
        portable::add_sums(self.totals(sums), key, first_block + blocks.len(), tail)
    }
}

/// Four lanes at a time, so that their low halves fill one vector and their high halves another.
impl<P: Pairs> Vectors for P {
    const PARTS: usize = 2;
    type Vector = [P::Words; 2];
    type Sum = P::Sum;

    #[inline(always)]
    fn zero(self) -> P::Sum {
        self.empty_sum()
    }

    #[inline(always)]
    fn load(self, row: &[u8; ROW_LEN], part: usize) -> Self::Vector {
        let [a, b] = &row.as_chunks().0.as_chunks().0[part];
        [self.load_words(a), self.load_words(b)]
    }

    #[inline(always)]
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [self.xor_words(a[0], b[0]), self.xor_words(a[1], b[1])]
    }

    #[inline(always)]
    fn add_nh(self, sum: &mut P::Sum, words: Self::Vector, key: &Row, part: usize) {
        let [a, b] = &key.as_chunks().0.as_chunks().0[part];
        let [lows, highs] = self.unzip(self.add_key(words[0], a), self.add_key(words[1], b));
        *sum = self.add_products(*sum, lows, highs);
    }

    #[inline(always)]
    fn totals<const N: usize>(self, sums: [P::Sum; N]) -> [u64; N] {
        sums.map(|sum| self.add_lanes(sum))
    }
}
