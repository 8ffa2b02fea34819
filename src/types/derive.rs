//! Keys from keys. It takes ChaCha20, so this file alone here stands above `arch`.

use super::Key;
use crate::{
    arch::{
        Backend, ChaChaKey, KeystreamBlock,
        tuning::{self, depth},
        wiping_stack,
    },
    secret::Secret,
    words,
};

const CONTEXT_LABEL: &[u8; 16] = b"wegman ctx key 1";
const SUB_KEY_LABEL: &[u8; 16] = b"wegman sub key 1";

impl Key {
    /// An independent key for the purpose that `context` names, which may have any length.
    ///
    /// The same key and context always give the same result. A derived key reveals nothing of its
    /// parent or of the keys for other contexts, and can be derived from in turn.
    ///
    /// ```
    /// # let key = wegman::Key::from_bytes([7; 32]);
    /// let cookies = key.derive_for("cookie");
    /// let alices = key.derive_for("user").derive_for("alice");
    /// assert_ne!(cookies.expose_secret(), alices.expose_secret());
    /// ```
    ///
    /// # Security
    ///
    /// For several values, derive once for each. Joined, `"ab"` and `"c"` would give the key of
    /// `"a"` and `"bc"`.
    #[must_use]
    pub fn derive_for(&self, context: impl AsRef<[u8]>) -> Self {
        self.derive_for_bytes(context.as_ref())
    }

    fn derive_for_bytes(&self, context: &[u8]) -> Self {
        derived(|backend| {
            let [mut key, _] = self.split(backend, CONTEXT_LABEL);
            // The length goes first, so that no context's steps are the start of another's.
            [key, _] = split(backend, &key, &(context.len() as u128).to_le_bytes());
            for piece in context.chunks(16) {
                let mut padded = [0; 16];
                padded[..piece.len()].copy_from_slice(piece);
                [key, _] = split(backend, &key, &padded);
            }
            key
        })
    }

    /// Like [`derive_for`](Self::derive_for), for a label of just 16 bytes. The two never give
    /// the same key, so stored data must stay with the call that it was made with.
    ///
    /// ```
    /// # let key = wegman::Key::from_bytes([7; 32]);
    /// let outbound = key.derive(b"client to server");
    /// let inbound = key.derive(b"server to client");
    /// assert_ne!(outbound.expose_secret(), inbound.expose_secret());
    /// ```
    #[must_use]
    pub fn derive(&self, label: &[u8; 16]) -> Self {
        derived(|backend| {
            // The caller's label goes under a key of its own, so it cannot meet one of ours.
            let [sub_key, _] = self.split(backend, SUB_KEY_LABEL);
            let [key, _] = split(backend, &sub_key, label);
            key
        })
    }

    /// The first half of `block(self, label)`, for one of the crate's own labels.
    #[cfg(feature = "token")]
    pub(crate) fn root(&self, label: &[u8; 16]) -> Self {
        derived(|backend| {
            let [root, _] = self.split(backend, label);
            root
        })
    }

    /// The two halves of `block(self, label)`, for one of the crate's own labels.
    #[inline]
    pub(crate) fn split(&self, backend: Backend, label: &[u8; 16]) -> [Secret<ChaChaKey>; 2] {
        tuning::sparing_stack(
            #[inline(always)]
            move || split(backend, &words::from_bytes(self.expose_secret()), label),
        )
    }

    /// Writes `block(self, label)`, for a caller that cannot wait for [`split`](Self::split) to
    /// copy its halves.
    #[inline(always)]
    pub(crate) fn block(&self, backend: Backend, label: &[u8; 16], out: &mut KeystreamBlock) {
        tuning::sparing_stack(
            #[inline(always)]
            move || {
                let key = words::from_bytes(self.expose_secret());
                backend.chacha_block(&key, u128::from_le_bytes(*label), out);
            },
        );
    }
}

/// The key that `steps` make. None of those before it is left on the stack.
#[inline(always)]
fn derived(steps: impl FnOnce(Backend) -> Secret<ChaChaKey>) -> Key {
    wiping_stack::<{ depth::DERIVATION }, _>(|| Key(words::to_bytes(&steps(Backend::widest()))))
}

/// The two halves of `block(key, label)`.
fn split(backend: Backend, key: &ChaChaKey, label: &[u8; 16]) -> [Secret<ChaChaKey>; 2] {
    let mut block = Secret::<KeystreamBlock>::blank();
    backend.chacha_block(key, u128::from_le_bytes(*label), &mut block);
    let halves = block.as_chunks().0;
    [Secret(halves[0]), Secret(halves[1])]
}
