//! What `run.mjs` calls: the fixed vectors, and the runners in a race.

#![no_std]

use core::hint::black_box;

use chacha20::{ChaCha20, KeyIvInit, cipher::StreamCipher};
use fixed_vectors::CASES;
use poly1305::{Poly1305, universal_hash::KeyInit};
use wegman::{Authenticator, Key, Nonce, Tag, coded, nonce_free};

const KEY: [u8; 32] = [7; 32];
static MESSAGE: [u8; 16 << 10] = [9; _];

#[unsafe(no_mangle)]
extern "C" fn runs_on_simd128() -> bool {
    wegman::backend() == "simd128"
}

#[unsafe(no_mangle)]
extern "C" fn case_count() -> usize {
    CASES.len()
}

#[unsafe(no_mangle)]
extern "C" fn case_passes(index: usize) -> bool {
    CASES[index].passes()
}

fn tag_many<A>(messages: u32, new: fn(&Key) -> A, tag: impl Fn(&A, &Nonce, &[u8]) -> Tag) {
    let auth = new(&Key::from_bytes(black_box(KEY)));
    for sequence in 0..messages {
        black_box(tag(
            &auth,
            &Nonce::from_parts(0, sequence.into()),
            black_box(&MESSAGE),
        ));
    }
}

#[unsafe(no_mangle)]
extern "C" fn tag_with_classic(messages: u32) {
    tag_many(messages, Authenticator::new, Authenticator::tag);
}

#[unsafe(no_mangle)]
extern "C" fn tag_with_coded(messages: u32) {
    tag_many(
        messages,
        coded::Authenticator::new,
        coded::Authenticator::tag,
    );
}

#[unsafe(no_mangle)]
extern "C" fn tag_with_nonce_free(messages: u32) {
    tag_many(
        messages,
        nonce_free::Authenticator::new,
        |auth, _, message| auth.tag(message),
    );
}

#[unsafe(no_mangle)]
extern "C" fn tag_with_chacha20_poly1305(messages: u32) {
    for _ in 0..messages {
        let mut one_time_key = [0; 32];
        ChaCha20::new(black_box(&KEY).into(), black_box(&[1; 12]).into())
            .apply_keystream(&mut one_time_key);
        black_box(Poly1305::new(&one_time_key.into()).compute_unpadded(black_box(&MESSAGE)));
    }
}

#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
