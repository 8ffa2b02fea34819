//! The operations of the vector dot products.

use crate::arch::Vectors;

/// What a dot product takes beyond the first layer's operations.
pub(super) trait Wide: Vectors<Sum = <Self as Vectors>::Vector> {
    fn load_words(self, row: &[u64; 8], part: usize) -> Self::Vector;

    /// Each lane's high half, in the place of its low one. The rest may be anything.
    fn high_halves(self, words: Self::Vector) -> Self::Vector;

    /// Adds the product of the low halves of `a` and `b`, in each lane.
    fn add_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}
