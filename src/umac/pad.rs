//! PDF (RFC 4418, 3.3): the pad that hides a hash.

use super::kdf::{Kdf, Purpose};
use crate::{arch::PadCipher, types::Error};

#[derive(Clone)]
pub(super) struct PadKey(PadCipher);

impl PadKey {
    pub(super) fn new(kdf: &Kdf) -> Self {
        Self(PadCipher::new(&kdf.derive(Purpose::Pad)))
    }

    /// The `N`-byte pad for `nonce`, as a big-endian integer.
    #[inline(always)]
    pub(super) fn pad<const N: usize>(&self, nonce: &[u8]) -> Result<u128, Error> {
        let (Some(last), 1..=16) = (nonce.last(), nonce.len()) else {
            return Err(Error::UmacNonceLength { found: nonce.len() });
        };
        // The short tags share a block between nonces that differ only in their last bits.
        let part = last % const { (16 / N) as u8 };
        let mut block = [0; 16];
        block[..nonce.len()].copy_from_slice(nonce);
        block[nonce.len() - 1] ^= part;
        let pads = self.0.encrypt(u128::from_le_bytes(block)).swap_bytes();
        Ok(pads << (8 * N * usize::from(part)) >> (128 - 8 * N))
    }
}
