//! One tag from each peer, for counting instructions.

#![no_std]
#![no_main]

use core::hint::black_box;

use arm::{KEY, LENGTHS, message, probe};
use chacha20::{ChaCha20, KeyIvInit, cipher::StreamCipher};
use hmac::{Hmac, KeyInit, Mac};
use poly1305::Poly1305;

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let hmac = Hmac::<sha2::Sha256>::new_from_slice(&KEY).unwrap();
    // The first call detects the CPU's features.
    black_box(hmac.clone().finalize());
    for &len in LENGTHS {
        let message = message(len);
        probe(format_args!("poly1305, {len}"), &mut || {
            let mut key = [0; 32];
            ChaCha20::new(black_box(&KEY).into(), black_box(&[1; 12]).into())
                .apply_keystream(&mut key);
            black_box(&Poly1305::new(&key.into()).compute_unpadded(message));
        });
        probe(format_args!("blake3, {len}"), &mut || {
            black_box(&blake3::keyed_hash(black_box(&KEY), message));
        });
        probe(format_args!("hmac + sha2, {len}"), &mut || {
            black_box(&black_box(&hmac).clone().chain_update(message).finalize());
        });
    }
    0
}
