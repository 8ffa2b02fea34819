use rand_core::TryRng;

use crate::families::hidden::Hidden;
use crate::families::output_bits::OutputBits;
use crate::families::traits::Sealed;
use crate::families::{Error, Family, UniversalHash, Word, XorUniversal, draw};

/// A random `M` × w matrix over GF(2): bit i of the hash is the parity of `x & row[i]`. It is
/// XOR-universal, so the bound is 1/m.
///
/// The shape is `()`, and `M` is from 1 to 64. The key is the rows. Zero always hashes to zero.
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
/// use wegman::families::{BinaryMatrix, Family, UniversalHash};
///
/// let hash = BinaryMatrix::<u64, 16>::random((), &mut rng)?;
/// assert_eq!(hash.hash(&5) ^ hash.hash(&6), hash.hash(&(5 ^ 6)));
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BinaryMatrix<W: Word, const M: usize> {
    bits: OutputBits<u64>,
    rows: Hidden<[W; M]>,
}

impl<W: Word, const M: usize> Sealed for BinaryMatrix<W, M> {}
impl<W: Word, const M: usize> XorUniversal for BinaryMatrix<W, M> {}

impl<W: Word, const M: usize> Family for BinaryMatrix<W, M> {
    type Shape = ();
    type Key = [W; M];

    fn new((): (), rows: [W; M]) -> Result<Self, Error> {
        let bits = OutputBits::new(u32::try_from(M).unwrap_or(u32::MAX))?;
        let rows = Hidden(rows);
        Ok(Self { bits, rows })
    }

    fn random<R: TryRng + ?Sized>((): (), rng: &mut R) -> Result<Self, Error> {
        Self::new((), draw::array(|| draw::any(rng))?)
    }

    fn shape(&self) {}

    fn key(&self) -> [W; M] {
        self.rows.0
    }
}

impl<W: Word, const M: usize> UniversalHash for BinaryMatrix<W, M> {
    type Input = W;
    type Output = u64;

    #[inline]
    fn hash(&self, x: &W) -> u64 {
        self.rows.0.iter().rev().fold(0, |hash, row| {
            let parity = (x.cast::<u64>() & row.cast::<u64>()).count_ones() & 1;
            hash << 1 | u64::from(parity)
        })
    }

    fn max_hash(&self) -> u64 {
        self.bits.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        self.bits.one_in_m()
    }
}
