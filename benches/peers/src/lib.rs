//! The MACs of Nettle and OpenSSL, through `glue.c`.

use std::ffi::c_void;

/// `struct mac` in `glue.c`.
#[repr(C)]
pub struct Algorithm {
    key_len: usize,
    tag_len: usize,
    create: unsafe extern "C" fn(*const u8) -> *mut c_void,
    set_nonce: unsafe extern "C" fn(*mut c_void, usize, *const u8),
    tag: unsafe extern "C" fn(*mut c_void, usize, *const u8, *mut u8),
    destroy: unsafe extern "C" fn(*mut c_void),
}

// SAFETY: `glue.c` defines each of these as a constant `struct mac`.
unsafe extern "C" {
    #[link_name = "glue_umac32"]
    pub safe static NETTLE_UMAC_32: Algorithm;
    #[link_name = "glue_umac64"]
    pub safe static NETTLE_UMAC_64: Algorithm;
    #[link_name = "glue_umac96"]
    pub safe static NETTLE_UMAC_96: Algorithm;
    #[link_name = "glue_umac128"]
    pub safe static NETTLE_UMAC_128: Algorithm;
    #[link_name = "glue_poly1305_aes"]
    pub safe static NETTLE_POLY1305_AES: Algorithm;
    #[link_name = "glue_openssl_poly1305"]
    pub safe static OPENSSL_POLY1305: Algorithm;
}

pub struct ForeignMac {
    algorithm: &'static Algorithm,
    context: *mut c_void,
    tag: [u8; 16],
}

impl ForeignMac {
    pub fn new(algorithm: &'static Algorithm, key: &[u8]) -> Self {
        assert_eq!(key.len(), algorithm.key_len);
        // SAFETY: `key` has the length that `create` reads.
        let context = unsafe { (algorithm.create)(key.as_ptr()) };
        Self {
            algorithm,
            context,
            tag: [0; 16],
        }
    }

    /// Without this, Nettle counts its nonces up from zero, which is its fastest use.
    pub fn set_nonce(&mut self, nonce: &[u8]) {
        assert!((1..=16).contains(&nonce.len()));
        // SAFETY: the context is this algorithm's, and `nonce` comes with its length.
        unsafe { (self.algorithm.set_nonce)(self.context, nonce.len(), nonce.as_ptr()) }
    }

    #[inline]
    pub fn tag(&mut self, message: &[u8]) -> &[u8] {
        let out = self.tag.as_mut_ptr();
        // SAFETY: the context is this algorithm's, and no tag is longer than 16 bytes.
        unsafe { (self.algorithm.tag)(self.context, message.len(), message.as_ptr(), out) };
        &self.tag[..self.algorithm.tag_len]
    }
}

impl Drop for ForeignMac {
    fn drop(&mut self) {
        // SAFETY: the context is this algorithm's, and is not used again.
        unsafe { (self.algorithm.destroy)(self.context) }
    }
}
