//! `open` takes just what the reference signs.

#![no_main]

use std::sync::LazyLock;

use wegman::{Authenticator, Key};
use wegman_fuzz::reference::{self, Reference};

const KEY: [u8; 32] = [7; 32];
static AUTH: LazyLock<Authenticator> = LazyLock::new(|| Authenticator::new(&Key::from_bytes(KEY)));
static SIGNER: LazyLock<Reference> = LazyLock::new(|| Reference {
    pad_key: reference::block(&KEY, u128::from_le_bytes(*b"wegman sig key 1"))[..32].to_vec(),
    ..Reference::new(&KEY)
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((message, trailer)) = input.split_last_chunk::<32>() else {
        return assert!(AUTH.open(input).is_err());
    };
    let [nonce, claimed] = [0, 1].map(|half| trailer.as_chunks::<16>().0[half]);
    let right = SIGNER.tag(u128::from_le_bytes(nonce), message);
    assert_eq!(AUTH.open(input).ok(), (claimed == right).then_some(message));
    assert_eq!(AUTH.open(&[message, &nonce, &right].concat()), Ok(message));
});
