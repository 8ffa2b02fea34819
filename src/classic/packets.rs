use super::{Authenticator, Stream, digest};
use crate::{
    hash::poly1305::{KEY_WORDS, OneTimeKey},
    packets::{GenuinePacket, PadKey, PaddedMac, ReplayWindow, calls_with_nonces, packet, trailer},
    types::{Error, Nonce, Tag},
};

/// A pad is Poly1305's one-time key.
impl PaddedMac<KEY_WORDS> for Authenticator {
    #[inline]
    fn pad_key(&self) -> &PadKey<KEY_WORDS> {
        &self.keys.pad_key
    }

    #[inline]
    fn tag_with_pad(&self, pad: &OneTimeKey, message: &[u8]) -> u128 {
        digest::tag(&self.keys.nh, pad, message)
    }

    fn stream_with_pad(&self, pad: &OneTimeKey, parts: &[&[u8]]) -> u128 {
        let mut stream = Stream::with_pad(self, pad);
        parts.iter().for_each(|part| stream.update(part));
        stream.right_tag()
    }
}

calls_with_nonces!(KEY_WORDS, "wegman");
