use core::marker::PhantomData;

use rand_core::TryRng;

use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::modulus::{max_residue, one_in_p, require_above_inputs, require_residues};
use crate::families::traits::Sealed;
use crate::families::{DifferenceUniversal, Error, Family, Modulus, UniversalHash, Word, draw};

/// `Σ a_i·x^i mod p` for i below `K`. The hashes of any `K` different inputs are independent and
/// uniform below p, so the bound is 1/p.
///
/// The shape is p. The key is `[a_0, a_1, …]`, each below p. Hashes reduced modulo m stay
/// independent, and each bin's probability is then within 1/p of 1/m.
///
/// # Errors
///
/// [`Error::TooShort`] if `K` is below 2, [`Error::KeyOutOfRange`], and
/// [`Error::ModulusTooSmall`] unless p exceeds every `W`.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, KIndependent, Mersenne61, UniversalHash};
///
/// // Five-wise independence keeps linear probing at constant expected time.
/// let hash = KIndependent::<u32, _, 5>::random(Mersenne61, &mut rng)?;
/// let slot = hash.hash(&42) % 1024;
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct KIndependent<W: Word, P: Modulus, const K: usize> {
    modulus: P,
    key: Hidden<[P::Residue; K]>,
    input: PhantomData<W>,
}

impl<W: Word, P: Modulus, const K: usize> Sealed for KIndependent<W, P, K> {}
impl<W: Word, P: Modulus, const K: usize> DifferenceUniversal for KIndependent<W, P, K> {}

impl<W: Word, P: Modulus, const K: usize> Family for KIndependent<W, P, K> {
    type Shape = P;
    type Key = [P::Residue; K];

    fn new(modulus: P, coefficients: Self::Key) -> Result<Self, Error> {
        require(K >= 2, Error::TooShort { min: 2 })?;
        require_above_inputs::<W>(modulus)?;
        require_residues(modulus, &coefficients)?;
        Ok(Self {
            modulus,
            key: Hidden(coefficients),
            input: PhantomData,
        })
    }

    fn random<R: TryRng + ?Sized>(modulus: P, rng: &mut R) -> Result<Self, Error> {
        Self::new(modulus, draw::array(|| draw::below(modulus.get(), rng))?)
    }

    fn shape(&self) -> P {
        self.modulus
    }

    fn key(&self) -> Self::Key {
        self.key.0
    }
}

impl<W: Word, P: Modulus, const K: usize> UniversalHash for KIndependent<W, P, K> {
    type Input = W;
    type Output = P::Residue;

    #[inline]
    fn hash(&self, x: &W) -> P::Residue {
        let highest_first = self.key.0.iter().copied().rev();
        highest_first
            .reduce(|sum, a| self.modulus.mul_add(sum, x.cast(), a))
            .unwrap_or_default()
    }

    fn max_hash(&self) -> P::Residue {
        max_residue(self.modulus)
    }

    fn collision_bound(&self) -> f64 {
        one_in_p(self.modulus)
    }
}
