use rand_core::TryRng;

use super::carter_wegman::{CarterWegman, draw_multiplier};
use crate::families::traits::Sealed;
use crate::families::{Error, Family, Modulus, UniversalHash, Word};

/// `(a·x mod p) mod m`: [`CarterWegman`] without b. The bound is 2/m.
///
/// The shape is `(p, m)`. The key is a, from 1 to p − 1.
///
/// # Errors
///
/// Those of [`CarterWegman`].
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, Mersenne61, MultiplyModPrime, UniversalHash};
///
/// let hash = MultiplyModPrime::<u32, _>::random((Mersenne61, 1000), &mut rng)?;
/// assert_eq!(hash.collision_bound(), 0.002);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MultiplyModPrime<W: Word, P: Modulus>(CarterWegman<W, P>);

impl<W: Word, P: Modulus> Sealed for MultiplyModPrime<W, P> {}

impl<W: Word, P: Modulus> Family for MultiplyModPrime<W, P> {
    type Shape = (P, u64);
    type Key = P::Residue;

    fn new(shape: (P, u64), a: P::Residue) -> Result<Self, Error> {
        CarterWegman::new(shape, (a, P::Residue::default())).map(Self)
    }

    fn random<R: TryRng + ?Sized>((modulus, bins): (P, u64), rng: &mut R) -> Result<Self, Error> {
        Self::new((modulus, bins), draw_multiplier(modulus, rng)?)
    }

    fn shape(&self) -> (P, u64) {
        self.0.shape()
    }

    fn key(&self) -> P::Residue {
        self.0.key().0
    }
}

impl<W: Word, P: Modulus> UniversalHash for MultiplyModPrime<W, P> {
    type Input = W;
    type Output = u64;

    #[inline]
    fn hash(&self, x: &W) -> u64 {
        self.0.hash(x)
    }

    fn max_hash(&self) -> u64 {
        self.0.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        (2.0 * self.0.collision_bound()).min(1.0)
    }
}
