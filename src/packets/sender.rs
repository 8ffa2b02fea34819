use core::fmt;

use super::{PaddedMac, pads::PadBatch};
use crate::types::Nonce;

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

    /// Uses the next nonce up, and gives it with its pad.
    #[inline]
    pub(crate) fn take(&mut self, mac: &impl PaddedMac<WORDS>) -> (Nonce, &[u32; WORDS]) {
        let nonce = self.next;
        self.next = nonce.successor();
        (nonce, self.pads.seek(mac.pad_key(), nonce))
    }
}

impl<const WORDS: usize> fmt::Debug for Sending<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sender")
            .field("next", &self.next)
            .finish_non_exhaustive()
    }
}
