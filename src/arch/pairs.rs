//! NH for instruction sets that multiply one vector's words by another's: NEON and simd128.
//! They read the key in its plain order.

use super::{BLOCK_LEN, Kernel, NhKey, Sums, portable};

/// The operations that it takes, implemented by the token that makes them safe.
pub(super) trait Pairs: Copy {
    /// Four 32-bit words.
    type Words: Copy;
    /// Two 64-bit lanes.
    type Sum: Copy;

    fn zero(self) -> Self::Sum;

    fn add_key(self, message: &[u8; 16], key: &[u32; 4]) -> Self::Words;

    /// `a0 a1 b0 b1` and `a2 a3 b2 b3`.
    fn swap_halves(self, a: Self::Words, b: Self::Words) -> [Self::Words; 2];

    /// Adds the four products of a word of `a` and the same word of `b`, in any lanes.
    fn add_products(self, sum: Self::Sum, a: Self::Words, b: Self::Words) -> Self::Sum;

    fn add_lanes(self, sum: Self::Sum) -> u64;
}

impl<P: Pairs> Kernel for P {
    #[inline(always)]
    fn nh<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        _each_block: impl Fn(usize),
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
                    self.add_key(first, &window[pass]),
                    self.add_key(second, &window[pass + 1]),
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
        portable::add_sums(
            sums.map(|sum| self.add_lanes(sum)),
            key,
            first_block + blocks.len(),
            tail,
        )
    }
}
