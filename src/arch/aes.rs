//! AES-128 on one block at a time, for the pads of UMAC and Poly1305-AES.

use aes::{
    Aes128Enc,
    cipher::{BlockCipherEncrypt, KeyInit},
};

use crate::secret::Secret;

// The crate's AES-NI code crashes the compiler there, with a message that names no cause.
#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    any(target_os = "none", target_os = "uefi"),
    debug_assertions,
    not(any(target_feature = "sse2", aes_backend = "soft"))
))]
compile_error!(
    r#"a debug build of `umac` or `poly1305-aes` for soft-float x86 needs RUSTFLAGS='--cfg aes_backend="soft"'"#
);

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no allocator")]
pub(crate) enum PadCipher {
    Crate(Aes128Enc),
    #[cfg(target_feature = "sse2")]
    AesNi(super::x86::AesNi),
}

impl PadCipher {
    pub(crate) fn new(key: &[u8; 16]) -> Self {
        #[cfg(target_feature = "sse2")]
        if !cfg!(wegman_backend = "portable")
            && let Some(cipher) = super::x86::AesNi::detect(key)
        {
            return Self::AesNi(cipher);
        }
        Self::Crate(Aes128Enc::new(key.into()))
    }

    /// Blocks are little-endian integers here, which stay in registers.
    #[inline(always)]
    pub(crate) fn encrypt(&self, block: u128) -> u128 {
        match self {
            Self::Crate(cipher) => encrypt_with_crate(cipher, block),
            #[cfg(target_feature = "sse2")]
            Self::AesNi(cipher) => cipher.encrypt(block),
        }
    }
}

#[inline(never)]
fn encrypt_with_crate(cipher: &Aes128Enc, block: u128) -> u128 {
    let mut block = Secret(block.to_le_bytes());
    cipher.encrypt_block((&mut *block).into());
    u128::from_le_bytes(*block)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chosen_cipher_matches_fips_197_and_the_crate() {
        let key = 0x0001_0203_0405_0607_0809_0a0b_0c0d_0e0f_u128.to_be_bytes();
        let plain = 0x0011_2233_4455_6677_8899_aabb_ccdd_eeff_u128.swap_bytes();
        let mut block = PadCipher::new(&key).encrypt(plain);
        assert_eq!(
            block.swap_bytes(),
            0x69c4_e0d8_6a7b_0430_d8cd_b780_70b4_c55a
        );

        for _ in 0..1000 {
            let key = block.to_be_bytes();
            let expected = encrypt_with_crate(&Aes128Enc::new(&key.into()), block);
            block = PadCipher::new(&key).encrypt(block);
            assert_eq!(block, expected);
        }
    }
}
