//! An issuer writes what the reference does, and opens that exact text and no other.
//!
//! An input is `expiry ‖ now ‖ edit ‖ rest`. The rest is tried as a token. Then it is the payload
//! of a genuine one, which is tried as it is and with a few characters replaced.

#![no_main]

use std::sync::LazyLock;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use wegman::{Error, Key, token::Issuer};
use wegman_fuzz::reference::{self, Coded, NONCE_FREE_LABEL};

const PURPOSE: &str = "session";
/// The key that issues, an old one that still opens, and a stranger's.
const KEYS: [[u8; 32]; 3] = [[7; 32], [8; 32], [9; 32]];

static ISSUER: LazyLock<Issuer> = LazyLock::new(|| {
    Issuer::new(&Key::from_bytes(KEYS[0]), PURPOSE).also_accepting(&Key::from_bytes(KEYS[1]))
});
static SIGNERS: LazyLock<[Coded; 3]> = LazyLock::new(|| {
    KEYS.map(|key| {
        let root = reference::block(&key, u128::from_le_bytes(*b"wegman tok key 1"));
        let key = reference::derive_for(&root[..32], PURPOSE.as_bytes());
        Coded::new(&key, NONCE_FREE_LABEL)
    })
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((expiry, rest)) = input.split_first_chunk() else {
        return;
    };
    let Some((now, rest)) = rest.split_first_chunk() else {
        return;
    };
    let Some((&[from_end, removed, added, ref new @ ..], rest)) = rest.split_first_chunk::<7>()
    else {
        return;
    };
    let [expiry, now] = [*expiry, *now].map(u64::from_le_bytes);
    check(&String::from_utf8_lossy(rest), now);

    let Ok(issued) = ISSUER.try_issue_until(rest, expiry) else {
        return assert!(rest.len() > Issuer::MAX_PAYLOAD_LEN);
    };
    let texts = SIGNERS.each_ref().map(|signer| token(signer, expiry, rest));
    assert_eq!(issued, texts[0]);
    for mut text in texts {
        check(&text, now);
        let end = text.len().saturating_sub(from_end.into());
        let start = end.saturating_sub(usize::from(removed % 5));
        let new = String::from_utf8_lossy(&new[..usize::from(added % 5)]);
        text.replace_range(start..end, &new);
        check(&text, now);
    }
});

fn token(signer: &Coded, expiry: u64, payload: &[u8]) -> String {
    let body = [&[1], &expiry.to_le_bytes()[..], payload].concat();
    URL_SAFE_NO_PAD.encode([&body[..], &signer.nonce_free_tag(&body)].concat())
}

/// The expiry and the payload from which an accepted key makes just this text.
fn contents(text: &str) -> Option<(u64, Vec<u8>)> {
    let bytes = URL_SAFE_NO_PAD.decode(text).ok()?;
    let (body, _tag) = bytes.split_last_chunk::<16>()?;
    let (expiry, payload) = body.get(1..)?.split_first_chunk()?;
    let expiry = u64::from_le_bytes(*expiry);
    let issued = |signer| token(signer, expiry, payload) == text;
    (payload.len() <= Issuer::MAX_PAYLOAD_LEN && SIGNERS[..2].iter().any(issued))
        .then(|| (expiry, payload.to_vec()))
}

fn check(text: &str, now: u64) {
    let opened = ISSUER.open_at(text, now);
    match contents(text) {
        Some((expiry, payload)) if now < expiry => assert_eq!(opened, Ok(payload)),
        Some(_) => assert_eq!(opened, Err(Error::Expired)),
        None => assert!(
            matches!(opened, Err(Error::MalformedToken | Error::Mismatch)),
            "{text:?} gave {opened:?}"
        ),
    }
}
