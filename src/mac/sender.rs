use core::{borrow::Borrow, fmt};

use rand_core::CryptoRng;

use super::{Authenticator, digest, pads::PadBatch};
use crate::{nonce::Nonce, tag::Tag};

/// Tags messages under consecutive nonces. This is the fastest way to tag short messages, since
/// their one-time keys are made in batches.
///
/// `A` is how it holds its [`Authenticator`]: a reference, an `Arc` or the value itself. It is not
/// `Clone`, because two copies would use the same nonces.
///
/// ```
/// # use wegman::{Authenticator, Key, Nonce, Sender};
/// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
/// let mut sender = Sender::starting_at(&auth, Nonce::from_parts(1, 0));
/// let (nonce, tag) = sender.tag(b"first");
/// auth.verify(&nonce, b"first", &tag)?;
/// assert_eq!(sender.next_nonce(), Nonce::from_parts(1, 1));
/// # Ok::<(), wegman::Error>(())
/// ```
///
/// # Security
///
/// A fork or a restored snapshot copies a sender all the same. Make a new one afterwards.
pub struct Sender<A> {
    auth: A,
    next: Nonce,
    pads: PadBatch,
}

impl<A: Borrow<Authenticator>> Sender<A> {
    /// Starts at a random nonce, with at least 2^63 messages left in its stream.
    ///
    /// # Errors
    ///
    /// [`Error::Random`](crate::Error::Random) if the system gives no random bytes.
    #[cfg(feature = "getrandom")]
    pub fn new(auth: A) -> Result<Self, crate::Error> {
        Ok(Self::starting_at(auth, with_room(Nonce::random()?)))
    }

    /// Starts at a nonce drawn from `rng`, with at least 2^63 messages left in its stream.
    #[must_use]
    pub fn new_from_rng<R: CryptoRng + ?Sized>(auth: A, rng: &mut R) -> Self {
        Self::starting_at(auth, with_room(Nonce::random_from_rng(rng)))
    }

    /// Counts up from `first`, modulo 2^128.
    ///
    /// # Security
    ///
    /// No nonce that it reaches may tag anything else under this key, before or after a restart.
    #[must_use]
    pub fn starting_at(auth: A, first: Nonce) -> Self {
        let pads = PadBatch::around(&auth.borrow().keys.pad_key, first);
        Self {
            auth,
            next: first,
            pads,
        }
    }

    /// The nonce that the next message will get.
    #[must_use]
    pub fn next_nonce(&self) -> Nonce {
        self.next
    }

    /// Tags `message` under the next nonce, and returns both.
    #[must_use]
    #[inline]
    pub fn tag(&mut self, message: &[u8]) -> (Nonce, Tag) {
        let keys = &self.auth.borrow().keys;
        let nonce = self.next;
        self.next = nonce.successor();
        let key = self.pads.seek(&keys.pad_key, nonce);
        (
            nonce,
            Tag::from_integer(digest::tag(&keys.nh, key, message)),
        )
    }
}

fn with_room(nonce: Nonce) -> Nonce {
    Nonce::from_parts(nonce.stream(), nonce.sequence() & (u64::MAX >> 1))
}

impl<A> fmt::Debug for Sender<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sender")
            .field("next", &self.next)
            .finish_non_exhaustive()
    }
}
