use core::marker::PhantomData;

use rand_core::TryRng;

use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::modulus::{
    bin_of, max_residue, one_in_p, require_above_inputs, require_residues,
};
use crate::families::traits::Sealed;
use crate::families::word::Unsigned;
use crate::families::{Error, Family, Modulus, UniversalHash, Word, draw};

/// `Σ r_i·x_i mod p`, with the bound 1/p. Reduced further to m bins, its bound is 2/m + 1/p.
///
/// The shape is `(p, None)`, or `(p, Some(m))` for bins. The key is `[r_0, r_1, …]`, each below p.
/// Either way the hash is a [`Modulus::Residue`].
///
/// # Errors
///
/// [`Error::ZeroBins`], [`Error::KeyOutOfRange`], and [`Error::ModulusTooSmall`] unless p exceeds
/// every `W`.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{DotProduct, Family, Prime, UniversalHash};
///
/// let hash = DotProduct::<u8, _, 4>::random((Prime::new(257)?, None), &mut rng)?;
/// assert!(hash.hash(&[192, 0, 2, 1]) < 257);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DotProduct<W: Word, P: Modulus, const N: usize> {
    modulus: P,
    bins: Option<u64>,
    key: Hidden<[P::Residue; N]>,
    input: PhantomData<W>,
}

impl<W: Word, P: Modulus, const N: usize> Sealed for DotProduct<W, P, N> {}

impl<W: Word, P: Modulus, const N: usize> Family for DotProduct<W, P, N> {
    type Shape = (P, Option<u64>);
    type Key = [P::Residue; N];

    fn new((modulus, bins): Self::Shape, key: Self::Key) -> Result<Self, Error> {
        require(bins != Some(0), Error::ZeroBins)?;
        require_above_inputs::<W>(modulus)?;
        require_residues(modulus, &key)?;
        Ok(Self {
            modulus,
            bins,
            key: Hidden(key),
            input: PhantomData,
        })
    }

    fn random<R: TryRng + ?Sized>(shape: Self::Shape, rng: &mut R) -> Result<Self, Error> {
        let (modulus, _) = shape;
        Self::new(shape, draw::array(|| draw::below(modulus.get(), rng))?)
    }

    fn shape(&self) -> Self::Shape {
        (self.modulus, self.bins)
    }

    fn key(&self) -> Self::Key {
        self.key.0
    }
}

impl<W: Word, P: Modulus, const N: usize> UniversalHash for DotProduct<W, P, N> {
    type Input = [W; N];
    type Output = P::Residue;

    #[inline]
    fn hash(&self, x: &[W; N]) -> P::Residue {
        let terms = self.key.0.iter().zip(x);
        let sum = terms.fold(P::Residue::default(), |sum, (&r, x)| {
            self.modulus.mul_add(r, x.cast(), sum)
        });
        self.bins.map_or(sum, |bins| bin_of(sum, bins).cast())
    }

    fn max_hash(&self) -> P::Residue {
        let unreduced = max_residue(self.modulus);
        self.bins.map_or(unreduced, |bins| (bins - 1).cast())
    }

    fn collision_bound(&self) -> f64 {
        let from_bins = self.bins.map_or(0.0, |bins| 2.0 / bins as f64);
        (from_bins + one_in_p(self.modulus)).min(1.0)
    }
}
