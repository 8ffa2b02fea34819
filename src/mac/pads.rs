//! One-time keys: nonce N takes half of ChaCha20 block N / 2 under the pad key.

use crate::{
    arch::{BATCH_BLOCKS, Backend, Batch, ChaChaKey, KeystreamBlock},
    hash::poly1305::OneTimeKey,
    nonce::Nonce,
    secret::Secret,
};

const KEYS_PER_BATCH: usize = 2 * BATCH_BLOCKS;

#[derive(Clone)]
pub(super) struct PadKey {
    key: Secret<ChaChaKey>,
    backend: Backend,
}

impl PadKey {
    pub(super) fn new(backend: Backend, key: Secret<ChaChaKey>) -> Self {
        Self { key, backend }
    }

    /// Out of line on small targets, so that the block is off the stack before hashing starts.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub(super) fn one_time_key(&self, nonce: Nonce) -> Secret<OneTimeKey> {
        let nonce = nonce.to_integer();
        let mut block = Secret::<KeystreamBlock>::blank();
        self.backend.chacha_block(&self.key, nonce / 2, &mut block);
        Secret(block.as_chunks().0[nonce as usize % 2])
    }
}

/// The one-time keys for an aligned run of nonces, which cost far less together than apart.
pub(super) struct PadBatch {
    blocks: Secret<Batch>,
    /// The first nonce of the run.
    first: Nonce,
}

impl PadBatch {
    /// The batch that holds `nonce`.
    pub(super) fn around(pad_key: &PadKey, nonce: Nonce) -> Self {
        let mut batch = Self {
            blocks: Secret::blank(),
            first: nonce,
        };
        batch.fill(pad_key, nonce);
        batch
    }

    /// The key for `nonce`, if this batch holds it.
    #[inline]
    pub(super) fn get(&self, nonce: Nonce) -> Option<&OneTimeKey> {
        (first_in_batch(nonce) == self.first).then(|| self.slot(nonce))
    }

    /// The key for `nonce`, after moving to its batch if need be.
    #[inline]
    pub(super) fn seek(&mut self, pad_key: &PadKey, nonce: Nonce) -> &OneTimeKey {
        if first_in_batch(nonce) != self.first {
            self.fill(pad_key, nonce);
        }
        self.slot(nonce)
    }

    #[inline]
    fn slot(&self, nonce: Nonce) -> &OneTimeKey {
        &self.blocks.as_flattened().as_chunks().0[nonce.sequence() as usize % KEYS_PER_BATCH]
    }

    #[cold]
    fn fill(&mut self, pad_key: &PadKey, nonce: Nonce) {
        let batch = nonce.to_integer() / KEYS_PER_BATCH as u128;
        pad_key
            .backend
            .chacha_batch(&pad_key.key, batch, &mut self.blocks);
        self.first = first_in_batch(nonce);
    }
}

#[inline]
fn first_in_batch(nonce: Nonce) -> Nonce {
    Nonce::from_integer(nonce.to_integer() & !(KEYS_PER_BATCH as u128 - 1))
}
