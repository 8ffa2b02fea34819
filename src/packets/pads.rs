//! Pads: nonce N takes the Nth run of `WORDS` words in ChaCha20's stream under the pad key.

use crate::{
    arch::{BATCH_BLOCKS, Backend, Batch, ChaChaKey, KeystreamBlock, tuning, wiping_stack},
    secret::Secret,
    types::Nonce,
};

#[derive(Clone)]
pub(crate) struct PadKey<const WORDS: usize> {
    key: Secret<ChaChaKey>,
    pub(super) backend: Backend,
}

impl<const WORDS: usize> PadKey<WORDS> {
    const PER_BLOCK: usize = size_of::<KeystreamBlock>() / size_of::<[u32; WORDS]>();

    pub(crate) const BLANK: Self = Self {
        key: Secret::blank(),
        backend: Backend::BLANK,
    };

    pub(crate) fn new(backend: Backend, key: Secret<ChaChaKey>) -> Self {
        const { assert!(WORDS.is_power_of_two() && Self::PER_BLOCK >= 1) };
        Self { key, backend }
    }

    #[inline(always)]
    pub(crate) fn pad(&self, nonce: Nonce) -> Secret<[u32; WORDS]> {
        tuning::sparing_stack(
            #[inline(always)]
            move || {
                let index = nonce.to_integer() >> const { Self::PER_BLOCK.ilog2() };
                let mut block = Secret::<KeystreamBlock>::blank();
                self.backend.chacha_block(&self.key, index, &mut block);
                Secret(block.as_chunks().0[nonce.sequence() as usize & (Self::PER_BLOCK - 1)])
            },
        )
    }
}

/// The pads for an aligned run of nonces, which cost far less together than apart.
pub(super) struct PadBatch<const WORDS: usize> {
    blocks: Secret<Batch>,
    /// The first nonce of the run.
    first: Nonce,
}

impl<const WORDS: usize> PadBatch<WORDS> {
    const LEN: usize = PadKey::<WORDS>::PER_BLOCK * BATCH_BLOCKS;

    /// The batch that holds `nonce`.
    pub(super) fn around(pad_key: &PadKey<WORDS>, nonce: Nonce) -> Self {
        let mut batch = Self {
            blocks: Secret::blank(),
            first: nonce,
        };
        // Like the set-up of a key, this leaves nothing of the key on the stack.
        wiping_stack::<{ tuning::depth::BATCH }, _>(|| batch.fill(pad_key, nonce));
        batch
    }

    /// The pad for `nonce`, if this batch holds it.
    #[inline]
    pub(super) fn get(&self, nonce: Nonce) -> Option<&[u32; WORDS]> {
        (Self::first_beside(nonce) == self.first).then(|| self.slot(nonce))
    }

    /// The pad for `nonce`, after moving to its batch if need be.
    #[inline]
    pub(super) fn seek(&mut self, pad_key: &PadKey<WORDS>, nonce: Nonce) -> &[u32; WORDS] {
        if Self::first_beside(nonce) != self.first {
            self.fill(pad_key, nonce);
        }
        self.slot(nonce)
    }

    #[inline]
    fn slot(&self, nonce: Nonce) -> &[u32; WORDS] {
        &self.blocks.as_flattened().as_chunks().0[nonce.sequence() as usize & (Self::LEN - 1)]
    }

    #[cold]
    fn fill(&mut self, pad_key: &PadKey<WORDS>, nonce: Nonce) {
        let batch = nonce.to_integer() >> const { Self::LEN.ilog2() };
        pad_key
            .backend
            .chacha_batch(&pad_key.key, batch, &mut self.blocks);
        self.first = Self::first_beside(nonce);
    }

    #[inline]
    fn first_beside(nonce: Nonce) -> Nonce {
        Nonce::from_parts(nonce.stream(), nonce.sequence() & !(Self::LEN as u64 - 1))
    }
}
