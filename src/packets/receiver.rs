use core::fmt;

use super::{PaddedMac, ReplayWindow, pads::PadBatch};
use crate::types::{Error, Nonce, Tag};

/// A receiver's state. Every call must be given the same key.
pub(crate) struct Receiving<const WORDS: usize, const K: usize> {
    window: ReplayWindow<K>,
    pads: PadBatch<WORDS>,
}

impl<const WORDS: usize, const K: usize> Receiving<WORDS, K> {
    pub(crate) fn new(mac: &impl PaddedMac<WORDS>, window: ReplayWindow<K>) -> Self {
        Self {
            pads: PadBatch::around(mac.pad_key(), window.expected()),
            window,
        }
    }

    /// Accepts `tag` if it is what `right_tag` makes of the nonce's pad, and the nonce is new.
    #[inline]
    pub(crate) fn verify(
        &mut self,
        mac: &impl PaddedMac<WORDS>,
        nonce: Nonce,
        tag: &Tag,
        right_tag: impl Fn(&[u32; WORDS]) -> u128,
    ) -> Result<(), Error> {
        let apart;
        let verdict = tag.confirm(right_tag(match self.pads.get(nonce) {
            Some(pad) => pad,
            None => {
                apart = mac.pad_key().pad(nonce);
                &apart
            }
        }));
        // One branch on the verdict. Without the barrier the compiler may compute the error from
        // the verdict's bit, and Valgrind would count each later test of the result.
        if verdict.is_err() {
            return Err(core::hint::black_box(Error::Mismatch));
        }

        self.window.admit_verified_nonce(&nonce)?;
        if self.window.is_newest(nonce) {
            self.pads.seek(mac.pad_key(), nonce.successor());
        }
        Ok(())
    }

    #[cfg(test)]
    pub(crate) fn has_pad_for(&self, nonce: Nonce) -> bool {
        self.pads.get(nonce).is_some()
    }
}

impl<const WORDS: usize, const K: usize> fmt::Debug for Receiving<WORDS, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.window.debug("Receiver", f)
    }
}
