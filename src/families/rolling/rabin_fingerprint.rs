use core::array;

use rand_core::TryRng;

use super::{Roll, RollingHash, gf2, require_window};
use crate::families::error::require;
use crate::families::hidden::Hidden;
use crate::families::traits::Sealed;
use crate::families::word::{bit_len, low_mask};
use crate::families::{Error, Family, draw};

/// The window as a polynomial over GF(2), modulo a random irreducible polynomial f of degree d.
/// For a window of n bits, the bound is n/2^(d−1).
///
/// The difference of two windows has fewer than n/d irreducible factors of degree d, and there are
/// at least 2^(d−1)/d polynomials to draw f from. The top bit of the first byte is the window's
/// highest term.
///
/// The shape is `(d, window length in bytes)`, with d from 8 to 64. The key is f, with the
/// coefficient of z^i in bit i, so that its highest set bit is bit d.
///
/// A window of zeros hashes to 0 under every key, which matters when
/// [cutting chunks](RollingHash#cutting-chunks).
///
/// # Errors
///
/// [`Error::DegreeOutOfRange`], [`Error::TooShort`] for an empty window, [`Error::WindowTooWide`]
/// if the bound would reach 1, [`Error::KeyOutOfRange`] if f has another degree than d, and
/// [`Error::ReduciblePolynomial`].
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, RabinFingerprint, RollingHash};
///
/// let hash = RabinFingerprint::random((64, 48), &mut rng)?;
/// assert_eq!(hash.hashes(&[0; 100]).count(), 53);
/// assert!(hash.collision_bound() < 1e-16);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RabinFingerprint {
    degree: u32,
    window_len: usize,
    polynomial: Hidden<u128>,
    /// For each byte t, `(t·z^d mod f) + t·z^d`, cut to 64 bits: adding it reduces a state that a
    /// shift has pushed t out of.
    reductions: Hidden<[u64; 256]>,
    /// For each byte t, `t·z^n mod f`, which cancels t as it leaves.
    removals: Hidden<[u64; 256]>,
}

fn require_shape((degree, window_len): (u32, usize)) -> Result<(), Error> {
    require((8..=64).contains(&degree), Error::DegreeOutOfRange)?;
    // The bound is below 1 while 8·len < 2^(d−1).
    require_window(window_len, (1 << (degree - 4)) - 1)
}

impl Sealed for RabinFingerprint {}

impl Family for RabinFingerprint {
    type Shape = (u32, usize);
    type Key = u128;

    fn new(shape: (u32, usize), f: u128) -> Result<Self, Error> {
        require_shape(shape)?;
        let (degree, window_len) = shape;
        require(bit_len(f) == degree + 1, Error::KeyOutOfRange)?;
        require(gf2::is_irreducible(f), Error::ReduciblePolynomial)?;

        let reduction = |overflow: u128| (gf2::rem(overflow, f) ^ overflow) as u64;
        let outgoing_weight = gf2::pow_mod(0b10, 8 * window_len as u64, f);
        let removal = |byte: u128| gf2::mul_mod(byte, outgoing_weight, f) as u64;
        Ok(Self {
            degree,
            window_len,
            polynomial: Hidden(f),
            reductions: Hidden(array::from_fn(|t| reduction((t as u128) << degree))),
            removals: Hidden(array::from_fn(|t| removal(t as u128))),
        })
    }

    fn random<R: TryRng + ?Sized>(shape: (u32, usize), rng: &mut R) -> Result<Self, Error> {
        require_shape(shape)?;
        let (degree, _) = shape;
        let candidate = || Ok(1 << degree | draw::bits::<u128, R>(degree, rng)?);
        Self::new(shape, draw::until(candidate, |&f| gf2::is_irreducible(f))?)
    }

    fn shape(&self) -> (u32, usize) {
        (self.degree, self.window_len)
    }

    fn key(&self) -> u128 {
        self.polynomial.0
    }
}

impl Roll for RabinFingerprint {
    #[inline]
    fn append(&self, state: u64, incoming: u8) -> u64 {
        let top_byte = (state >> (self.degree - 8)) as u8;
        (state << 8 | u64::from(incoming)) ^ self.reductions.0[usize::from(top_byte)]
    }

    #[inline]
    fn slide(&self, state: u64, outgoing: u8, incoming: u8) -> u64 {
        self.append(state, incoming) ^ self.removals.0[usize::from(outgoing)]
    }
}

impl RollingHash for RabinFingerprint {
    fn window_len(&self) -> usize {
        self.window_len
    }

    fn max_hash(&self) -> u64 {
        low_mask(self.degree) as u64
    }

    fn collision_bound(&self) -> f64 {
        8.0 * self.window_len as f64 / (1u64 << (self.degree - 1)) as f64
    }
}
