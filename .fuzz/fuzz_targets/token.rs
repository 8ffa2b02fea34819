//! An issuer writes what the reference does, and opens that exact text and no other.
//!
//! An input's rest is tried as a token. Then it is the payload of a genuine one,
//! which is tried as it is and with a few characters replaced.

#![no_main]

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use wegman::{Error, token::Issuer};
use wegman_fuzz::{
    reference::Coded,
    tokens::{ISSUER, Input, SIGNERS},
};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(
        input @ Input {
            expiry, now, rest, ..
        },
    ) = Input::split(input)
    else {
        return;
    };
    check(&String::from_utf8_lossy(rest), now);

    let Ok(issued) = ISSUER.try_issue_until(rest, expiry) else {
        return assert!(rest.len() > Issuer::MAX_PAYLOAD_LEN);
    };
    let texts = SIGNERS.each_ref().map(|signer| token(signer, expiry, rest));
    assert_eq!(issued, texts[0]);
    for text in texts {
        check(&text, now);
        check(&input.edited(text), now);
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
    assert_eq!(
        ISSUER.read_at(text, now).map(|token| token.into_payload()),
        opened
    );
    match contents(text) {
        Some((expiry, payload)) if now < expiry => assert_eq!(opened, Ok(payload)),
        Some(_) => assert_eq!(opened, Err(Error::Expired)),
        None => assert!(
            matches!(opened, Err(Error::MalformedToken | Error::Mismatch)),
            "{text:?} gave {opened:?}"
        ),
    }
}
