//! An issuer writes the reference's bound token, and opens that exact text with those exact fields.
//!
//! An input's rest is cut at each zero into a payload and fields. It is also tried as a token.

#![no_main]

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use wegman::Error;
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
    let pieces = Vec::from_iter(rest.split(|&byte| byte == 0));
    let (payload, fields) = (pieces[0], &pieces[1..]);
    let Ok(issued) = ISSUER.issue_bound_until(payload, fields, expiry) else {
        return assert!(payload.len() > 49_110);
    };
    let texts = (SIGNERS.each_ref()).map(|signer| token(signer, expiry, payload, fields));
    assert_eq!(issued, texts[0]);

    let open = |text: &str, fields| {
        assert!(ISSUER.open_at(text, now).is_err());
        let token = ISSUER.open_bound_at(text, fields, now)?;
        Ok((
            token.is_under_old_key(),
            token.expiry(),
            token.into_payload(),
        ))
    };
    let unless_expired = |outcome| {
        if now < expiry {
            outcome
        } else {
            Err(Error::Expired)
        }
    };
    for (text, is_old) in texts.iter().zip([false, true]) {
        assert_eq!(
            open(text, fields),
            unless_expired(Ok((is_old, expiry, payload.into())))
        );
        assert_eq!(
            open(text, &pieces),
            unless_expired(Err(Error::WrongBinding))
        );
    }
    let others = [
        texts[2].clone(),
        input.edited(issued),
        String::from_utf8_lossy(rest).into(),
    ];
    for text in others.iter().filter(|&text| *text != texts[0]) {
        let opened = open(text, fields);
        assert!(
            matches!(opened, Err(Error::MalformedToken | Error::Mismatch)),
            "{text:?} gave {opened:?}"
        );
    }
});

fn token(signer: &Coded, expiry: u64, payload: &[u8], fields: &[&[u8]]) -> String {
    let expiry = &expiry.to_le_bytes()[..];
    let binding = signer.fields_tag(&[&[expiry, payload], fields].concat());
    let body = [&[2], expiry, &binding, payload].concat();
    URL_SAFE_NO_PAD.encode([&body[..], &signer.nonce_free_tag(&body), &[0]].concat())
}
