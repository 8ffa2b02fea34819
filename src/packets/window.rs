//! Which sequence numbers a receiver has seen. Everything here is public data.

use crate::types::Error;

/// How far behind the newest sequence number one may still arrive.
pub(super) const WINDOW: u64 = 1024;

pub(super) struct Window {
    first: u64,
    newest: Option<u64>,
    /// For each of the `WINDOW` numbers n before the newest, bit n % `WINDOW` says if it was seen.
    seen: [u32; WINDOW as usize / 32],
}

impl Window {
    pub(super) fn starting_at(first: u64) -> Self {
        Self {
            first,
            newest: None,
            seen: [0; _],
        }
    }

    #[inline]
    pub(super) fn newest(&self) -> Option<u64> {
        self.newest
    }

    /// Records `sequence`, or says why not and changes nothing.
    #[inline]
    pub(super) fn admit(&mut self, sequence: u64) -> Result<(), Error> {
        match self.newest {
            Some(newest) if sequence > newest => self.slide(newest, sequence),
            _ if sequence < self.first => return Err(Error::TooOld),
            None => self.newest = Some(sequence),
            Some(newest) if newest - sequence > WINDOW => return Err(Error::TooOld),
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
        if to - from > WINDOW {
            self.seen = [0; _];
        } else {
            for skipped in from + 1..to {
                let (word, bit) = self.place(skipped);
                *word &= !bit;
            }
        }
    }

    #[inline]
    fn place(&mut self, sequence: u64) -> (&mut u32, u32) {
        let slot = (sequence % WINDOW) as usize;
        (&mut self.seen[slot / 32], 1 << (slot % 32))
    }
}
