use core::marker::PhantomData;

use rand_core::TryRng;

use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::modulus::{bin_of, max_residue, require_above_inputs, require_residues};
use crate::families::traits::Sealed;
use crate::families::word::Unsigned;
use crate::families::{Error, Family, Modulus, UniversalHash, Word, draw};

/// Carter and Wegman's `((a·x + b) mod p) mod m`, for any number of bins. The bound is 1/m.
///
/// The shape is `(p, m)`. The key is `(a, b)`, both below p, with a ≠ 0.
///
/// # Errors
///
/// [`Error::ZeroBins`], [`Error::ZeroMultiplier`], [`Error::KeyOutOfRange`], and
/// [`Error::ModulusTooSmall`] unless p exceeds every `W`.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{CarterWegman, Family, Mersenne89, UniversalHash};
///
/// let hash = CarterWegman::<u64, _>::random((Mersenne89, 1000), &mut rng)?;
/// assert!(hash.hash(&u64::MAX) < 1000);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CarterWegman<W: Word, P: Modulus> {
    modulus: P,
    bins: u64,
    key: Hidden<(P::Residue, P::Residue)>,
    input: PhantomData<W>,
}

/// Draws a from 1 to p − 1.
pub(super) fn draw_multiplier<P: Modulus, R: TryRng + ?Sized>(
    modulus: P,
    rng: &mut R,
) -> Result<P::Residue, Error> {
    let less_one = draw::below(max_residue(modulus), rng)?;
    Ok(Unsigned::truncate(less_one.into() + 1))
}

impl<W: Word, P: Modulus> Sealed for CarterWegman<W, P> {}

impl<W: Word, P: Modulus> Family for CarterWegman<W, P> {
    type Shape = (P, u64);
    type Key = (P::Residue, P::Residue);

    fn new((modulus, bins): (P, u64), (a, b): Self::Key) -> Result<Self, Error> {
        require(bins > 0, Error::ZeroBins)?;
        require_above_inputs::<W>(modulus)?;
        require(a.into() != 0, Error::ZeroMultiplier)?;
        require_residues(modulus, &[a, b])?;
        Ok(Self {
            modulus,
            bins,
            key: Hidden((a, b)),
            input: PhantomData,
        })
    }

    fn random<R: TryRng + ?Sized>((modulus, bins): (P, u64), rng: &mut R) -> Result<Self, Error> {
        let a = draw_multiplier(modulus, rng)?;
        let b = draw::below(modulus.get(), rng)?;
        Self::new((modulus, bins), (a, b))
    }

    fn shape(&self) -> (P, u64) {
        (self.modulus, self.bins)
    }

    fn key(&self) -> Self::Key {
        self.key.0
    }
}

impl<W: Word, P: Modulus> UniversalHash for CarterWegman<W, P> {
    type Input = W;
    type Output = u64;

    #[inline]
    fn hash(&self, x: &W) -> u64 {
        let (a, b) = self.key.0;
        bin_of(self.modulus.mul_add(a, x.cast(), b), self.bins)
    }

    fn max_hash(&self) -> u64 {
        self.bins - 1
    }

    fn collision_bound(&self) -> f64 {
        1.0 / self.bins as f64
    }
}
