//! The hash of a message: Poly1305 over the message itself if it is short, and otherwise over its
//! NH sums and its length.

use crate::{
    arch::{
        CHUNK_LEN, Job, Kernel,
        tuning::{self, CODE_TO_SPARE},
    },
    hash::{
        ChunkStream, Sink,
        nh::AdiantumNh,
        poly1305::{self, OneTimeKey, Poly1305},
    },
};

/// The longest message that is its own digest. Every other digest has at least 40 bytes.
const SHORT_LEN: usize = 32;

impl Sink<[u64; 4]> for Poly1305 {
    #[inline(always)]
    fn take_chunk(&mut self, &[a, b, c, d]: &[u64; 4], _len: usize) {
        self.block(u128::from(b) << 64 | u128::from(a));
        self.block(u128::from(d) << 64 | u128::from(c));
    }
}

/// A debug build keeps this and the next two in this crate, whose own `opt-level` then applies.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn tag(nh: &AdiantumNh, key: &OneTimeKey, message: &[u8]) -> u128 {
    if message.len() <= SHORT_LEN {
        poly1305::tag(key, message)
    } else if const { CODE_TO_SPARE } && message.len() <= CHUNK_LEN {
        nh.backend().run(&mut Long::<true> { nh, key, message })
    } else {
        // Its frame need not be on the stack under a short message's.
        tuning::sparing_stack(
            #[inline(always)]
            move || nh.backend().run(&mut Long::<false> { nh, key, message }),
        )
    }
}

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn update(
    nh: &AdiantumNh,
    chunks: &mut ChunkStream<AdiantumNh>,
    poly: &mut Poly1305,
    bytes: &[u8],
) {
    chunks.update(nh, bytes, poly);
}

/// [`tag`] of all that [`update`] has taken. Call this once.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn finish(
    nh: &AdiantumNh,
    chunks: &mut ChunkStream<AdiantumNh>,
    poly: &mut Poly1305,
) -> u128 {
    if chunks.len() <= SHORT_LEN as u64 {
        poly.update(chunks.unhashed());
    } else {
        chunks.finish(nh, poly);
        poly.last_word(chunks.len());
    }
    poly.tag()
}

/// Tags a long message. Where there is room for more code, one chunk gets its own, with no loop
/// around it to set up.
struct Long<'a, const ONE_CHUNK: bool> {
    nh: &'a AdiantumNh,
    key: &'a OneTimeKey,
    message: &'a [u8],
}

impl<const ONE_CHUNK: bool> Job for Long<'_, ONE_CHUNK> {
    type Output = u128;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> u128 {
        let mut poly = Poly1305::new(self.key);
        if ONE_CHUNK {
            poly.take_chunk(
                &self.nh.hash_part_on(kernel, 0, self.message),
                self.message.len(),
            );
        } else {
            self.nh.hash_on(kernel, self.message, &mut poly);
        }
        poly.last_word(self.message.len() as u64);
        poly.tag()
    }
}
