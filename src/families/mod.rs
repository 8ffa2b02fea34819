//! The classic universal hash families, for hash tables, sketches and chunking.
//!
//! A fixed hash function has inputs that always collide. A universal family has none: for any two
//! different inputs, few of its functions make them collide, so one drawn at random is unlikely to.
//!
//! ```
//! use chacha20::ChaCha20Rng;
//! use rand_core::SeedableRng;
//! use wegman::families::{Family, MultiplyAddShift, UniversalHash};
//!
//! let mut rng = ChaCha20Rng::from_seed([7; 32]); // In earnest, a secret and random seed.
//! let hash = MultiplyAddShift::<u64>::random(10, &mut rng)?;
//! assert!(hash.hash(&42) < 1024);
//! assert_eq!(hash.collision_bound(), 1.0 / 1024.0);
//!
//! let restored = MultiplyAddShift::<u64>::new(hash.shape(), hash.key())?;
//! assert_eq!(restored.hash(&42), hash.hash(&42));
//! # Ok::<(), wegman::families::Error>(())
//! ```
//!
//! With the `getrandom` feature, `generate(10)` draws from the operating system instead. Every type
//! below is made through [`Family`] and used through the trait of its row.
//!
//! | Input | Trait | Families |
//! |---|---|---|
//! | An integer | [`UniversalHash`] | [`CarterWegman`], [`MultiplyModPrime`], [`MultiplyShift`], [`MultiplyAddShift`], [`WideMultiplyAddShift`], [`KIndependent`], [`BinaryMatrix`], [`Tabulation`] |
//! | An array | [`UniversalHash`] | [`SumOfHashes`], [`XorOfHashes`], [`VectorMultiplyShift`], [`Multilinear`], [`PairMultiplyShift`], [`DotProduct`], [`Nh`] |
//! | A byte string | [`StringHash`] | [`Polynomial`], [`Blocked`] |
//! | A sliding window | [`RollingHash`] | [`RabinKarp`], [`RabinFingerprint`], [`Buzhash`] |
//!
//! For a `HashMap` or a `HashSet`, use [`UniversalState`].
//!
//! # Notation
//!
//! w is the number of bits in a [`Word`], p a prime [`Modulus`], and m the number of bins: 2^M for
//! a hash of M bits. A family is *strongly universal* if the hashes of any two different inputs
//! are uniform and independent. Any selection of such a hash's bits is strongly universal too,
//! whereas a merely universal family promises nothing about a part of its output. Bounds are
//! reported as `f64`, and so are exact only to its precision.
//!
//! # Security
//!
//! **None of these authenticates.** A bound holds only for inputs chosen without knowledge of the
//! key, and a few outputs are often enough to work the key out. The code is not constant-time and
//! does not wipe its keys, though `Debug` never shows them.

mod draw;
mod error;
mod hidden;
mod integer;
mod keystream;
mod modulus;
mod output_bits;
mod prime;
mod rolling;
mod state;
mod string;
mod traits;
mod vector;
mod word;

#[cfg(test)]
mod counting;

pub use error::Error;
pub use integer::{
    BinaryMatrix, CarterWegman, KIndependent, MultiplyAddShift, MultiplyModPrime, MultiplyShift,
    Tabulation, WideMultiplyAddShift,
};
pub use modulus::{Mersenne61, Mersenne89, Modulus};
pub use prime::Prime;
pub use rolling::{Buzhash, RabinFingerprint, RabinKarp, RollingHash, Window};
pub use state::{UniversalHasher, UniversalState};
pub use string::{Blocked, Polynomial, StringHash};
pub use traits::{DifferenceUniversal, Family, UniversalHash, XorUniversal};
pub use vector::{
    DotProduct, Multilinear, Nh, PairMultiplyShift, SumOfHashes, VectorMultiplyShift, XorOfHashes,
};
pub use word::Word;

#[cfg(all(doctest, feature = "getrandom"))]
#[doc = include_str!("../../docs/families.md")]
struct Manual;
