//! KDF (RFC 4418, 3.2): AES in counter mode, with a stream for each part of the key.

use aes::{
    Aes128Enc,
    cipher::{Array, BlockCipherEncrypt, KeyInit},
};

use crate::secret::Secret;

#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Pad = 0,
    L1 = 1,
    L2 = 2,
    L3Multipliers = 3,
    L3Masks = 4,
}

pub(super) struct Kdf(Aes128Enc);

impl Kdf {
    pub(super) fn new(key: &[u8; 16]) -> Self {
        Self(Aes128Enc::new(key.into()))
    }

    /// The first `LEN` bytes of a stream. A shorter tag's key is a prefix of a longer one's.
    pub(super) fn derive<const LEN: usize>(&self, purpose: Purpose) -> Secret<[u8; LEN]> {
        const { assert!(LEN.is_multiple_of(16)) };
        let mut output = Secret::<[u8; LEN]>::blank();
        let blocks = output.as_chunks_mut().0;
        for (counter, block) in (1u128..).zip(blocks.iter_mut()) {
            *block = ((purpose as u128) << 64 | counter).to_be_bytes();
        }
        self.0
            .encrypt_blocks(Array::cast_slice_from_core_mut(blocks));
        output
    }
}
