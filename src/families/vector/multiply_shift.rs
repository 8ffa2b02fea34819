use rand_core::TryRng;

use super::multilinear::sum_of_products;
use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::output_bits::OutputBits;
use crate::families::traits::Sealed;
use crate::families::word::{Unsigned, high_half};
use crate::families::{Error, Family, UniversalHash, Word, draw};

/// `(Σ a_i·x_i mod 2^2w) >> (2w − M)`. The bound is 2/m.
///
/// The shape is M, from 1 to w. The key is `[a_0, a_1, …]`, odd values of 2w bits.
///
/// # Errors
///
/// [`Error::BitsOutOfRange`], [`Error::EvenMultiplier`].
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, UniversalHash, VectorMultiplyShift};
///
/// let hash = VectorMultiplyShift::<u32, 3>::random(20, &mut rng)?;
/// assert!(hash.hash(&[1, 2, 3]) < 1 << 20);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct VectorMultiplyShift<W: Word, const N: usize> {
    bits: OutputBits<W>,
    key: Hidden<[W::Wide; N]>,
}

impl<W: Word, const N: usize> Sealed for VectorMultiplyShift<W, N> {}

impl<W: Word, const N: usize> Family for VectorMultiplyShift<W, N> {
    type Shape = u32;
    type Key = [W::Wide; N];

    fn new(bits: u32, key: Self::Key) -> Result<Self, Error> {
        let bits = OutputBits::new(bits)?;
        require(key.iter().all(|a| a.is_odd()), Error::EvenMultiplier)?;
        let key = Hidden(key);
        Ok(Self { bits, key })
    }

    fn random<R: TryRng + ?Sized>(bits: u32, rng: &mut R) -> Result<Self, Error> {
        Self::new(bits, draw::array(|| draw::odd(rng))?)
    }

    fn shape(&self) -> u32 {
        self.bits.count()
    }

    fn key(&self) -> Self::Key {
        self.key.0
    }
}

impl<W: Word, const N: usize> UniversalHash for VectorMultiplyShift<W, N> {
    type Input = [W; N];
    type Output = u64;

    #[inline]
    fn hash(&self, x: &[W; N]) -> u64 {
        self.bits.top_of(high_half(sum_of_products(&self.key.0, x)))
    }

    fn max_hash(&self) -> u64 {
        self.bits.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        2.0 * self.bits.one_in_m()
    }
}
