//! One tag from each MAC and from each peer, for counting instructions.

#![no_std]
#![no_main]

use core::hint::black_box;

use chacha20::{ChaCha20, KeyIvInit, cipher::StreamCipher};
use firmware::probe;
use hmac::{Hmac, KeyInit, Mac};
use poly1305::Poly1305;
use wegman::{Authenticator, Key, Nonce, coded, nonce_free};

const KEY: [u8; 32] = [7; 32];
static MESSAGE: [u8; 1024] = [9; 1024];

#[cortex_m_rt::entry]
fn main() -> ! {
    let auth = Authenticator::new(&Key::from_bytes(KEY));
    let coded = coded::Authenticator::new(&Key::from_bytes(KEY));
    let nonce_free = nonce_free::Authenticator::new(&Key::from_bytes(KEY));
    let hmac = Hmac::<sha2::Sha256>::new_from_slice(&KEY).unwrap();
    for len in [8, 64, 1024] {
        let message = black_box(&MESSAGE[..len]);
        probe(format_args!("classic, {len}"), &mut || {
            black_box(&black_box(&auth).tag(black_box(&Nonce::from_parts(1, 2)), message));
        });
        probe(format_args!("coded, {len}"), &mut || {
            black_box(&black_box(&coded).tag(black_box(&Nonce::from_parts(1, 2)), message));
        });
        probe(format_args!("nonce_free, {len}"), &mut || {
            black_box(&black_box(&nonce_free).tag(message));
        });
        probe(format_args!("chacha20 + poly1305, {len}"), &mut || {
            let mut one_time_key = [0; 32];
            ChaCha20::new(black_box(&KEY).into(), black_box(&[1; 12]).into())
                .apply_keystream(&mut one_time_key);
            black_box(&Poly1305::new(&one_time_key.into()).compute_unpadded(message));
        });
        probe(format_args!("hmac + sha2, {len}"), &mut || {
            black_box(&black_box(&hmac).clone().chain_update(message).finalize());
        });
        probe(format_args!("one-shot, {len}"), &mut || {
            black_box(&nonce_free::tag(black_box(&Key::from_bytes(KEY)), message));
        });
        probe(
            format_args!("hmac + sha2 with a new key, {len}"),
            &mut || {
                let hmac = Hmac::<sha2::Sha256>::new_from_slice(black_box(&KEY)).unwrap();
                black_box(&hmac.chain_update(message).finalize());
            },
        );
    }
    semihosting::process::exit(0)
}
