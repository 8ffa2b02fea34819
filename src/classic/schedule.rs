//! The key schedule: everything that is computed once per key.

use crate::{
    arch::Backend,
    hash::{nh::AdiantumNh, poly1305},
    packets,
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
    pub(super) const BLANK: Self = Self {
        nh: AdiantumNh::BLANK,
        pad_key: PadKey::BLANK,
        signing_pad_key: PadKey::BLANK,
    };

    pub(super) fn set(&mut self, backend: Backend, key: &Key) {
        let [pad_key, hash_key] = key.split(backend, MAC_LABEL);
        self.pad_key = PadKey::new(backend, pad_key);
        (self.nh).set(backend, |nh_key| backend.chacha_stream(&hash_key, nh_key));
        let [signing_pad_key, _] = key.split(backend, SIGNING_LABEL);
        self.signing_pad_key = PadKey::new(backend, signing_pad_key);
    }
}
