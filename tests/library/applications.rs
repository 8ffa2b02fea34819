//! Fields, bound tokens and keys from secrets: the vectors, the known answers, and what is refused.

use proptest::{collection::vec, prelude::*};
use serde_json::Value;
use wegman::{Error, Key, Tag};

use crate::common::{
    self, KEY, counting,
    macs::nonce_free::authenticator,
    reference::{Coded, NONCE_FREE_LABEL},
    unhex,
};

const VECTORS: &str = include_str!("../../vectors/applications.json");
const ANSWERS: &str = include_str!("../application-answers.json");

fn cases(file: &str, name: &str) -> Vec<Value> {
    let file: Value = serde_json::from_str(file).unwrap();
    assert_eq!(
        Key::try_from(&unhex(&file["key"])[..])
            .unwrap()
            .expose_secret(),
        &KEY
    );
    let cases = file[name].as_array().unwrap();
    assert!(!cases.is_empty());
    cases.clone()
}

fn each(list: &Value, read: impl Fn(&Value) -> Vec<u8>) -> Vec<Vec<u8>> {
    list.as_array().unwrap().iter().map(read).collect()
}

fn of_length(length: &Value) -> Vec<u8> {
    counting(length.as_u64().unwrap() as usize)
}

fn slices(fields: &[Vec<u8>]) -> Vec<&[u8]> {
    fields.iter().map(Vec::as_slice).collect()
}

#[test]
fn fields_have_the_known_tags() {
    let vectors = cases(VECTORS, "fields")
        .into_iter()
        .map(|case| (each(&case["fields"], unhex), case));
    let answers = cases(ANSWERS, "fields")
        .into_iter()
        .map(|case| (each(&case["lengths"], of_length), case));
    let auth = authenticator();
    for (fields, case) in vectors.chain(answers) {
        let (fields, tag) = (
            slices(&fields),
            Tag::try_from(&unhex(&case["tag"])[..]).unwrap(),
        );
        assert_eq!(auth.tag_fields(&fields), tag);
        assert_eq!(auth.verify_fields(&fields, &tag), Ok(()));
        let longer = [&fields[..], &[&[]]].concat();
        assert_eq!(auth.verify_fields(&longer, &tag), Err(Error::Mismatch));
    }
}

#[test]
fn a_plain_tag_of_the_frame_is_no_tag_of_the_fields() {
    let (auth, frame) = (authenticator(), b"abc\x03\0\0\0\0\0\0\0");
    assert_eq!(
        auth.verify_fields(&[b"abc"], &auth.tag(frame)),
        Err(Error::Mismatch)
    );
    assert_eq!(
        auth.verify(frame, &auth.tag_fields(&[b"abc"])),
        Err(Error::Mismatch)
    );
}

proptest! {
    #![proptest_config(common::seeded(64))]

    #[test]
    fn fields_match_the_reference(lengths in vec(prop_oneof![4 => 0..40usize, 1 => 0..3000usize], 0..8)) {
        let fields = Vec::from_iter(lengths.into_iter().map(counting));
        let expected = Coded::new(&KEY, NONCE_FREE_LABEL).fields_tag(&slices(&fields));
        prop_assert_eq!(authenticator().tag_fields(&slices(&fields)).to_bytes(), expected);
    }
}

#[cfg(feature = "hkdf")]
#[test]
fn secrets_give_the_known_keys_unless_they_are_short() {
    let vectors = cases(VECTORS, "secrets")
        .into_iter()
        .map(|case| (unhex(&case["secret"]), case));
    let answers = cases(ANSWERS, "from_secret")
        .into_iter()
        .map(|case| (of_length(&case["length"]), case));
    for (secret, case) in vectors.chain(answers) {
        let key = Key::from_secret(&secret).map(|key| hex::encode(key.expose_secret()));
        assert_eq!(key.ok().as_deref(), case["key"].as_str());
    }
    assert_eq!(
        Key::from_secret("hunter2").unwrap_err().to_string(),
        "a secret must have at least 16 random bytes, not 7, or it could be guessed; a password needs Argon2"
    );
}

#[cfg(feature = "token")]
mod bound_tokens {
    use wegman::token::Issuer;

    use super::*;

    fn issuer(purpose: &str) -> Issuer {
        Issuer::new(&Key::from(KEY), purpose)
    }

    fn utf8(text: &Value) -> Vec<u8> {
        text.as_str().unwrap().into()
    }

