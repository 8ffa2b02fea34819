use rand_core::TryRng;

use crate::arch::tuning::VECTORS_MULTIPLY_64_BITS;
use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::output_bits::OutputBits;
use crate::families::traits::Sealed;
use crate::families::word::{Unsigned, high_half};
use crate::families::{
    DifferenceUniversal, Error, Family, UniversalHash, Word, XorUniversal, draw,
};

/// The words summed by one inner loop; any even number gives the same hash. A short run keeps the
/// loop scalar.
const RUN: usize = if VECTORS_MULTIPLY_64_BITS { 1 << 16 } else { 8 };

/// `((b + Σ (x_2i + a_2i)·(x_(2i+1) + a_(2i+1))) mod 2^2w) >> (2w − M)`: one multiplication for
/// two words. It is strongly universal, so the bound is 1/m.
///
/// The shape is M, from 1 to w. The key is `(b, [a_0, a_1, …])`, any values of 2w bits.
///
/// # Errors
///
/// [`Error::BitsOutOfRange`], and [`Error::OddLength`] if `N` is odd.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, PairMultiplyShift, UniversalHash};
///
/// let hash = PairMultiplyShift::<u32, 4>::random(20, &mut rng)?;
/// assert!(hash.hash(&[1, 2, 3, 4]) < 1 << 20);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PairMultiplyShift<W: Word, const N: usize> {
    bits: OutputBits<W>,
    key: Hidden<(W::Wide, [W::Wide; N])>,
}

impl<W: Word, const N: usize> Sealed for PairMultiplyShift<W, N> {}
impl<W: Word, const N: usize> DifferenceUniversal for PairMultiplyShift<W, N> {}
impl<W: Word, const N: usize> XorUniversal for PairMultiplyShift<W, N> {}

impl<W: Word, const N: usize> Family for PairMultiplyShift<W, N> {
    type Shape = u32;
    type Key = (W::Wide, [W::Wide; N]);

    fn new(bits: u32, key: Self::Key) -> Result<Self, Error> {
        require(N.is_multiple_of(2), Error::OddLength)?;
        let (bits, key) = (OutputBits::new(bits)?, Hidden(key));
        Ok(Self { bits, key })
    }

    fn random<R: TryRng + ?Sized>(bits: u32, rng: &mut R) -> Result<Self, Error> {
        Self::new(bits, (draw::any(rng)?, draw::array(|| draw::any(rng))?))
    }

    fn shape(&self) -> u32 {
        self.bits.count()
    }

    fn key(&self) -> Self::Key {
        self.key.0
    }
}

impl<W: Word, const N: usize> UniversalHash for PairMultiplyShift<W, N> {
    type Input = [W; N];
    type Output = u64;

    #[inline]
    fn hash(&self, x: &[W; N]) -> u64 {
        let (b, a) = &self.key.0;
        let mut sum = *b;
        for (a, x) in a.chunks(RUN).zip(x.chunks(RUN)) {
            for (a, x) in a.as_chunks::<2>().0.iter().zip(x.as_chunks::<2>().0) {
                let factor = |i: usize| a[i].wrapping_add(x[i].cast());
                sum = sum.wrapping_add(factor(0).wrapping_mul(factor(1)));
            }
        }
        self.bits.top_of(high_half(sum))
    }

    fn max_hash(&self) -> u64 {
        self.bits.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        self.bits.one_in_m()
    }
}
