use rand_core::TryRng;

use crate::families::error::require;
use crate::families::traits::Sealed;
use crate::families::{Error, Family, Polynomial, StringHash, UniversalHash, Word};

/// The array family `V` on each block of a string, then a [`Polynomial`] on the results. The bound
/// is the sum of the layers': that of `V`, ℓ/p for ℓ coefficients, and that of `H`.
///
/// The string is padded with z zero bytes to whole blocks of little-endian words. The leading
/// coefficient is z + 1. Each block then gives the 32-bit words of its hash, the least significant
/// first, as many as the largest hash of `V` needs.
///
/// The shape is `(shape of V, shape of H)`. The key is `(key of V, key of the polynomial)`.
///
/// # Errors
///
/// Those of `V` and of [`Polynomial`], and [`Error::TooShort`] if a block has no words.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Blocked, Family, MultiplyAddShift, Nh, StringHash};
///
/// let hash = Blocked::<Nh<u64, 32>, MultiplyAddShift<u64>>::random(((), 20), &mut rng)?;
/// assert!(hash.hash(&[0; 5000]) < 1 << 20);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Blocked<V, H> {
    vector: V,
    polynomial: Polynomial<H>,
}

impl<W, const N: usize, V: UniversalHash<Input = [W; N]>, H> Blocked<V, H> {
    fn from_layers(vector: V, polynomial: Polynomial<H>) -> Result<Self, Error> {
        require(N > 0, Error::TooShort { min: 1 })?;
        Ok(Self { vector, polynomial })
    }
}

impl<V, H> Sealed for Blocked<V, H> {}

impl<W: Word, const N: usize, V, H> Family for Blocked<V, H>
where
    V: Family + UniversalHash<Input = [W; N]>,
    H: Family + UniversalHash<Input = u64>,
{
    type Shape = (V::Shape, H::Shape);
    type Key = (V::Key, (u64, H::Key));

    fn new(shape: Self::Shape, key: Self::Key) -> Result<Self, Error> {
        Self::from_layers(V::new(shape.0, key.0)?, Polynomial::new(shape.1, key.1)?)
    }

    fn random<R: TryRng + ?Sized>(shape: Self::Shape, rng: &mut R) -> Result<Self, Error> {
        Self::from_layers(V::random(shape.0, rng)?, Polynomial::random(shape.1, rng)?)
    }

    fn shape(&self) -> Self::Shape {
        (self.vector.shape(), self.polynomial.shape())
    }

    fn key(&self) -> Self::Key {
        (self.vector.key(), self.polynomial.key())
    }
}

impl<W: Word, const N: usize, V, H> StringHash for Blocked<V, H>
where
    V: UniversalHash<Input = [W; N]>,
    H: UniversalHash<Input = u64>,
{
    type Output = H::Output;

    #[inline]
    fn hash(&self, bytes: &[u8]) -> H::Output {
        self.polynomial.0.hash_blocks(&self.vector, bytes)
    }

    fn max_hash(&self) -> H::Output {
        self.polynomial.max_hash()
    }

    fn collision_bound(&self, max_len: u64) -> f64 {
        self.polynomial.0.blocks_bound(&self.vector, max_len)
    }
}
