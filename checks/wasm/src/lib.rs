//! What `run.mjs` calls: the fixed vectors, and the runners in a race.

#![no_std]

use core::hint::black_box;

use chacha20::{ChaCha20, KeyIvInit, cipher::StreamCipher};
use fixed_vectors::CASES;
use poly1305::{Poly1305, universal_hash::KeyInit};
use wegman::{Authenticator, Key, Nonce, coded, nonce_free};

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

/// Calls `tag` on `messages` messages of `len` bytes, with what `new` makes of a key.
fn tag_many<A, T>(
    (messages, len): (u32, usize),
    new: impl FnOnce(&Key) -> A,
    mut tag: impl FnMut(&mut A, &Nonce, &[u8]) -> T,
) {
    let mut auth = new(&Key::from_bytes(black_box(KEY)));
    for sequence in 0..messages {
        let nonce = Nonce::from_parts(0, sequence.into());
        black_box(&tag(&mut auth, &nonce, black_box(&MESSAGE[..len])));
    }
}

#[unsafe(no_mangle)]
extern "C" fn race_classic(messages: u32, len: usize) {
    tag_many(
        (messages, len),
        Authenticator::new,
        |auth, nonce, message| auth.tag(nonce, message),
    );
}

#[unsafe(no_mangle)]
extern "C" fn race_coded(messages: u32, len: usize) {
    tag_many(
        (messages, len),
        coded::Authenticator::new,
        |auth, nonce, message| auth.tag(nonce, message),
    );
}

#[unsafe(no_mangle)]
extern "C" fn race_nonce_free(messages: u32, len: usize) {
    tag_many(
        (messages, len),
        nonce_free::Authenticator::new,
        |auth, _, message| auth.tag(message),
    );
}

#[unsafe(no_mangle)]
extern "C" fn race_sender(messages: u32, len: usize) {
    let new = |key: &Key| {
        coded::Sender::starting_at(coded::Authenticator::new(key), Nonce::from_parts(0, 0))
    };
    tag_many((messages, len), new, |sender, _, message| {
        sender.tag(message)
    });
}

#[unsafe(no_mangle)]
extern "C" fn race_tag_each(messages: u32, len: usize) {
    let auth = nonce_free::Authenticator::new(&Key::from_bytes(black_box(KEY)));
    for tag in auth.tag_each((0..messages).map(|_| black_box(&MESSAGE[..len]))) {
        black_box(tag);
    }
}

#[unsafe(no_mangle)]
extern "C" fn race_one_shot(messages: u32, len: usize) {
    tag_many((messages, len), Key::clone, |key, _, message| {
        nonce_free::tag(black_box(key), message)
    });
}

#[unsafe(no_mangle)]
extern "C" fn race_chacha20_poly1305(messages: u32, len: usize) {
    tag_many(
        (messages, len),
        |_| (),
        |(), _, message| {
            let mut one_time_key = [0; 32];
            ChaCha20::new(black_box(&KEY).into(), black_box(&[1; 12]).into())
                .apply_keystream(&mut one_time_key);
            Poly1305::new(&one_time_key.into()).compute_unpadded(message)
        },
    );
}

#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
