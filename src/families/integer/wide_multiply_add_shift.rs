use rand_core::TryRng;

use crate::families::hidden::Hidden;
use crate::families::output_bits::OutputBits;
use crate::families::traits::Sealed;
use crate::families::word::{Unsigned, high_half};
use crate::families::{
    DifferenceUniversal, Error, Family, UniversalHash, Word, XorUniversal, draw,
};

/// `((a·x + b) mod 2^(w + M)) >> w`. It is strongly universal, so the bound is 1/m.
///
/// The shape is M, from 1 to w. The key is `(a, b)`, any two values of 2w bits.
///
/// # Errors
///
/// [`Error::BitsOutOfRange`].
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, UniversalHash, WideMultiplyAddShift};
///
/// // A count sketch takes a column and an independent sign from one hash.
/// let hash = WideMultiplyAddShift::<u64>::random(11, &mut rng)?.hash(&42);
/// let (column, is_negative) = (hash >> 1, hash & 1 == 1);
/// assert!(column < 1024);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WideMultiplyAddShift<W: Word> {
    bits: OutputBits<W>,
    key: Hidden<(W::Wide, W::Wide)>,
}

impl<W: Word> Sealed for WideMultiplyAddShift<W> {}
impl<W: Word> DifferenceUniversal for WideMultiplyAddShift<W> {}
impl<W: Word> XorUniversal for WideMultiplyAddShift<W> {}

impl<W: Word> Family for WideMultiplyAddShift<W> {
    type Shape = u32;
    type Key = (W::Wide, W::Wide);

    fn new(bits: u32, key: Self::Key) -> Result<Self, Error> {
        let (bits, key) = (OutputBits::new(bits)?, Hidden(key));
        Ok(Self { bits, key })
    }

    fn random<R: TryRng + ?Sized>(bits: u32, rng: &mut R) -> Result<Self, Error> {
        Self::new(bits, (draw::any(rng)?, draw::any(rng)?))
    }

    fn shape(&self) -> u32 {
        self.bits.count()
    }

    fn key(&self) -> Self::Key {
        self.key.0
    }
}

impl<W: Word> UniversalHash for WideMultiplyAddShift<W> {
    type Input = W;
    type Output = u64;

    #[inline]
    fn hash(&self, x: &W) -> u64 {
        let (a, b) = self.key.0;
        let high: W = high_half(a.wrapping_mul(x.cast()).wrapping_add(b));
        high.cast::<u64>() & self.bits.max_hash()
    }

    fn max_hash(&self) -> u64 {
        self.bits.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        self.bits.one_in_m()
    }
}
