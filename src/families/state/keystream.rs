//! A seed's ChaCha20 keystream under a zero nonce, as a generator.
//!
//! It gives what the `chacha20` crate's `ChaCha20Rng` does, but that type's vector code crashes the
//! compiler in a debug build for soft-float x86.

use core::convert::Infallible;

use rand_core::{TryRng, utils};

use crate::{
    arch::{Backend, ChaChaKey, KeystreamBlock},
    secret::Secret,
    words,
};

pub(super) struct Keystream {
    backend: Backend,
    key: Secret<ChaChaKey>,
    block: Secret<KeystreamBlock>,
    words_given: usize,
}

impl Keystream {
    pub(super) fn new(seed: &[u8; 32]) -> Self {
        Self {
            backend: Backend::widest(),
            key: words::from_bytes(seed),
            block: Secret::blank(),
            words_given: 0,
        }
    }
}

impl TryRng for Keystream {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        let (index, word) = (
            self.words_given / self.block.len(),
            self.words_given % self.block.len(),
        );
        if word == 0 {
            self.backend
                .chacha_block(&self.key, index as u128, &mut self.block);
        }
        self.words_given += 1;
        Ok(self.block[word])
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_u64_via_u32(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u32())
    }
}
