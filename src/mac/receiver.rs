use core::{borrow::Borrow, fmt};

use super::{Authenticator, digest, pads::PadBatch, window::Window};
use crate::{error::Error, nonce::Nonce, tag::Tag};

/// Takes each message of one [`Sender`](crate::Sender) once, despite loss and reordering.
///
/// It accepts only nonces in its first nonce's stream, from that sequence number on, and at most
/// 1024 behind the newest that it has accepted. `A` is how it holds its [`Authenticator`]: a
/// reference, an `Arc` or the value itself. It is not `Clone`, because each copy would take the
/// same message.
///
/// ```
/// # use wegman::{Authenticator, Error, Key, Nonce, Receiver, Sender};
/// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
/// let first = Nonce::from_parts(1, 0);
/// let mut sender = Sender::starting_at(&auth, first);
/// let mut receiver = Receiver::starting_at(&auth, first);
///
/// let (nonce, tag) = sender.tag(b"open the door");
/// assert_eq!(receiver.verify(&nonce, b"open the door", &tag), Ok(()));
/// assert_eq!(receiver.verify(&nonce, b"open the door", &tag), Err(Error::Replayed));
/// ```
///
/// # Security
///
/// A new receiver remembers nothing. Given the key and first nonce of an earlier one, it accepts
/// a recording of that conversation, so derive a fresh key for each connection.
pub struct Receiver<A> {
    auth: A,
    stream: u64,
    window: Window,
    pub(super) pads: PadBatch,
}

impl<A: Borrow<Authenticator>> Receiver<A> {
    /// Expects the messages of a sender that starts at `first`.
    #[must_use]
    pub fn starting_at(auth: A, first: Nonce) -> Self {
        let pads = PadBatch::around(&auth.borrow().keys.pad_key, first);
        Self {
            auth,
            stream: first.stream(),
            window: Window::starting_at(first.sequence()),
            pads,
        }
    }

    /// Accepts `message` if it is genuine and new. An error leaves the receiver as it was.
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] if the tag is wrong, whatever the nonce. The others are for genuine
    /// messages only: [`Error::WrongStream`], [`Error::TooOld`] and [`Error::Replayed`].
    #[inline]
    pub fn verify(&mut self, nonce: &Nonce, message: &[u8], tag: &Tag) -> Result<(), Error> {
        let auth = self.auth.borrow();
        tag.confirm(match self.pads.get(*nonce) {
            Some(key) => digest::tag(&auth.keys.nh, key, message),
            None => auth.right_tag(&auth.keys.pad_key, *nonce, message),
        })?;

        if nonce.stream() != self.stream {
            return Err(Error::WrongStream);
        }
        self.window.admit(nonce.sequence())?;
        if self.window.newest() == Some(nonce.sequence()) {
            self.pads.seek(&auth.keys.pad_key, nonce.successor());
        }
        Ok(())
    }
}

impl<A> fmt::Debug for Receiver<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Receiver")
            .field("stream", &self.stream)
            .field("newest", &self.window.newest())
            .finish_non_exhaustive()
    }
}
