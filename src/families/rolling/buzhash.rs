use rand_core::TryRng;

use super::{Roll, RollingHash, require_window};
use crate::families::hidden::Hidden;
use crate::families::output_bits::OutputBits;
use crate::families::traits::Sealed;
use crate::families::word::Unsigned;
use crate::families::{Error, Family, Word, draw};

/// The XOR of `T[x_i]` rotated left by n − i, for a window x_1 to x_n, without its low n − 1 bits.
/// The M = w − n + 1 bits that remain are strongly universal, so the bound is 1/m.
///
/// A wide window leaves few bits: `u64` has 17 at 48 bytes, 9 at 56 and 1 at 64. That limits the
/// mask for [cutting chunks](RollingHash#cutting-chunks).
///
/// The shape is n, from 1 to w. The key is the whole table T, because a seed XORed into a fixed
/// table would change no collision.
///
/// # Errors
///
/// [`Error::TooShort`] if n is zero, and [`Error::WindowTooWide`] if n exceeds w.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Buzhash, Family, RollingHash};
///
/// let hash = Buzhash::<u64>::random(48, &mut rng)?;
/// assert_eq!(hash.max_hash(), (1 << 17) - 1);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Buzhash<W: Word> {
    window_len: u32,
    bits: OutputBits<W>,
    table: Hidden<[W; 256]>,
}

impl<W: Word> Buzhash<W> {
    #[inline]
    fn entry(&self, byte: u8) -> W {
        self.table.0[usize::from(byte)]
    }
}

impl<W: Word> Sealed for Buzhash<W> {}

impl<W: Word> Family for Buzhash<W> {
    type Shape = usize;
    type Key = [W; 256];

    fn new(window_len: usize, table: [W; 256]) -> Result<Self, Error> {
        require_window(window_len, W::BITS.into())?;
        let window_len = window_len as u32;
        Ok(Self {
            window_len,
            bits: OutputBits::new(W::BITS - window_len + 1)?,
            table: Hidden(table),
        })
    }

    fn random<R: TryRng + ?Sized>(window_len: usize, rng: &mut R) -> Result<Self, Error> {
        Self::new(window_len, draw::array(|| draw::any(rng))?)
    }

    fn shape(&self) -> usize {
        self.window_len()
    }

    fn key(&self) -> [W; 256] {
        self.table.0
    }
}

impl<W: Word> Roll for Buzhash<W> {
    #[inline]
    fn append(&self, state: u64, incoming: u8) -> u64 {
        let rotated = state.cast::<W>().rotate_left(1);
        rotated.xor(self.entry(incoming)).cast()
    }

    #[inline]
    fn slide(&self, state: u64, outgoing: u8, incoming: u8) -> u64 {
        let removal = self.entry(outgoing).rotate_left(self.window_len);
        self.append(state, incoming) ^ removal.cast::<u64>()
    }

    #[inline]
    fn output(&self, state: u64) -> u64 {
        self.bits.top_of(state.cast())
    }
}

impl<W: Word> RollingHash for Buzhash<W> {
    fn window_len(&self) -> usize {
        self.window_len as usize
    }

    fn max_hash(&self) -> u64 {
        self.bits.max_hash()
    }

    fn collision_bound(&self) -> f64 {
        self.bits.one_in_m()
    }
}
