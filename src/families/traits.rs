use core::fmt::Debug;

use rand_core::TryRng;

use super::Error;
use super::word::Unsigned;

/// Keeps the public traits closed, so that every bound they report is one that this crate tests.
pub trait Sealed {}

/// A family of hash functions. A value of the type is one function of the family.
///
/// The same shape with the same key, or with the same seeded generator, gives the same function on
/// every platform and in every release. This trait is sealed.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Error, Family, MultiplyShift, Tabulation, UniversalHash};
///
/// fn bin_of_42<H>(shape: H::Shape, rng: &mut impl rand_core::Rng) -> Result<u64, Error>
/// where
///     H: Family + UniversalHash<Input = u32, Output = u64>,
/// {
///     Ok(H::random(shape, rng)?.hash(&42))
/// }
///
/// assert!(bin_of_42::<MultiplyShift<u32>>(8, &mut rng)? < 256);
/// assert!(bin_of_42::<Tabulation<u32>>(8, &mut rng)? < 256);
/// # Ok::<(), Error>(())
/// ```
pub trait Family: Sealed + Clone + Debug {
    /// The parameters that you choose, such as the number of bins. They need not be secret.
    type Shape: Copy + Debug;

    /// The parameters that are drawn at random, as plain integers for storing.
    type Key: Clone;

    /// Rebuilds a function from stored parameters. The bound holds if the key was drawn at random.
    ///
    /// # Errors
    ///
    /// Refuses a shape that voids the bound, and any key that [`random`](Self::random) could not
    /// have drawn. Each family lists its reasons.
    fn new(shape: Self::Shape, key: Self::Key) -> Result<Self, Error>;

    /// Draws a function uniformly from the family. `rng` is a generator of `rand_core` 0.10, such
    /// as `rand::rng()` of `rand` 0.10.
    ///
    /// # Errors
    ///
    /// Refuses the same shapes as [`new`](Self::new). Gives [`Error::GeneratorFailed`] if `rng`
    /// fails.
    fn random<R: TryRng + ?Sized>(shape: Self::Shape, rng: &mut R) -> Result<Self, Error>;

    /// Draws a function with the operating system's generator: ChaCha20 stretches a fresh seed to
    /// the size of the key. Needs the `getrandom` feature.
    ///
    /// # Errors
    ///
    /// Refuses the same shapes as [`new`](Self::new). Gives [`Error::GeneratorFailed`] if the
    /// system gives no random bytes.
    ///
    /// # Examples
    ///
    /// ```
    /// use wegman::families::{Family, Tabulation, UniversalHash};
    ///
    /// let hash = Tabulation::<u32>::generate(8)?;
    /// assert!(hash.hash(&42) < 256);
    /// # Ok::<(), wegman::families::Error>(())
    /// ```
    #[cfg(feature = "getrandom")]
    fn generate(shape: Self::Shape) -> Result<Self, Error> {
        Self::random(shape, &mut super::keystream::Keystream::from_system()?)
    }

    /// The shape that this function was made with.
    fn shape(&self) -> Self::Shape;

    /// The key. Whoever learns it can choose inputs that collide.
    fn key(&self) -> Self::Key;
}

/// A hash function on inputs of a fixed size. This trait is sealed.
pub trait UniversalHash: Sealed {
    /// A word or an array. The bound covers every value of the type.
    type Input;

    /// An unsigned integer: `u64` wherever you choose the number of bins or bits.
    type Output: Unsigned;

    /// Hashes `input` to a value from 0 to [`max_hash`](Self::max_hash).
    fn hash(&self, input: &Self::Input) -> Self::Output;

    /// The number of bins, less one.
    fn max_hash(&self) -> Self::Output;

    /// An upper bound on the probability, over the key, that two given different inputs collide.
    fn collision_bound(&self) -> f64;
}

/// For different x and y, `h(x) − h(y)` is uniform modulo the number of bins.
///
/// [`SumOfHashes`](super::SumOfHashes) needs this of its parts.
pub trait DifferenceUniversal: UniversalHash {}

/// For different x and y, `h(x) XOR h(y)` is uniform over the bins, a power of two in number.
///
/// [`XorOfHashes`](super::XorOfHashes) needs this of its parts.
pub trait XorUniversal: UniversalHash {}
