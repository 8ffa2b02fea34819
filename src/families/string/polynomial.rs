use rand_core::TryRng;

use super::horner::Horner;
use crate::families::traits::Sealed;
use crate::families::{Error, Family, Mersenne61, Modulus, StringHash, UniversalHash, draw};

/// A string's 32-bit words as the coefficients of a polynomial modulo p = 2^61 − 1, evaluated at a
/// random point r and then hashed by the integer family `H`. For strings of at most ℓ words, the
/// bound is that of `H` plus ℓ/p.
///
/// The string is padded with z zero bytes, from 0 to 3, and read as little-endian words x_1 to x_ℓ.
/// The value is `(z + 1)·r^ℓ + x_1·r^(ℓ−1) + … + x_ℓ`, whose leading term binds the length.
///
/// The shape is that of `H`. The key is `(r, key of H)`, with r below p.
///
/// # Errors
///
/// Those of `H`, and [`Error::KeyOutOfRange`].
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, MultiplyAddShift, Polynomial, StringHash};
///
/// let hash = Polynomial::<MultiplyAddShift<u64>>::random(32, &mut rng)?;
/// assert_ne!(hash.hash(b"abc"), hash.hash(b"abc\0"));
/// assert!(hash.collision_bound(1 << 20) < 2.4e-10);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Polynomial<H>(pub(super) Horner<H, u32, Mersenne61>);

impl<H> Sealed for Polynomial<H> {}

impl<H: Family + UniversalHash<Input = u64>> Family for Polynomial<H> {
    type Shape = H::Shape;
    type Key = (u64, H::Key);

    fn new(shape: H::Shape, (point, key): Self::Key) -> Result<Self, Error> {
        Horner::new(Mersenne61, point, H::new(shape, key)?).map(Self)
    }

    fn random<R: TryRng + ?Sized>(shape: H::Shape, rng: &mut R) -> Result<Self, Error> {
        let point = draw::below(Mersenne61.get(), rng)?;
        Horner::new(Mersenne61, point, H::random(shape, rng)?).map(Self)
    }

    fn shape(&self) -> H::Shape {
        self.0.last.shape()
    }

    fn key(&self) -> Self::Key {
        (self.0.point.0, self.0.last.key())
    }
}

impl<H: UniversalHash<Input = u64>> StringHash for Polynomial<H> {
    type Output = H::Output;

    #[inline]
    fn hash(&self, bytes: &[u8]) -> H::Output {
        self.0.hash_words(bytes)
    }

    fn max_hash(&self) -> H::Output {
        self.0.last.max_hash()
    }

    fn collision_bound(&self, max_len: u64) -> f64 {
        self.0.words_bound(max_len)
    }
}
