//! Sending and receiving under consecutive nonces, for any MAC that takes a nonce, and framing.

mod face;
mod pads;
mod receiver;
mod sender;
pub(crate) mod trailer;
mod window;

pub(crate) use face::sender_and_receiver;
pub(crate) use pads::PadKey;
pub(crate) use receiver::Receiving;
pub(crate) use sender::Sending;

/// An expanded key of a MAC in which each nonce selects a pad: `WORDS` words of ChaCha20's stream.
pub(crate) trait PaddedMac<const WORDS: usize> {
    fn pad_key(&self) -> &PadKey<WORDS>;

    fn tag_with_pad(&self, pad: &[u32; WORDS], message: &[u8]) -> u128;

    /// For a nonce that is in no batch.
    fn tag_with_nonce(&self, nonce: crate::types::Nonce, message: &[u8]) -> u128 {
        self.tag_with_pad(&self.pad_key().pad(nonce), message)
    }
}
