use core::fmt;

use super::{PaddedMac, pads::PadBatch, window::Window};
use crate::types::{Error, Nonce, Tag};

/// A receiver's state. Every call must be given the same key.
pub(crate) struct Receiving<const WORDS: usize> {
    stream: u64,
    window: Window,
    pads: PadBatch<WORDS>,
}

impl<const WORDS: usize> Receiving<WORDS> {
    pub(crate) fn starting_at(mac: &impl PaddedMac<WORDS>, first: Nonce) -> Self {
        Self {
            stream: first.stream(),
            window: Window::starting_at(first.sequence()),
            pads: PadBatch::around(mac.pad_key(), first),
        }
    }

    #[inline]
    pub(crate) fn verify(
        &mut self,
        mac: &impl PaddedMac<WORDS>,
        nonce: Nonce,
        message: &[u8],
        tag: &Tag,
    ) -> Result<(), Error> {
        tag.confirm(match self.pads.get(nonce) {
            Some(pad) => mac.tag_with_pad(pad, message),
            None => mac.tag_with_nonce(nonce, message),
        })?;

        if nonce.stream() != self.stream {
            return Err(Error::WrongStream);
        }
        self.window.admit(nonce.sequence())?;
        if self.window.newest() == Some(nonce.sequence()) {
            self.pads.seek(mac.pad_key(), nonce.successor());
        }
        Ok(())
    }

    #[cfg(test)]
    pub(crate) fn has_pad_for(&self, nonce: Nonce) -> bool {
        self.pads.get(nonce).is_some()
    }
}

impl<const WORDS: usize> fmt::Debug for Receiving<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Receiver")
            .field("stream", &self.stream)
            .field("newest", &self.window.newest())
            .finish_non_exhaustive()
    }
}
