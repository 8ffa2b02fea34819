//! A seed's ChaCha20 keystream under a zero nonce, as a generator of `u64`s.
//!
//! It gives those that the `chacha20` crate's `ChaCha20Rng` does, but that type's vector code
//! crashes the compiler in a debug build for soft-float x86.

use core::convert::Infallible;

use rand_core::{TryRng, utils};

use crate::{
    arch::{Backend, Batch, ChaChaKey},
    secret::Secret,
    words,
};

const DRAWS_PER_BATCH: usize = size_of::<Batch>() / size_of::<u64>();

pub(super) struct Keystream {
    key: Secret<ChaChaKey>,
    batch: Secret<Batch>,
    draws: usize,
}

impl Keystream {
    pub(super) fn new(seed: &[u8; 32]) -> Self {
        Self {
            key: words::from_bytes(seed),
            batch: Secret::blank(),
            draws: 0,
        }
    }

    /// Under a fresh seed from the operating system.
    #[cfg(feature = "getrandom")]
    pub(super) fn from_system() -> Result<Self, super::Error> {
        let mut seed = Secret::<[u8; 32]>::blank();
        getrandom::fill(&mut *seed).map_err(|_| super::Error::GeneratorFailed)?;
        Ok(Self::new(&seed))
    }

    #[cold]
    fn refill(&mut self) {
        let index = self.draws / DRAWS_PER_BATCH;
        Backend::widest().chacha_batch(&self.key, index as u128, &mut self.batch);
    }
}

impl TryRng for Keystream {
    type Error = Infallible;

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        let place = self.draws % DRAWS_PER_BATCH;
        if place == 0 {
            self.refill();
        }
        self.draws += 1;
        let [low, high] = self.batch.as_flattened().as_chunks().0[place];
        Ok(u64::from(high) << 32 | u64::from(low))
    }

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.try_next_u64().map(|draw| draw as u32)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}
