use rand_core::TryRng;

use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::output_bits::OutputBits;
use crate::families::traits::Sealed;
use crate::families::word::Tables;
use crate::families::{
    DifferenceUniversal, Error, Family, UniversalHash, Word, XorUniversal, draw,
};

/// Simple tabulation: the XOR of one random table entry for each byte of x. It is 3-independent,
/// though not 4-independent, so the bound is 1/m.
///
/// The shape is M, from 1 to 64. The key is a table of 256 entries of M bits for each byte, from
/// the least significant up: 16 KiB for a `u64`.
///
/// # Errors
///
/// [`Error::BitsOutOfRange`], [`Error::KeyOutOfRange`].
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, Tabulation, UniversalHash};
///
/// let hash = Tabulation::<u16>::random(64, &mut rng)?;
/// let [low, high] = hash.key();
/// assert_eq!(hash.hash(&0x1234), low[0x34] ^ high[0x12]);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tabulation<W: Word> {
    bits: OutputBits<u64>,
    tables: Hidden<W::Tables>,
}

impl<W: Word> Sealed for Tabulation<W> {}
impl<W: Word> DifferenceUniversal for Tabulation<W> {}
impl<W: Word> XorUniversal for Tabulation<W> {}

impl<W: Word> Family for Tabulation<W> {
    type Shape = u32;
    type Key = W::Tables;

    fn new(bits: u32, tables: W::Tables) -> Result<Self, Error> {
        let bits = OutputBits::new(bits)?;
        let entries = tables.as_ref().as_flattened();
        let in_range = entries.iter().all(|&entry| entry <= bits.max_hash());
        require(in_range, Error::KeyOutOfRange)?;
        let tables = Hidden(tables);
        Ok(Self { bits, tables })
    }

    fn random<R: TryRng + ?Sized>(bits: u32, rng: &mut R) -> Result<Self, Error> {
        let bits = OutputBits::<u64>::new(bits)?.count();
        let mut tables = W::Tables::ZEROED;
        for entry in tables.as_mut().as_flattened_mut() {
            *entry = draw::bits(bits, rng)?;
        }
        Self::new(bits, tables)
    }

    fn shape(&self) -> u32 {
        self.bits.count()
    }

    fn key(&self) -> W::Tables {
        self.tables.0.clone()
    }
}

impl<W: Word> UniversalHash for Tabulation<W> {
    type Input = W;
    type Output = u64;

    #[inline]
    fn hash(&self, x: &W) -> u64 {
        let tables = self.tables.0.as_ref().iter();
        tables
            .zip(x.cast::<u64>().to_le_bytes())
            .fold(0, |hash, (table, byte)| hash ^ table[usize::from(byte)])
    }

    fn max_hash(&self) -> u64 {
        self.bits.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        self.bits.one_in_m()
    }
}