    #[test]
    fn have_the_known_texts() {
        let vectors = (
            cases(VECTORS, "boundTokens"),
            "text",
            unhex as fn(&Value) -> _,
        );
        for (cases, name, bytes) in [vectors, (cases(ANSWERS, "bound_tokens"), "token", utf8)] {
            for case in cases {
                let issuer = issuer(case["purpose"].as_str().unwrap());
                let (text, expiry) = (
                    case[name].as_str().unwrap(),
                    case["expiry"].as_u64().unwrap(),
                );
                let (payload, fields) = (bytes(&case["payload"]), each(&case["fields"], bytes));
                let fields = &slices(&fields);
                assert_eq!(
                    issuer.issue_bound_until(&payload, fields, expiry).unwrap(),
                    text
                );
                assert_eq!(
                    issuer.open_bound_at(text, fields, expiry),
                    Err(Error::Expired)
                );
                assert_eq!(issuer.open_at(text, 0), Err(Error::MalformedToken));
                assert_eq!(issuer.read_at(text, 0), Err(Error::MalformedToken));
                let Some(before) = expiry.checked_sub(1) else {
                    continue;
                };
                let unconfirmed = issuer.unconfirmed_at(text, before).unwrap();
                assert_eq!(unconfirmed.payload(), payload);
                let token = unconfirmed.confirm(fields).unwrap();
                assert_eq!((token.payload(), token.expiry()), (&payload[..], expiry));
                assert_eq!(issuer.open_bound_at(text, fields, before), Ok(token));
            }
        }
    }

    #[test]
    fn are_refused_for_the_known_reasons() {
        for case in cases(VECTORS, "refusedTokens") {
            let expected = match case["reason"].as_str().unwrap() {
                "Malformed" => Error::MalformedToken,
                "Mismatch" => Error::Mismatch,
                "Expired" => Error::Expired,
                "WrongBinding" => Error::WrongBinding,
                reason => panic!("{reason}"),
            };
            let issuer = issuer(case["purpose"].as_str().unwrap());
            let (text, now) = (
                case["text"].as_str().unwrap(),
                case["now"].as_u64().unwrap(),
            );
            let opened = issuer.open_bound_at(text, &slices(&each(&case["fields"], unhex)), now);
            assert_eq!(opened, Err(expected), "{}", case["comment"]);
            // No payload is given out for any other reason.
            assert_eq!(
                issuer.unconfirmed_at(text, now).is_ok(),
                expected == Error::WrongBinding
            );
        }
    }

    #[test]
    fn end_in_a_letter_and_have_at_most_64_kib() {
        let (issuer, payload) = (issuer("link"), counting(49_111));
        for expiry in 1..200 {
            let text = issuer.issue_bound_until(&payload[..expiry % 3], &[], expiry as u64);
            assert!(text.unwrap().ends_with('A'));
        }
        let longest = issuer.issue_bound_until(&payload[1..], &[], 1).unwrap();
        assert_eq!(longest.len(), 65_536);
        assert_eq!(
            issuer.open_bound_at(&longest, &[], 0).unwrap().payload(),
            &payload[1..]
        );
        assert_eq!(
            issuer.open_bound_at(&(longest + "AAAA"), &[], 0),
            Err(Error::MalformedToken)
        );
        assert_eq!(
            issuer
                .issue_bound_until(payload, &[], 1)
                .unwrap_err()
                .to_string(),
            "a token's payload may have 49110 bytes, not 49111"
        );
    }

    #[test]
    fn both_kinds_say_whether_their_key_is_old() {
        let keys = [1, 2, 3].map(|byte| Key::from([byte; 32]));
        let rotated = Issuer::new(&keys[0], "p")
            .also_accepting(&keys[1])
            .also_accepting(&keys[2]);
        for (place, key) in keys.iter().enumerate() {
            let plain = Issuer::new(key, "p").issue_until("user=7", 9);
            let bound = Issuer::new(key, "p")
                .issue_bound_until("user=7", &[b"a"], 9)
                .unwrap();
            assert_eq!(
                rotated.open_bound_at(&bound, &[b"b"], 8),
                Err(Error::WrongBinding)
            );
            for token in [
                rotated.read_at(&plain, 8),
                rotated.open_bound_at(&bound, &[b"a"], 8),
            ] {
                let token = token.unwrap();
                assert_eq!((token.is_under_old_key(), token.expiry()), (place > 0, 9));
                assert_eq!(token.into_payload(), b"user=7");
            }
        }
    }

    #[cfg(feature = "std")]
    #[test]
    fn lifetimes_count_from_the_systems_clock() {
        use std::time::{Duration, UNIX_EPOCH};

        let (issuer, now) = (issuer("form"), || UNIX_EPOCH.elapsed().unwrap().as_secs());
        let (before, hour) = (now(), Duration::from_secs(3600));
        let text = issuer.issue_bound("", &[b"a"], hour).unwrap();
        let tokens = [
            issuer.open_bound(&text, &[b"a"]),
            issuer.unconfirmed(&text).unwrap().confirm(&[b"a"]),
            issuer.read(&issuer.issue("", hour)),
        ];
        for token in tokens {
            assert!((before..=now()).contains(&(token.unwrap().expiry() - 3600)));
        }
        let text = issuer.issue_bound("", &[], Duration::ZERO).unwrap();
        assert_eq!(issuer.open_bound(&text, &[]), Err(Error::Expired));
        assert_eq!(issuer.unconfirmed(&text).err(), Some(Error::Expired));
        assert_eq!(
            issuer.read(&issuer.issue("", Duration::ZERO)),
            Err(Error::Expired)
        );
    }
}
