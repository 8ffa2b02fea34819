//! The key schedule: everything that is computed once per key.

use crate::{
    arch::{Backend, ChaChaKey, KEY_WORDS, KeystreamBlock, Scrubbed},
    hash::{nh::AdiantumNh, poly1305},
    packets,
    secret::Secret,
    types::Key,
};

pub(super) type PadKey = packets::PadKey<{ poly1305::KEY_WORDS }>;

const MAC_LABEL: &[u8; 16] = b"wegman mac key 1";
const SIGNING_LABEL: &[u8; 16] = b"wegman sig key 1";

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
        let [pad_key, hash_key] = key.split(backend, MAC_LABEL);
        let [signing_pad_key, _] = key.split(backend, SIGNING_LABEL);
        Scrubbed::new(Self {
            nh: nh(backend, &hash_key),
            pad_key: PadKey::new(backend, pad_key),
            signing_pad_key: PadKey::new(backend, signing_pad_key),
        })
    }
}

/// NH under the first 1072 bytes of `stream(key)`.
#[inline]
fn nh(backend: Backend, key: &ChaChaKey) -> AdiantumNh {
    const BLOCKS: usize = KEY_WORDS.div_ceil(16);

    let mut stream = Secret::<[KeystreamBlock; BLOCKS]>::blank();
    backend.chacha_stream(key, &mut *stream);
    AdiantumNh::new(backend, &stream.as_flattened().as_chunks().0[0])
}
