//! `Key::from_secret` against HKDF as RFC 5869 writes it, on the `hmac` crate.

#![no_main]

use hmac::{Hmac, KeyInit, Mac};
use wegman::Key;

libfuzzer_sys::fuzz_target!(|secret: &[u8]| {
    let hmac = |key: &[u8], message: &[u8]| {
        let mac = Hmac::<sha2::Sha256>::new_from_slice(key).unwrap();
        mac.chain_update(message).finalize().into_bytes().0
    };
    let expected = hmac(&hmac(&[0; 32], secret), b"wegman key 1\x01");
    let found = Key::from_secret(secret).map(|key| *key.expose_secret());
    assert_eq!(found.ok(), (secret.len() >= 16).then_some(expected));
});
