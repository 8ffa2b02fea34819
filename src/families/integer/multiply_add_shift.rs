use rand_core::TryRng;

use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::output_bits::OutputBits;
use crate::families::traits::Sealed;
use crate::families::{Error, Family, UniversalHash, Word, draw};

/// `((a·x + b) mod 2^w) >> (w − M)`. The bound is 1/m.
///
/// The shape is M, from 1 to w. The key is `(a, b)`, with a odd and b below 2^(w − M).
///
/// # Errors
///
/// [`Error::BitsOutOfRange`], [`Error::EvenMultiplier`], [`Error::KeyOutOfRange`].
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, MultiplyAddShift, UniversalHash};
///
/// let hash = MultiplyAddShift::<u32>::random(8, &mut rng)?;
/// assert_eq!(hash.collision_bound(), 1.0 / 256.0);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MultiplyAddShift<W: Word> {
    bits: OutputBits<W>,
    key: Hidden<(W, W)>,
}

impl<W: Word> Sealed for MultiplyAddShift<W> {}

impl<W: Word> Family for MultiplyAddShift<W> {
    type Shape = u32;
    type Key = (W, W);

    fn new(bits: u32, (a, b): (W, W)) -> Result<Self, Error> {
        let bits = OutputBits::new(bits)?;
        require(a.is_odd(), Error::EvenMultiplier)?;
        require(bits.top_of(b) == 0, Error::KeyOutOfRange)?;
        let key = Hidden((a, b));
        Ok(Self { bits, key })
    }

    fn random<R: TryRng + ?Sized>(bits: u32, rng: &mut R) -> Result<Self, Error> {
        let dropped = OutputBits::<W>::new(bits)?.dropped();
        Self::new(bits, (draw::odd(rng)?, draw::bits(dropped, rng)?))
    }

    fn shape(&self) -> u32 {
        self.bits.count()
    }

    fn key(&self) -> (W, W) {
        self.key.0
    }
}

impl<W: Word> UniversalHash for MultiplyAddShift<W> {
    type Input = W;
    type Output = u64;

    #[inline]
    fn hash(&self, &x: &W) -> u64 {
        let (a, b) = self.key.0;
        self.bits.top_of(a.wrapping_mul(x).wrapping_add(b))
    }

    fn max_hash(&self) -> u64 {
        self.bits.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        self.bits.one_in_m()
    }
}
