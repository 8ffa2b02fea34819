use core::{borrow::Borrow, fmt};

use super::{Tag, Umac, uhash::Partial};
use crate::{secret::Secret, types::Error};

/// Tags or verifies one message that arrives in pieces, in constant memory.
///
/// `A` is how it holds its [`Umac`]: a reference, an `Arc` or the value itself. It is not `Clone`,
/// because two copies could tag two messages under one nonce.
///
/// ```
/// # let umac = wegman::umac::Umac128::new(&[7; 16]);
/// let mut stream = umac.start(b"nonce 01")?; // the next message must get another nonce
/// stream.update(b"in ");
/// stream.update(b"pieces");
/// umac.verify(b"nonce 01", b"in pieces", &stream.finalize())?;
/// # Ok::<(), wegman::Error>(())
/// ```
pub struct Stream<A, const N: usize, const WORDS: usize> {
    umac: A,
    partial: Partial<WORDS>,
    pad: Secret<u128>,
}

impl<A: Borrow<Umac<N, WORDS>>, const N: usize, const WORDS: usize> Stream<A, N, WORDS> {
    /// Like [`Umac::start`], for any way of holding the key.
    ///
    /// # Errors
    ///
    /// [`Error::UmacNonceLength`] unless `nonce` has 1 to 16 bytes.
    pub fn new(umac: A, nonce: &[u8]) -> Result<Self, Error> {
        let pad = Secret(umac.borrow().0.pad_key.pad::<N>(nonce)?);
        Ok(Self {
            umac,
            partial: Partial::new(),
            pad,
        })
    }

    /// Adds `bytes` to the message. How a message is cut does not change its tag.
    pub fn update(&mut self, bytes: &[u8]) {
        self.umac.borrow().0.hash.update(&mut self.partial, bytes);
    }

    /// The tag of the whole message.
    #[must_use]
    pub fn finalize(mut self) -> Tag<N> {
        Tag::from_integer(self.right_tag())
    }

    /// Checks the whole of `tag` in constant time.
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] unless `tag` is the one for this key, nonce and message.
    pub fn verify(mut self, tag: &Tag<N>) -> Result<(), Error> {
        tag.confirm(self.right_tag())
    }

    fn right_tag(&mut self) -> u128 {
        self.umac.borrow().0.hash.finish(&mut self.partial) ^ *self.pad
    }
}

#[cfg(feature = "std")]
impl<A: Borrow<Umac<N, WORDS>>, const N: usize, const WORDS: usize> std::io::Write
    for Stream<A, N, WORDS>
{
    crate::bulk::write_by_update!();
}

impl<A, const N: usize, const WORDS: usize> fmt::Debug for Stream<A, N, WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}
