use core::mem;

use super::{RollingHash, state_of};
use crate::families::Error;
use crate::families::hidden::Hidden;

/// A [`RollingHash`] over a stream. It keeps the window's bytes in a buffer of yours: an array, a
/// `Vec` or a mutable slice.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Buzhash, Family, RollingHash, Window};
///
/// let hash = Buzhash::<u64>::random(4, &mut rng)?;
/// let mut window = Window::new(hash.clone(), *b"roll")?;
/// assert_eq!(window.slide(b's'), hash.hash(b"olls")?);
/// # Ok::<(), wegman::families::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Window<H, B> {
    function: H,
    ring: B,
    oldest: usize,
    state: Hidden<u64>,
}

impl<H: RollingHash, B: AsMut<[u8]>> Window<H, B> {
    /// Starts with the bytes in `buffer` as the first window.
    ///
    /// # Errors
    ///
    /// [`Error::WrongWindowLength`] unless `buffer` is as long as the window.
    pub fn new(function: H, mut buffer: B) -> Result<Self, Error> {
        Ok(Self {
            state: Hidden(state_of(&function, buffer.as_mut())?),
            function,
            ring: buffer,
            oldest: 0,
        })
    }

    /// Drops the oldest byte, adds `incoming`, and returns the new hash.
    #[inline]
    pub fn slide(&mut self, incoming: u8) -> u64 {
        let ring = self.ring.as_mut();
        let outgoing = mem::replace(&mut ring[self.oldest], incoming);
        self.oldest += 1;
        if self.oldest == ring.len() {
            self.oldest = 0;
        }
        self.state.0 = self.function.slide(self.state.0, outgoing, incoming);
        self.hash()
    }

    /// The hash of the bytes now in the window.
    #[inline]
    pub fn hash(&self) -> u64 {
        self.function.output(self.state.0)
    }
}
