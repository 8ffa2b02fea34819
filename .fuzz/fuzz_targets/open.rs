//! `open` takes just what the reference signs, in the classic and the nonce-free MAC.

#![no_main]

use std::sync::LazyLock;

use wegman::{Authenticator, Key, nonce_free};
use wegman_fuzz::reference::{self, Coded, NONCE_FREE_LABEL, Reference};

const KEY: [u8; 32] = [7; 32];
static AUTH: LazyLock<Authenticator> = LazyLock::new(|| Authenticator::new(&Key::from_bytes(KEY)));
static SIGNER: LazyLock<Reference> = LazyLock::new(|| Reference {
    pad_key: reference::block(&KEY, u128::from_le_bytes(*b"wegman sig key 1"))[..32].to_vec(),
    ..Reference::new(&KEY)
});

static NONCE_FREE: LazyLock<nonce_free::Authenticator> =
    LazyLock::new(|| nonce_free::Authenticator::new(&Key::from_bytes(KEY)));
static NONCE_FREE_SIGNER: LazyLock<Coded> = LazyLock::new(|| Coded::new(&KEY, NONCE_FREE_LABEL));

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    classic(input);
    nonce_free(input);
});

fn classic(input: &[u8]) {
    let Some((message, trailer)) = input.split_last_chunk::<32>() else {
        return assert!(AUTH.open(input).is_err());
    };
    let [nonce, claimed] = [0, 1].map(|half| trailer.as_chunks::<16>().0[half]);
    let right = SIGNER.tag(u128::from_le_bytes(nonce), message);
    assert_eq!(AUTH.open(input).ok(), (claimed == right).then_some(message));
    assert_eq!(AUTH.open(&[message, &nonce, &right].concat()), Ok(message));
}

fn nonce_free(input: &[u8]) {
    let Some((message, claimed)) = input.split_last_chunk::<16>() else {
        return assert!(NONCE_FREE.open(input).is_err());
    };
    let right = NONCE_FREE_SIGNER.nonce_free_tag(message);
    assert_eq!(
        NONCE_FREE.open(input).ok(),
        (*claimed == right).then_some(message)
    );
    assert_eq!(NONCE_FREE.open(&[message, &right].concat()), Ok(message));
}
