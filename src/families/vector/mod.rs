//! Families on arrays of a fixed length.

mod combined;
mod dot_product;
mod multilinear;
mod multiply_shift;
mod nh;
mod pair_multiply_shift;

pub use combined::{SumOfHashes, XorOfHashes};
pub use dot_product::DotProduct;
pub use multilinear::Multilinear;
pub(super) use multilinear::multilinear;
pub use multiply_shift::VectorMultiplyShift;
pub use nh::Nh;
pub(super) use nh::{nh_sum, nh_term};
pub use pair_multiply_shift::PairMultiplyShift;
