//! The key schedule: everything that is computed once per key.

use super::pads::PadKey;
use crate::{
    arch::{BATCH_BLOCKS, Backend, ChaChaKey, KEY_WORDS, KeystreamBlock, Scrubbed},
    hash::nh::AdiantumNh,
    key::Key,
    secret::Secret,
    words,
};

const MAC_LABEL: &[u8; 16] = b"wegman mac key 1";
const SIGNING_LABEL: &[u8; 16] = b"wegman sig key 1";
const SUB_KEY_LABEL: &[u8; 16] = b"wegman sub key 1";

impl Key {
    /// An independent key for the purpose that `label` names.
    ///
    /// The same key and label always give the same result. A derived key reveals nothing of its
    /// parent or of the keys under other labels, and can be derived from in turn.
    ///
    /// ```
    /// # let key = wegman::Key::from_bytes([7; 32]);
    /// let outbound = key.derive(b"client to server");
    /// let inbound = key.derive(b"server to client");
    /// assert_ne!(outbound.expose_secret(), inbound.expose_secret());
    /// ```
    #[must_use]
    pub fn derive(&self, label: &[u8; 16]) -> Self {
        let backend = Backend::widest();
        // The caller's label goes under a key of its own, so it cannot meet one of ours.
        let [sub_key, _] = split(
            backend,
            &words::from_bytes(self.expose_secret()),
            SUB_KEY_LABEL,
        );
        let [derived, _] = split(backend, &sub_key, label);
        Self(words::to_bytes(&derived))
    }
}

/// What a [`Key`] expands to.
#[derive(Clone)]
pub(super) struct Schedule {
    pub(super) nh: AdiantumNh,
    pub(super) pad_key: PadKey,
    /// Apart from `pad_key`, so that a packet cannot pass as a signed message, or the reverse.
    pub(super) signing_pad_key: PadKey,
}

impl Schedule {
    #[inline]
    pub(super) fn new(backend: Backend, key: &Key) -> Scrubbed<Self> {
        let key = &words::from_bytes(key.expose_secret());
        let [pad_key, hash_key] = split(backend, key, MAC_LABEL);
        let [signing_pad_key, _] = split(backend, key, SIGNING_LABEL);
        Scrubbed::new(Self {
            nh: nh(backend, &hash_key),
            pad_key: PadKey::new(backend, pad_key),
            signing_pad_key: PadKey::new(backend, signing_pad_key),
        })
    }
}

/// The two halves of `block(key, label)`.
fn split(backend: Backend, key: &ChaChaKey, label: &[u8; 16]) -> [Secret<ChaChaKey>; 2] {
    let mut block = Secret::<KeystreamBlock>::blank();
    backend.chacha_block(key, u128::from_le_bytes(*label), &mut block);
    let halves = block.as_chunks().0;
    [Secret(halves[0]), Secret(halves[1])]
}

/// NH under the first 1072 bytes of `stream(key)`.
#[inline]
fn nh(backend: Backend, key: &ChaChaKey) -> AdiantumNh {
    const BLOCKS: usize = KEY_WORDS.div_ceil(16);

    let mut stream = Secret::<[KeystreamBlock; BLOCKS]>::blank();
    let (batches, rest) = stream.as_chunks_mut::<BATCH_BLOCKS>();
    for (batch, out) in batches.iter_mut().enumerate() {
        backend.chacha_batch(key, batch as u128, out);
    }
    for (index, out) in (batches.len() * BATCH_BLOCKS..).zip(rest) {
        backend.chacha_block(key, index as u128, out);
    }
    AdiantumNh::new(backend, &stream.as_flattened().as_chunks().0[0])
}
