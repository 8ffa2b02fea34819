//! Families on a window that slides over bytes.

mod buzhash;
mod gf2;
mod rabin_fingerprint;
mod rabin_karp;
mod window;

pub use buzhash::Buzhash;
pub use rabin_fingerprint::RabinFingerprint;
pub use rabin_karp::RabinKarp;
pub use window::Window;

use super::error::{Error, require};

/// A hash function on windows of a fixed length, which slides by one byte in constant time.
///
/// Use [`hashes`](Self::hashes) on a slice and a [`Window`] on a stream. This trait is sealed.
///
/// # Cutting chunks
///
/// A bound on collisions says nothing of how often some bits of a hash take a given value.
///
/// - [`RabinKarp`] and [`RabinFingerprint`] are 0 on a run of zero bytes under every key. Cut where
///   the chosen bits are all ones, not all zeros, and take a window of 16 bytes or more.
/// - [`Buzhash`] loses a bit for each byte of its window. Check that [`max_hash`](Self::max_hash)
///   is well above the mask.
///
/// The `chunking` example does so.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, Mersenne61, RabinKarp, RollingHash};
///
/// let (text, pattern) = (b"a needle in a haystack", b"hay");
/// let hash = RabinKarp::random((Mersenne61, pattern.len()), &mut rng)?;
/// let wanted = hash.hash(pattern)?;
/// assert_eq!(hash.hashes(text).position(|found| found == wanted), Some(14));
/// # Ok::<(), wegman::families::Error>(())
/// ```
pub trait RollingHash: Roll {
    /// The number of bytes in a window. It is never zero.
    fn window_len(&self) -> usize;

    /// The number of bins, less one.
    fn max_hash(&self) -> u64;

    /// An upper bound on the probability, over the key, that two given different windows collide.
    fn collision_bound(&self) -> f64;

    /// Hashes one window afresh, to a value from 0 to [`max_hash`](Self::max_hash).
    ///
    /// # Errors
    ///
    /// [`Error::WrongWindowLength`] unless `window` has [`window_len`](Self::window_len) bytes.
    fn hash(&self, window: &[u8]) -> Result<u64, Error> {
        Ok(self.output(state_of(self, window)?))
    }

    /// The hash of each window of `bytes`, in order. There are none if `bytes` is too short.
    fn hashes(&self, bytes: &[u8]) -> impl Iterator<Item = u64>
    where
        Self: Sized,
    {
        let (first, rest) = bytes.split_at(self.window_len().min(bytes.len()));
        let first = state_of(self, first).ok();
        let mut state = first.unwrap_or_default();
        let later = bytes.iter().zip(rest).map(move |(&outgoing, &incoming)| {
            state = self.slide(state, outgoing, incoming);
            state
        });
        first.into_iter().chain(later).map(|s| self.output(s))
    }
}

/// The steps of a rolling hash. The state of an empty window is zero.
pub trait Roll {
    /// Lengthens a window that is not yet full.
    fn append(&self, state: u64, incoming: u8) -> u64;

    /// Moves a full window, whose oldest byte is `outgoing`.
    fn slide(&self, state: u64, outgoing: u8, incoming: u8) -> u64;

    /// The hash of a full window.
    #[inline]
    fn output(&self, state: u64) -> u64 {
        state
    }
}

fn state_of(hash: &(impl RollingHash + ?Sized), window: &[u8]) -> Result<u64, Error> {
    let expected = hash.window_len();
    require(
        window.len() == expected,
        Error::WrongWindowLength { expected },
    )?;
    Ok(window
        .iter()
        .fold(0, |state, &byte| hash.append(state, byte)))
}

/// Refuses a window unless it has from 1 to `max` bytes.
fn require_window(len: usize, max: u64) -> Result<(), Error> {
    require(len > 0, Error::TooShort { min: 1 })?;
    require(len as u64 <= max, Error::WindowTooWide { max })
}
