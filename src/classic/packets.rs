use super::{Authenticator, digest};
use crate::{
    hash::poly1305::{KEY_WORDS, OneTimeKey},
    packets::{PadKey, PaddedMac, sender_and_receiver},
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
}

sender_and_receiver!(KEY_WORDS, "wegman");
