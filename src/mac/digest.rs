//! The hash of a message: Poly1305 over the message itself if it is short, and otherwise over its
//! NH sums and its length.

use crate::{
    hash::{
        nh::{AdiantumNh, Sink},
        poly1305::{self, OneTimeKey, Poly1305},
    },
    tag::Tag,
};

/// The longest message that is its own digest. Every other digest has at least 40 bytes.
pub(super) const SHORT_LEN: usize = 32;

impl Sink<4> for Poly1305 {
    #[inline(always)]
    fn take_chunk(&mut self, [a, b, c, d]: [u64; 4], _len: usize) {
        self.block(u128::from(b) << 64 | u128::from(a));
        self.block(u128::from(d) << 64 | u128::from(c));
    }
}

#[inline]
pub(super) fn tag(nh: &AdiantumNh, key: &OneTimeKey, message: &[u8]) -> Tag {
    if message.len() <= SHORT_LEN {
        poly1305::tag(key, message)
    } else {
        tag_long(nh, key, message)
    }
}

fn tag_long(nh: &AdiantumNh, key: &OneTimeKey, message: &[u8]) -> Tag {
    let mut poly = Poly1305::new(key);
    nh.hash(message, &mut poly);
    poly.last_word(message.len() as u64);
    poly.tag()
}
