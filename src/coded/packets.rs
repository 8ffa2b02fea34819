use super::{Authenticator, authenticator::PAD_WORDS};
use crate::{
    packets::{PadKey, PaddedMac, sender_and_receiver},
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
}

sender_and_receiver!(PAD_WORDS, "wegman::coded");
