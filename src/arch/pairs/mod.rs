//! The kernels for instruction sets that multiply one vector's words by another's: NEON and
//! simd128.

mod classic;
mod coded;

pub(super) use coded::arrange_rows;

use super::{DATA_WORDS, ROW_LEN, Row, vectors};

const VECTOR_LEN: usize = 16;

/// The operations that they take, implemented by the token that makes them safe.
pub(crate) trait Pairs: Copy {
    /// Four 32-bit words.
    type Words: Copy;
    /// Two 64-bit lanes.
    type Sum: Copy;

    fn empty_sum(self) -> Self::Sum;

    fn zeros(self) -> Self::Words;

    fn load_bytes(self, bytes: &[u8; VECTOR_LEN]) -> Self::Words;

    #[inline(always)]
    fn load_pair(self, [a, b]: &[[u8; VECTOR_LEN]; 2]) -> [Self::Words; 2] {
        [self.load_bytes(a), self.load_bytes(b)]
    }

    fn to_bytes(self, words: Self::Words) -> [u8; VECTOR_LEN];

    fn load_words(self, words: &[u32; 4]) -> Self::Words;

    fn store_words(self, words: Self::Words, out: &mut [u32; 4]);

    /// `key`, made ready for [`add_key`](Self::add_key) to read its parts. It may panic unless
    /// `key` is aligned to a vector.
    fn ready_key<T>(self, key: &T) -> &T;

    fn add_key(self, words: Self::Words, key: &[u32; 4]) -> Self::Words;

    fn xor_words(self, a: Self::Words, b: Self::Words) -> Self::Words;

    /// Drops the first `bytes`, at most 64, and fills up with zeros.
    fn slide_down(self, words: Self::Words, bytes: u8) -> Self::Words;

    /// `a0 a2 b0 b2` and `a1 a3 b1 b3`.
    fn unzip(self, a: Self::Words, b: Self::Words) -> [Self::Words; 2];

    /// `a0 a1 b0 b1` and `a2 a3 b2 b3`.
    fn swap_halves(self, a: Self::Words, b: Self::Words) -> [Self::Words; 2];

    /// Adds the four products of a word of `a` and the same word of `b`, in any lanes.
    fn add_products(self, sum: Self::Sum, a: Self::Words, b: Self::Words) -> Self::Sum;

    /// See [`Vectors::add_rows`](super::Vectors::add_rows).
    #[inline(always)]
    fn add_encoded<const N: usize>(
        self,
        _sums: &mut [Self::Sum; N],
        _key: &[Row; N],
        _rows: [&[u8; ROW_LEN]; DATA_WORDS],
    ) -> bool {
        false
    }

    fn add_lanes(self, sum: Self::Sum) -> u64;

    /// The last `len` of `bytes`, fewer than fill `N` vectors, and then zeros. A load that would
    /// pass the end is made earlier, and its bytes slide down.
    #[inline(always)]
    fn load_last<const N: usize>(self, bytes: &[u8], len: usize) -> [Self::Words; N] {
        let mut last = [self.zeros(); N];
        let Some(furthest) = bytes.len().checked_sub(VECTOR_LEN) else {
            last[0] = self.load_bytes(&vectors::padded(bytes, len));
            return last;
        };
        for (i, words) in last.iter_mut().enumerate() {
            let start = bytes.len() - len + i * VECTOR_LEN;
            let at = start.min(furthest);
            if let Some(loaded) = bytes[at..].first_chunk() {
                *words = self.slide_down(self.load_bytes(loaded), (start - at) as u8);
            }
        }
        last
    }
}

/// Each byte's own place, for [`Pairs::slide_down`] to look up.
pub(super) const PLACES: [u8; VECTOR_LEN] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
