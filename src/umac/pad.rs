//! PDF (RFC 4418, 3.3): the pad that hides a hash.

use aes::{
    Aes128Enc,
    cipher::{BlockCipherEncrypt, KeyInit},
};

use super::kdf::{Kdf, Purpose};
use crate::{error::Error, secret::Secret};

#[derive(Clone)]
pub(super) struct PadKey(Aes128Enc);

impl PadKey {
    pub(super) fn new(kdf: &Kdf) -> Self {
        Self(Aes128Enc::new((&*kdf.derive::<16>(Purpose::Pad)).into()))
    }

    /// `hash()` XOR the `N`-byte pad for `nonce`, each as a big-endian integer. The hash is a
    /// closure so that it runs while the cipher is still at work.
    #[inline(always)]
    pub(super) fn mask<const N: usize>(
        &self,
        nonce: &[u8],
        hash: impl FnOnce() -> u128,
    ) -> Result<u128, Error> {
        let (Some(last), 1..=16) = (nonce.last(), nonce.len()) else {
            return Err(Error::UmacNonceLength { found: nonce.len() });
        };
        // The short tags share a block between nonces that differ only in their last bits.
        let part = last % const { (16 / N) as u8 };
        let mut block = Secret::<[u8; 16]>::blank();
        block[..nonce.len()].copy_from_slice(nonce);
        block[nonce.len() - 1] ^= part;
        self.0.encrypt_block((&mut *block).into());

        let hash = hash();
        let mut pad = [0; 16];
        pad[16 - N..].copy_from_slice(&block[N * usize::from(part)..][..N]);
        Ok(hash ^ u128::from_be_bytes(pad))
    }
}
