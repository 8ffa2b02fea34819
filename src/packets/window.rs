//! Which nonces a receiver has seen. Everything here is public data.

use core::fmt;

use super::GenuinePacket;
use crate::types::{Error, Nonce};

/// Remembers which of one sender's messages have arrived, up to `K` · 1024 behind the newest.
///
/// Every `Receiver` has one, with `K` = 1 unless it is made by `with_window`. On its own it lets
/// threads check tags side by side, and hold a lock only for this. It is not `Clone`, because each
/// copy would take the same message.
///
/// ```
/// use std::sync::Mutex;
/// use wegman::coded::{Authenticator, Sender};
/// use wegman::{Error, Nonce, ReplayWindow};
///
/// # let auth = Authenticator::new(&wegman::Key::from_bytes([7; 32]));
/// // A fixed start is safe only because this key is new, and has this one sender.
/// let first = Nonce::from_parts(1, 0);
/// let mut buffer = [0; 32];
/// let packet = Sender::starting_at(&auth, first).sign_in_place(&mut buffer, 0)?;
///
/// let window = Mutex::new(ReplayWindow::<8>::starting_at(first)); // 8192
/// let receive = |packet| {
///     let genuine = auth.verify_packet(packet)?;
///     window.lock().unwrap().admit(genuine)
/// };
/// assert_eq!(receive(packet), Ok(&b""[..]));
/// assert_eq!(receive(packet), Err(Error::Replayed));
/// # Ok::<(), Error>(())
/// ```
///
/// # Security
///
/// A window serves one key, and a new one remembers nothing.
pub struct ReplayWindow<const K: usize> {
    first: Nonce,
    newest: Option<u64>,
    /// For each of the `SIZE` numbers n before the newest, bit n % `SIZE` says if it was seen.
    seen: [[u32; 1024 / 32]; K],
}

impl<const K: usize> ReplayWindow<K> {
    const SIZE: u64 = K as u64 * 1024;

    /// Expects the nonces of `first`'s stream, from `first` on. `K` is from 1 to 512, and each
    /// takes 128 bytes.
    ///
    /// ```compile_fail,E0080
    /// // A window of 8192 is `ReplayWindow<8>`.
    /// wegman::ReplayWindow::<8192>::starting_at(wegman::Nonce::from_parts(0, 0));
    /// ```
    #[must_use]
    pub fn starting_at(first: Nonce) -> Self {
        const {
            assert!(
                1 <= K && K <= 512,
                "K counts in units of 1024, from 1 to 512"
            )
        };
        Self {
            first,
            newest: None,
            seen: [[0; _]; K],
        }
    }

    /// The message of `packet`, if it is new. An error leaves the window as it was.
    ///
    /// # Errors
    ///
    /// [`Error::WrongStream`], [`Error::TooOld`] or [`Error::Replayed`].
    #[inline]
    pub fn admit<'p>(&mut self, packet: GenuinePacket<'p>) -> Result<&'p [u8], Error> {
        self.admit_verified_nonce(&packet.nonce)?;
        Ok(packet.message)
    }

    /// [`admit`](Self::admit), for a protocol with a framing of its own.
    ///
    /// # Errors
    ///
    /// As for `admit`.
    ///
    /// # Security
    ///
    /// Verify the tag first. One forged nonce would make every genuine message too old.
    #[inline]
    pub fn admit_verified_nonce(&mut self, nonce: &Nonce) -> Result<(), Error> {
        if nonce.stream() != self.first.stream() {
            return Err(Error::WrongStream);
        }
        let sequence = nonce.sequence();
        match self.newest {
            Some(newest) if sequence > newest => self.slide(newest, sequence),
            _ if sequence < self.first.sequence() => return Err(Error::TooOld),
            None => self.newest = Some(sequence),
            Some(newest) if newest - sequence > Self::SIZE => return Err(Error::TooOld),
            Some(newest) => {
                let (word, bit) = self.place(sequence);
                if sequence == newest || *word & bit != 0 {
                    return Err(Error::Replayed);
                }
                *word |= bit;
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn is_newest(&self, nonce: Nonce) -> bool {
        self.newest == Some(nonce.sequence())
    }

    /// The nonce that a sender with no losses would use next.
    pub(super) fn expected(&self) -> Nonce {
        match self.newest {
            Some(newest) => Nonce::from_parts(self.first.stream(), newest).successor(),
            None => self.first,
        }
    }

    pub(super) fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name)
            .field("stream", &self.first.stream())
            .field("newest", &self.newest)
            .finish_non_exhaustive()
    }

    #[inline]
    fn slide(&mut self, from: u64, to: u64) {
        let (word, bit) = self.place(from);
        *word |= bit;
        if to - from > 1 {
            self.skip(from, to);
        }
        self.newest = Some(to);
    }

    /// Marks the numbers strictly between these two as not seen.
    #[cold]
    fn skip(&mut self, from: u64, to: u64) {
        if to - from > Self::SIZE {
            self.seen.as_flattened_mut().fill(0);
        } else {
            for skipped in from + 1..to {
                let (word, bit) = self.place(skipped);
                *word &= !bit;
            }
        }
    }

    #[inline]
    fn place(&mut self, sequence: u64) -> (&mut u32, u32) {
        let slot = (sequence % Self::SIZE) as usize;
        (
            &mut self.seen.as_flattened_mut()[slot / 32],
            1 << (slot % 32),
        )
    }
}

impl<const K: usize> fmt::Debug for ReplayWindow<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.debug("ReplayWindow", f)
    }
}
