use rand_core::TryRng;

use super::{Roll, RollingHash, require_window};
use crate::families::hidden::Hidden;
use crate::families::modulus::{
    max_residue, one_in_p, pow, require_above_inputs, require_residues,
};
use crate::families::traits::Sealed;
use crate::families::{Error, Family, Modulus, draw};

/// `x_1·r^(n−1) + … + x_n mod p`, for a window of n bytes. The bound is (n − 1)/p.
///
/// The shape is `(p, n)`, with p below 2^64. The key is the point r, below p. The bound is for the
/// whole hash: windows that differ only in the last byte have hashes that differ by just as much.
///
/// A window of zeros hashes to 0 under every key, which matters when
/// [cutting chunks](RollingHash#cutting-chunks).
///
/// # Errors
///
/// [`Error::ModulusTooSmall`] if p is below 256, [`Error::TooShort`] if n is zero,
/// [`Error::WindowTooWide`] if n exceeds p, and [`Error::KeyOutOfRange`].
///
/// # Examples
///
/// See [`RollingHash`].
#[derive(Clone, Debug)]
pub struct RabinKarp<P> {
    modulus: P,
    window_len: usize,
    point: Hidden<u64>,
    /// −r^n, which cancels a byte as it leaves.
    outgoing_weight: Hidden<u64>,
}

impl<P> Sealed for RabinKarp<P> {}

impl<P: Modulus<Residue = u64>> Family for RabinKarp<P> {
    type Shape = (P, usize);
    type Key = u64;

    fn new((modulus, window_len): (P, usize), point: u64) -> Result<Self, Error> {
        require_above_inputs::<u8>(modulus)?;
        require_window(window_len, modulus.get())?;
        require_residues(modulus, &[point])?;
        let power = pow(modulus, point, window_len as u64);
        Ok(Self {
            modulus,
            window_len,
            point: Hidden(point),
            outgoing_weight: Hidden(modulus.mul_add(power, max_residue(modulus), 0)),
        })
    }

    fn random<R: TryRng + ?Sized>(shape: (P, usize), rng: &mut R) -> Result<Self, Error> {
        let (modulus, _) = shape;
        Self::new(shape, draw::below(modulus.get(), rng)?)
    }

    fn shape(&self) -> (P, usize) {
        (self.modulus, self.window_len)
    }

    fn key(&self) -> u64 {
        self.point.0
    }
}

impl<P: Modulus<Residue = u64>> Roll for RabinKarp<P> {
    #[inline]
    fn append(&self, state: u64, incoming: u8) -> u64 {
        self.modulus.mul_add(state, self.point.0, incoming.into())
    }

    #[inline]
    fn slide(&self, state: u64, outgoing: u8, incoming: u8) -> u64 {
        let p = self.modulus;
        let change = p.mul_add(self.outgoing_weight.0, outgoing.into(), incoming.into());
        p.mul_add(state, self.point.0, change)
    }
}

impl<P: Modulus<Residue = u64>> RollingHash for RabinKarp<P> {
    fn window_len(&self) -> usize {
        self.window_len
    }

    fn max_hash(&self) -> u64 {
        max_residue(self.modulus)
    }

    fn collision_bound(&self) -> f64 {
        (self.window_len - 1) as f64 * one_in_p(self.modulus)
    }
}
