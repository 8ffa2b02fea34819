use super::{Authenticator, Stream, authenticator::PAD_WORDS};
use crate::{
    packets::{GenuinePacket, PadKey, PaddedMac, ReplayWindow, calls_with_nonces, packet, trailer},
    types::{Error, Nonce, Tag},
    words,
};

impl PaddedMac<PAD_WORDS> for Authenticator {
    #[inline]
    fn pad_key(&self) -> &PadKey<PAD_WORDS> {
        &self.keys.pad_key
    }

    #[inline]
    fn tag_with_pad(&self, pad: &[u32; PAD_WORDS], message: &[u8]) -> u128 {
        self.keys.hash.hash(message).wrapping_add(words::join(*pad))
    }

    fn stream_with_pad(&self, pad: &[u32; PAD_WORDS], parts: &[&[u8]]) -> u128 {
        let mut stream = Stream::with_pad(self, pad);
        parts.iter().for_each(|part| stream.update(part));
        stream.right_tag()
    }
}

calls_with_nonces!(PAD_WORDS, "wegman::coded");
