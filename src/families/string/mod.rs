//! Families on byte strings of any length.

mod blocked;
pub(super) mod horner;
mod polynomial;

pub use blocked::Blocked;
pub use polynomial::Polynomial;

use super::traits::Sealed;
use super::word::Unsigned;

/// A hash function on byte strings of any length. This trait is sealed.
pub trait StringHash: Sealed {
    /// An unsigned integer: that of the integer family that comes last.
    type Output: Unsigned;

    /// Hashes `bytes` to a value from 0 to [`max_hash`](Self::max_hash).
    fn hash(&self, bytes: &[u8]) -> Self::Output;

    /// The number of bins, less one.
    fn max_hash(&self) -> Self::Output;

    /// An upper bound on the probability, over the key, that two given different strings of at
    /// most `max_len` bytes collide. Their lengths may differ.
    fn collision_bound(&self, max_len: u64) -> f64;
}
