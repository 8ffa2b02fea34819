//! One-time Poly1305 (RFC 8439), in scalar code: NH leaves it a thirty-second of the message.

#[allow(dead_code, reason = "a target uses one width, and the tests both")]
mod limbs32;
#[allow(dead_code, reason = "as above")]
mod limbs64;
#[cfg(test)]
mod tests;

use crate::{
    arch::{
        tuning,
        unaligned::{le64, le128},
    },
    secret::Secret,
    words,
};

type Accumulator = tuning::by_multiplier!(
    wide => { limbs64::Accumulator },
    narrow => { limbs32::Accumulator },
);

pub(crate) const BLOCK_LEN: usize = 16;

pub(crate) const KEY_WORDS: usize = 8;

/// `r ‖ s`, good for one message.
pub(crate) type OneTimeKey = [u32; KEY_WORDS];

/// The bits of `r` that count. Each 32-bit word is below 2^28, and all but the lowest are
/// multiples of 4; both accumulators rely on that.
const CLAMP: u128 = 0x0fff_fffc_0fff_fffc_0fff_fffc_0fff_ffff;

pub(crate) struct Poly1305 {
    accumulator: Secret<Accumulator>,
    s: Secret<u128>,
}

impl Poly1305 {
    #[inline(always)]
    pub(crate) fn new(key: &OneTimeKey) -> Self {
        tuning::sparing_registers(
            #[inline(always)]
            move || {
                let halves = key.as_chunks().0;
                Self::from_parts(words::join(halves[0]), words::join(halves[1]))
            },
        )
    }

    #[inline(always)]
    pub(crate) fn from_parts(r: u128, s: u128) -> Self {
        Self {
            accumulator: Secret(Accumulator::new(r & CLAMP)),
            s: Secret(s),
        }
    }

    /// Takes a whole block, read as a little-endian integer.
    #[inline(always)]
    pub(crate) fn block(&mut self, block: u128) {
        self.accumulator.add_and_multiply(block, true);
    }

    /// Takes the last block, of `le64(word)`.
    #[inline(always)]
    pub(crate) fn last_word(&mut self, word: u64) {
        self.accumulator
            .add_and_multiply(1 << 64 | u128::from(word), false);
    }

    /// Takes `bytes`. Nothing may follow unless they are whole blocks.
    #[inline(always)]
    pub(crate) fn update(&mut self, bytes: &[u8]) {
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        for block in blocks {
            self.block(le128(block));
        }
        if !tail.is_empty() {
            self.accumulator
                .add_and_multiply(with_end_mark(tail), false);
        }
    }

    #[inline(always)]
    pub(crate) fn tag(&self) -> u128 {
        tuning::sparing_registers(
            #[inline(always)]
            move || self.accumulator.reduced().wrapping_add(*self.s),
        )
    }
}

pub(crate) fn tag(key: &OneTimeKey, message: &[u8]) -> u128 {
    let mut poly = Poly1305::new(key);
    poly.update(message);
    poly.tag()
}

/// Fewer than 16 bytes and then a 1, as a little-endian integer. Copying them to a buffer
/// instead would stall the load that follows.
#[inline(always)]
fn with_end_mark(tail: &[u8]) -> u128 {
    let word = |bytes: &[u8]| {
        bytes
            .iter()
            .rfold(1, |word: u64, &byte| word << 8 | u64::from(byte))
    };
    match tail.split_first_chunk() {
        Some((low, high)) => u128::from(word(high)) << 64 | u128::from(le64(low)),
        None => u128::from(word(tail)),
    }
}
