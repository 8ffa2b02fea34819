//! Keys from keys. It takes ChaCha20, so this file alone here stands above `arch`.

use super::Key;
use crate::{
    arch::{Backend, ChaChaKey, KeystreamBlock},
    secret::Secret,
    words,
};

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
        let [sub_key, _] = self.split(backend, SUB_KEY_LABEL);
        let [derived, _] = split(backend, &sub_key, label);
        Self(words::to_bytes(&derived))
    }

    /// The two halves of `block(self, label)`, for one of the crate's own labels.
    #[inline]
    pub(crate) fn split(&self, backend: Backend, label: &[u8; 16]) -> [Secret<ChaChaKey>; 2] {
        split(backend, &words::from_bytes(self.expose_secret()), label)
    }
}

/// The two halves of `block(key, label)`.
fn split(backend: Backend, key: &ChaChaKey, label: &[u8; 16]) -> [Secret<ChaChaKey>; 2] {
    let mut block = Secret::<KeystreamBlock>::blank();
    backend.chacha_block(key, u128::from_le_bytes(*label), &mut block);
    let halves = block.as_chunks().0;
    [Secret(halves[0]), Secret(halves[1])]
}
