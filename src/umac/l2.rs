//! L2-HASH (RFC 4418, 5.3): POLY over the L1 words, in 64 bits for the first 16 MiB of a message
//! and in 128 bits after that. Every branch here is on the message's length.

use super::{
    kdf::{Kdf, Purpose},
    poly::{Key64, Key128, join},
};
use crate::{hash::Sink, secret::Secret};

/// The number of L1 words that the 64-bit stage takes.
const NARROW_WORDS: u64 = 1 << 14;

/// The byte 0x80 and then zeros, which end the 128-bit stage's input.
const END_MARK: u64 = 0x80 << 56;

/// A chunk's L1 word: its NH sum plus its length in bits.
#[inline(always)]
pub(super) fn l1_word(sum: u64, chunk_len: usize) -> u64 {
    sum.wrapping_add(8 * chunk_len as u64)
}

#[derive(Clone)]
pub(super) struct L2Key<const WORDS: usize> {
    narrow: Secret<[Key64; WORDS]>,
    wide: Secret<[Key128; WORDS]>,
}

impl<const WORDS: usize> L2Key<WORDS> {
    pub(super) fn new(kdf: &Kdf) -> Self {
        let bytes = kdf.derive::<{ 4 * 24 }>(Purpose::L2);
        let word = |i: usize| u64::from_be_bytes(bytes.as_chunks().0[i]);
        Self {
            narrow: Secret(core::array::from_fn(|i| Key64::new(word(3 * i)))),
            wide: Secret(core::array::from_fn(|i| {
                Key128::new(join(word(3 * i + 1), word(3 * i + 2)))
            })),
        }
    }
}

pub(super) struct L2State<const WORDS: usize> {
    narrow: Secret<[u64; WORDS]>,
    wide: Secret<[u128; WORDS]>,
    /// The newest L1 words: all there is of a short message, or the first halves of wide words.
    newest: Secret<[u64; WORDS]>,
    count: u64,
}

impl<const WORDS: usize> L2State<WORDS> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            narrow: Secret([1; WORDS]),
            wide: Secret([1; WORDS]),
            newest: Secret::blank(),
            count: 0,
        }
    }
}

/// A state with its key.
pub(super) struct L2<'a, const WORDS: usize> {
    pub(super) key: &'a L2Key<WORDS>,
    pub(super) state: &'a mut L2State<WORDS>,
}

impl<const WORDS: usize> Sink<[u64; WORDS]> for L2<'_, WORDS> {
    #[inline(always)]
    fn take_chunk(&mut self, sums: &[u64; WORDS], len: usize) {
        let words = sums.map(|sum| l1_word(sum, len));
        if self.state.count < NARROW_WORDS {
            for (i, y) in self.state.narrow.iter_mut().enumerate() {
                *y = self.key.narrow[i].step(*y, words[i]);
            }
        } else if self.state.count == NARROW_WORDS {
            self.step_wide(self.state.narrow.map(|y| u128::from(Key64::reduce(y))));
        } else if self.state.count % 2 == 1 {
            self.step_wide(core::array::from_fn(|i| {
                join(self.state.newest[i], words[i])
            }));
        }
        *self.state.newest = words;
        self.state.count += 1;
    }
}

impl<const WORDS: usize> L2<'_, WORDS> {
    #[inline(never)]
    fn step_wide(&mut self, words: [u128; WORDS]) {
        for (i, y) in self.state.wide.iter_mut().enumerate() {
            *y = self.key.wide[i].step(*y, words[i]);
        }
    }

    /// L3's inputs, after at least one chunk. A message of one chunk skips POLY.
    #[inline(always)]
    pub(super) fn finish(&mut self) -> [u128; WORDS] {
        match self.state.count {
            ..=1 => self.state.newest.map(u128::from),
            2..=NARROW_WORDS => self.state.narrow.map(|y| u128::from(Key64::reduce(y))),
            count => {
                let last = |newest| {
                    if count % 2 == 1 {
                        join(newest, END_MARK)
                    } else {
                        join(END_MARK, 0)
                    }
                };
                self.step_wide(self.state.newest.map(last));
                self.state.wide.map(Key128::reduce)
            }
        }
    }
}
