use core::fmt;

use super::{PaddedMac, pads::PadBatch};
use crate::types::{Nonce, Tag};

/// A sender's state. Every call must be given the same key.
pub(crate) struct Sending<const WORDS: usize> {
    next: Nonce,
    pads: PadBatch<WORDS>,
}

impl<const WORDS: usize> Sending<WORDS> {
    pub(crate) fn starting_at(mac: &impl PaddedMac<WORDS>, first: Nonce) -> Self {
        Self {
            next: first,
            pads: PadBatch::around(mac.pad_key(), first),
        }
    }

    pub(crate) fn next_nonce(&self) -> Nonce {
        self.next
    }

    #[inline]
    pub(crate) fn tag(&mut self, mac: &impl PaddedMac<WORDS>, message: &[u8]) -> (Nonce, Tag) {
        let nonce = self.next;
        self.next = nonce.successor();
        let pad = self.pads.seek(mac.pad_key(), nonce);
        (nonce, Tag::from_integer(mac.tag_with_pad(pad, message)))
    }
}

impl<const WORDS: usize> fmt::Debug for Sending<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sender")
            .field("next", &self.next)
            .finish_non_exhaustive()
    }
}
