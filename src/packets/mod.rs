//! Sending and receiving under consecutive nonces, for any MAC that takes a nonce, and framing.

mod face;
pub(crate) mod packet;
mod pads;
mod receiver;
mod sender;
pub(crate) mod trailer;
mod window;

pub(crate) use face::calls_with_nonces;
pub use packet::GenuinePacket;
pub(crate) use pads::PadKey;
pub(crate) use receiver::Receiving;
pub(crate) use sender::Sending;
pub use window::ReplayWindow;

use crate::{
    arch::{JoinBuffer, tuning::RAM_TO_SPARE},
    types::Nonce,
};

const JOINED_ROWS: usize = if RAM_TO_SPARE { 32 } else { 0 };

/// An expanded key of a MAC in which each nonce selects a pad: `WORDS` words of ChaCha20's stream.
pub(crate) trait PaddedMac<const WORDS: usize> {
    fn pad_key(&self) -> &PadKey<WORDS>;

    fn tag_with_pad(&self, pad: &[u32; WORDS], message: &[u8]) -> u128;

    /// The tag of `parts` end to end, through a stream.
    fn stream_with_pad(&self, pad: &[u32; WORDS], parts: &[&[u8]]) -> u128;

    /// The tag of `parts` end to end. For a datagram, joining them costs less than a stream does.
    #[inline]
    fn tag_parts_with_pad(&self, pad: &[u32; WORDS], parts: &[&[u8]]) -> u128 {
        match JoinBuffer::<JOINED_ROWS>::new().join(self.pad_key().backend, parts) {
            Some(message) => self.tag_with_pad(pad, message),
            None => self.stream_with_pad(pad, parts),
        }
    }

    /// For a nonce that is in no batch.
    fn tag_with_nonce(&self, nonce: Nonce, message: &[u8]) -> u128 {
        self.tag_with_pad(&self.pad_key().pad(nonce), message)
    }
}
