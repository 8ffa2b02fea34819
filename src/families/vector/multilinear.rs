use rand_core::TryRng;

use crate::families::hidden::Hidden;
use crate::families::output_bits::OutputBits;
use crate::families::traits::Sealed;
use crate::families::word::{Unsigned, high_half};
use crate::families::{
    DifferenceUniversal, Error, Family, UniversalHash, Word, XorUniversal, draw,
};

/// `((b + Σ a_i·x_i) mod 2^2w) >> (2w − M)`. It is strongly universal, so the bound is 1/m.
///
/// The shape is M, from 1 to w; the classic form has M = w. The key is `(b, [a_0, a_1, …])`, any
/// values of 2w bits.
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
/// use wegman::families::{Family, Multilinear, UniversalHash};
///
/// let hash = Multilinear::<u32, 3>::random(32, &mut rng)?;
/// assert!(hash.hash(&[1, 2, 3]) < 1 << 32);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Multilinear<W: Word, const N: usize> {
    bits: OutputBits<W>,
    key: Hidden<(W::Wide, [W::Wide; N])>,
}

/// `Σ a_i·x_i mod 2^2w`.
#[inline]
pub(super) fn sum_of_products<W: Word, const N: usize>(a: &[W::Wide; N], x: &[W; N]) -> W::Wide {
    let products = a.iter().zip(x).map(|(a, x)| a.wrapping_mul(x.cast()));
    products.fold(W::Wide::default(), Unsigned::wrapping_add)
}

/// The hash with all of its w bits.
#[inline]
pub(in crate::families) fn multilinear<W: Word, const N: usize>(
    (b, a): &(W::Wide, [W::Wide; N]),
    x: &[W; N],
) -> W {
    high_half(b.wrapping_add(sum_of_products(a, x)))
}

impl<W: Word, const N: usize> Sealed for Multilinear<W, N> {}
impl<W: Word, const N: usize> DifferenceUniversal for Multilinear<W, N> {}
impl<W: Word, const N: usize> XorUniversal for Multilinear<W, N> {}

impl<W: Word, const N: usize> Family for Multilinear<W, N> {
    type Shape = u32;
    type Key = (W::Wide, [W::Wide; N]);

    fn new(bits: u32, key: Self::Key) -> Result<Self, Error> {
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

impl<W: Word, const N: usize> UniversalHash for Multilinear<W, N> {
    type Input = [W; N];
    type Output = u64;

    #[inline]
    fn hash(&self, x: &[W; N]) -> u64 {
        self.bits.top_of(multilinear(&self.key.0, x))
    }

    fn max_hash(&self) -> u64 {
        self.bits.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        self.bits.one_in_m()
    }
}
