//! Packets: `message ‖ nonce ‖ tag`.

use core::fmt;

use super::trailer;
use crate::types::{Error, Nonce, Tag};

/// The number of bytes that a packet adds to its message.
pub(crate) const SIGNATURE_LEN: usize = Nonce::LEN + Tag::LEN;

/// A packet whose tag has verified, but which may be a replay. Only
/// [`ReplayWindow::admit`](crate::ReplayWindow::admit) gives its message.
#[must_use = "a `ReplayWindow` has yet to admit it"]
pub struct GenuinePacket<'p> {
    pub(super) nonce: Nonce,
    pub(super) message: &'p [u8],
}

impl<'p> GenuinePacket<'p> {
    /// Its nonce, whose stream says which sender's window it belongs in.
    #[must_use]
    pub fn nonce(&self) -> Nonce {
        self.nonce
    }

    /// Checks `packet` against the tag that `right_tag` gives for its nonce and message.
    #[inline]
    pub(crate) fn verify(
        packet: &'p [u8],
        right_tag: impl FnOnce(Nonce, &[u8]) -> u128,
    ) -> Result<Self, Error> {
        let (message, nonce, tag) = split(packet)?;
        tag.confirm(right_tag(nonce, message))?;
        Ok(Self { nonce, message })
    }
}

impl fmt::Debug for GenuinePacket<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GenuinePacket")
            .field("nonce", &self.nonce)
            .finish_non_exhaustive()
    }
}

impl Nonce {
    /// The nonce that a packet from `Sender::sign` claims, for picking the receiver to open it.
    ///
    /// # Errors
    ///
    /// [`Error::TooShort`] if `packet` cannot hold a nonce and a tag.
    ///
    /// # Security
    ///
    /// Anyone can send any nonce. Store nothing for it until the packet has opened.
    pub fn unverified_of_packet(packet: &[u8]) -> Result<Self, Error> {
        split(packet).map(|(_, nonce, _)| nonce)
    }
}

#[inline]
pub(crate) fn split(packet: &[u8]) -> Result<(&[u8], Nonce, Tag), Error> {
    let (message, [nonce, tag]) = trailer::split(packet)?;
    Ok((message, nonce.into(), tag.into()))
}

#[inline]
pub(crate) fn signature((nonce, tag): (Nonce, Tag)) -> [[u8; 16]; 2] {
    [nonce.to_bytes(), tag.to_bytes()]
}
