use core::{borrow::Borrow, fmt};

use super::{Authenticator, digest::SHORT_LEN};
use crate::{
    error::Error,
    hash::{nh::AdiantumNh, nh_stream::NhStream, poly1305::Poly1305},
    nonce::Nonce,
    tag::Tag,
};

/// Tags or verifies one message that arrives in pieces, in constant memory.
///
/// `A` is how it holds its [`Authenticator`]: a reference, an `Arc` or the value itself. It is not
/// `Clone`, because two copies could tag two messages under one nonce.
///
/// ```
/// # use wegman::{Authenticator, Key, Nonce};
/// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
/// # let nonce = Nonce::from_parts(0, 1);
/// let mut stream = auth.start(&nonce);
/// stream.update(b"in ");
/// stream.update(b"pieces");
/// auth.verify(&nonce, b"in pieces", &stream.finalize())?;
/// # Ok::<(), wegman::Error>(())
/// ```
///
/// # Security
///
/// Act on no piece until [`verify`](Self::verify) has accepted the whole.
pub struct Stream<A> {
    pub(super) auth: A,
    pub(super) state: State,
}

impl<A: Borrow<Authenticator>> Stream<A> {
    /// Like [`Authenticator::start`], for any way of holding the authenticator.
    #[must_use]
    pub fn new(auth: A, nonce: &Nonce) -> Self {
        let poly = auth.borrow().keys.pad_key.with_key(*nonce, Poly1305::new);
        Self {
            auth,
            state: NhStream::new(poly),
        }
    }

    /// Adds `bytes` to the message. How a message is cut does not change its tag.
    pub fn update(&mut self, bytes: &[u8]) {
        update(&mut self.state, &self.auth.borrow().keys.nh, bytes);
    }

    /// The tag of the whole message.
    #[must_use]
    pub fn finalize(mut self) -> Tag {
        Tag::from_integer(finish(&mut self.state, &self.auth.borrow().keys.nh))
    }

    /// Checks `tag` in constant time.
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] unless `tag` is the one for this key, nonce and message.
    pub fn verify(mut self, tag: &Tag) -> Result<(), Error> {
        tag.confirm(finish(&mut self.state, &self.auth.borrow().keys.nh))
    }
}

impl<A> fmt::Debug for Stream<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}

type State = NhStream<4, Poly1305>;

// These two do not depend on `A`, so they are compiled once, here.

fn update(state: &mut State, nh: &AdiantumNh, bytes: &[u8]) {
    state.update(nh, bytes);
}

fn finish(state: &mut State, nh: &AdiantumNh) -> u128 {
    let len = state.len();
    if len <= SHORT_LEN as u64 {
        let (message, poly) = state.unhashed();
        poly.update(message);
        poly.tag()
    } else {
        let poly = state.finish(nh);
        poly.last_word(len);
        poly.tag()
    }
}
