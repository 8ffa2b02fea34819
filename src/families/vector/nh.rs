use rand_core::TryRng;

use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::traits::Sealed;
use crate::families::word::Unsigned;
use crate::families::{Error, Family, UniversalHash, Word, draw};

/// UMAC's NH: `Σ ((x_2i + k_2i) mod 2^w)·((x_(2i+1) + k_(2i+1)) mod 2^w) mod 2^2w`. The hash has
/// 2w bits, but the bound is 2^-w.
///
/// The shape is `()`. The key is `[k_0, k_1, …]`, any words. The bound is for inputs of equal
/// length, which the type ensures; [`Blocked`](crate::families::Blocked) extends it to any length.
///
/// # Errors
///
/// [`Error::OddLength`] if `N` is odd.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, Nh, UniversalHash};
///
/// let hash = Nh::<u32, 4>::random((), &mut rng)?;
/// let digest: u64 = hash.hash(&[1, 2, 3, 4]);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nh<W: Word, const N: usize> {
    key: Hidden<[W; N]>,
}

/// NH's sum over as many pairs as there are of both `key` and `input`.
#[inline]
pub(in crate::families) fn nh_sum<W: Word>(
    key: &[[W; 2]],
    input: impl IntoIterator<Item = [W; 2]>,
) -> W::Wide {
    let terms = key.iter().zip(input).map(|(k, x)| nh_term(k, x));
    terms.fold(W::Wide::default(), Unsigned::wrapping_add)
}

/// What the pair `x` adds to the sum, under its pair `k` of the key.
#[inline]
pub(in crate::families) fn nh_term<W: Word>(k: &[W; 2], x: [W; 2]) -> W::Wide {
    let factor = |i: usize| x[i].wrapping_add(k[i]).cast::<W::Wide>();
    factor(0).wrapping_mul(factor(1))
}

impl<W: Word, const N: usize> Sealed for Nh<W, N> {}

impl<W: Word, const N: usize> Family for Nh<W, N> {
    type Shape = ();
    type Key = [W; N];

    fn new((): (), key: [W; N]) -> Result<Self, Error> {
        require(N.is_multiple_of(2), Error::OddLength)?;
        Ok(Self { key: Hidden(key) })
    }

    fn random<R: TryRng + ?Sized>((): (), rng: &mut R) -> Result<Self, Error> {
        Self::new((), draw::array(|| draw::any(rng))?)
    }

    fn shape(&self) {}

    fn key(&self) -> [W; N] {
        self.key.0
    }
}

impl<W: Word, const N: usize> UniversalHash for Nh<W, N> {
    type Input = [W; N];
    type Output = W::Wide;

    #[inline]
    fn hash(&self, x: &[W; N]) -> W::Wide {
        nh_sum(self.key.0.as_chunks().0, x.as_chunks().0.iter().copied())
    }

    fn max_hash(&self) -> W::Wide {
        W::Wide::truncate(u128::MAX)
    }

    fn collision_bound(&self) -> f64 {
        1.0 / (1u128 << W::BITS) as f64
    }
}
