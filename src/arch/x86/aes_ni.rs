//! AES-128 encryption of one block with AES-NI.
//!
//! On a CPU with VAES, the `aes` crate (0.9.4) first copies all eleven round keys into wide
//! vectors on the stack, on every call. That takes longer than the rest of a short message's tag.

use core::mem::transmute;

use super::intrinsics::*;
use crate::secret::Secret;

cpufeatures::new!(cpuid, "aes");

/// The round keys. Holding them proves that the CPU has AES-NI.
#[derive(Clone)]
pub(crate) struct AesNi(Secret<[u128; 11]>);

impl AesNi {
    pub(in crate::arch) fn detect(key: &[u8; 16]) -> Option<Self> {
        // SAFETY: the CPU has just been found to have AES-NI.
        cpuid::get().then(|| Self(unsafe { expand(key) }))
    }

    #[inline(always)]
    pub(in crate::arch) fn encrypt(&self, block: u128) -> u128 {
        // SAFETY: `self` proves AES-NI.
        unsafe { encrypt(&self.0, block) }
    }
}

/// The key schedule of FIPS 197, section 5.2.
#[target_feature(enable = "aes")]
fn expand(key: &[u8; 16]) -> Secret<[u128; 11]> {
    const ROUND_CONSTANTS: [i32; 10] = [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80, 0x1b, 0x36];
    let mut keys = Secret::<[u128; 11]>::blank();
    keys[0] = u128::from_le_bytes(*key);
    let mut key = vector(keys[0]);
    for (next, constant) in keys[1..].iter_mut().zip(ROUND_CONSTANTS) {
        // Each word becomes the XOR of those up to it, the constant and RotWord(SubWord(word 3)).
        let substituted = _mm_shuffle_epi32::<0b11_11_11_11>(_mm_aeskeygenassist_si128::<0>(key));
        key = _mm_xor_si128(key, _mm_slli_si128::<4>(key));
        key = _mm_xor_si128(key, _mm_slli_si128::<8>(key));
        key = _mm_xor_si128(key, _mm_xor_si128(substituted, _mm_set1_epi32(constant)));
        *next = integer(key);
    }
    keys
}

#[target_feature(enable = "aes")]
fn encrypt([first, middle @ .., last]: &[u128; 11], block: u128) -> u128 {
    let mut state = _mm_xor_si128(vector(block), vector(*first));
    for key in middle {
        state = _mm_aesenc_si128(state, vector(*key));
    }
    integer(_mm_aesenclast_si128(state, vector(*last)))
}

#[inline(always)]
fn vector(value: u128) -> __m128i {
    // SAFETY: both types are any 16 bytes.
    unsafe { transmute(value) }
}

#[inline(always)]
fn integer(value: __m128i) -> u128 {
    // SAFETY: both types are any 16 bytes.
    unsafe { transmute(value) }
}
