//! Families on one word.

mod binary_matrix;
mod carter_wegman;
mod k_independent;
mod multiply_add_shift;
mod multiply_mod_prime;
mod multiply_shift;
mod tabulation;
mod wide_multiply_add_shift;

pub use binary_matrix::BinaryMatrix;
pub use carter_wegman::CarterWegman;
pub use k_independent::KIndependent;
pub use multiply_add_shift::MultiplyAddShift;
pub use multiply_mod_prime::MultiplyModPrime;
pub use multiply_shift::MultiplyShift;
pub use tabulation::Tabulation;
pub use wide_multiply_add_shift::WideMultiplyAddShift;
