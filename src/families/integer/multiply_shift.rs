use rand_core::TryRng;

use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::output_bits::OutputBits;
use crate::families::traits::Sealed;
use crate::families::{Error, Family, UniversalHash, Word, draw};

/// `(a·x mod 2^w) >> (w − M)`, the fastest family. The bound is 2/m, and some pairs reach it.
///
/// The shape is M, from 1 to w. The key is a, which is odd.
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
/// use wegman::families::{Family, MultiplyShift, UniversalHash};
///
/// let hash = MultiplyShift::<u64>::random(20, &mut rng)?;
/// assert!(hash.hash(&42) < 1 << 20);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MultiplyShift<W: Word> {
    bits: OutputBits<W>,
    key: Hidden<W>,
}

impl<W: Word> Sealed for MultiplyShift<W> {}

impl<W: Word> Family for MultiplyShift<W> {
    type Shape = u32;
    type Key = W;

    fn new(bits: u32, a: W) -> Result<Self, Error> {
        let bits = OutputBits::new(bits)?;
        require(a.is_odd(), Error::EvenMultiplier)?;
        let key = Hidden(a);
        Ok(Self { bits, key })
    }

    fn random<R: TryRng + ?Sized>(bits: u32, rng: &mut R) -> Result<Self, Error> {
        Self::new(bits, draw::odd(rng)?)
    }

    fn shape(&self) -> u32 {
        self.bits.count()
    }

    fn key(&self) -> W {
        self.key.0
    }
}

impl<W: Word> UniversalHash for MultiplyShift<W> {
    type Input = W;
    type Output = u64;

    #[inline]
    fn hash(&self, &x: &W) -> u64 {
        self.bits.top_of(self.key.0.wrapping_mul(x))
    }

    fn max_hash(&self) -> u64 {
        self.bits.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        2.0 * self.bits.one_in_m()
    }
}
