//! Tokens: their format, and what each kind of bad one is called.

use wegman::{Error, Key, token::Issuer};

use crate::common::{self, KEY, counting};

const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

fn issuer() -> Issuer {
    Issuer::new(&Key::from(KEY), "login")
}

#[test]
fn the_known_token() {
    let answers = common::coded_answers();
    let known = |name: &str| answers["token"][name].as_str().unwrap();
    let expiry = answers["token"]["expiry"].as_u64().unwrap();
    let issuer = Issuer::new(&Key::from(KEY), known("purpose"));

    assert_eq!(issuer.issue_until(known("payload"), expiry), known("text"));
    for now in [0, expiry - 1] {
        assert_eq!(
            issuer.open_at(known("text"), now),
            Ok(known("payload").into())
        );
    }
    for now in [expiry, u64::MAX] {
        assert_eq!(issuer.open_at(known("text"), now), Err(Error::Expired));
    }
}

#[test]
fn no_changed_token_opens_or_is_called_expired() {
    let issuer = issuer();
    // Lengths that leave 0, 2 and 4 spare bits in the last character.
    for (len, spare_bits) in [(2, 0), (1, 2), (0, 4)] {
        let text = issuer.issue_until(counting(len), 1000);
        for place in 0..text.len() {
            for (value, &letter) in ALPHABET.iter().enumerate() {
                let mut changed = text.clone().into_bytes();
                if std::mem::replace(&mut changed[place], letter) == letter {
                    continue;
                }
                // The version is the first character and two bits of the second.
                let other_version = place == 0 || place == 1 && value >> 4 != 1;
                let stray_bits = place == text.len() - 1 && value % (1 << spare_bits) != 0;
                let expected = if other_version || stray_bits {
                    Error::MalformedToken
                } else {
                    Error::Mismatch
                };
                let changed = String::from_utf8(changed).unwrap();
                for now in [0, u64::MAX] {
                    assert_eq!(issuer.open_at(&changed, now), Err(expected), "{changed}");
                }
            }
        }
    }
}

#[test]
fn other_spellings_and_short_texts_are_malformed() {
    let issuer = issuer();
    let text = issuer.issue_until([0xfb, 0xff, 0xfe], u64::MAX);
    let respelled = [
        format!("{text}=="),
        format!("{text}\n"),
        format!(" {text}"),
        format!("{text}é"),
        text.replace('-', "+"),
        text.replace('_', "/"),
    ];
    let short = (0..34).map(|len| &text[..len]);
    for bad in respelled.iter().map(String::as_str).chain(short) {
        assert_eq!(issuer.open_at(bad, 0), Err(Error::MalformedToken), "{bad}");
    }
}

#[test]
fn a_token_opens_for_its_purpose_and_accepted_keys_only() {
    let [oldest, old, new] = [1, 2, 3].map(|byte| Key::from([byte; 32]));
    let token = |key, purpose| Issuer::new(key, purpose).issue_until("user=7", 1000);
    let rotated = Issuer::new(&new, "login").also_accepting(&old);

    assert_eq!(rotated.issue_until("user=7", 1000), token(&new, "login"));
    for key in [&new, &old] {
        let text = token(key, "login");
        assert_eq!(rotated.open_at(&text, 0), Ok(b"user=7".into()));
        assert_eq!(rotated.open_at(&text, 1000), Err(Error::Expired));
    }
    for (key, purpose) in [(&oldest, "login"), (&new, "login\0"), (&old, "reset")] {
        let text = token(key, purpose);
        assert_eq!(rotated.open_at(&text, 1000), Err(Error::Mismatch));
    }
    assert_eq!(format!("{rotated:?}"), r#"Issuer { purpose: "login", .. }"#);
}

#[test]
fn a_token_has_at_most_64_kib() {
    let (issuer, payload) = (issuer(), counting(Issuer::MAX_PAYLOAD_LEN + 1));
    let longest = issuer.issue_until(&payload[1..], 1);
    assert_eq!(longest.len(), 65_536);
    assert_eq!(issuer.open_at(&longest, 0).unwrap(), payload[1..]);
    assert_eq!(
        issuer.open_at(&(longest + "AAAA"), 0),
        Err(Error::MalformedToken)
    );
    assert_eq!(
        issuer.try_issue_until(payload, 1).unwrap_err().to_string(),
        "a token's payload may have 49127 bytes, not 49128"
    );
}

#[test]
#[should_panic = "a token's payload may have 49127 bytes, not 50000"]
fn the_call_that_cannot_fail_issues_no_token_that_would_not_open() {
    let _ = issuer().issue_until(counting(50_000), 1);
}

#[cfg(feature = "std")]
#[test]
fn lifetimes_count_from_the_systems_clock() {
    use std::time::{Duration, UNIX_EPOCH};

    let (issuer, now) = (issuer(), || UNIX_EPOCH.elapsed().unwrap().as_secs());
    let before = now();
    let text = issuer.issue("", Duration::from_secs(3600));
    assert_eq!(issuer.open(&text), Ok(vec![]));
    assert_eq!(issuer.open_at(&text, before + 3599), Ok(vec![]));
    assert_eq!(issuer.open_at(&text, now() + 3600), Err(Error::Expired));

    let text = issuer.try_issue("", Duration::ZERO).unwrap();
    assert_eq!(issuer.open(&text), Err(Error::Expired));
    for endless in [Duration::MAX, Duration::from_secs(u64::MAX - 1)] {
        assert_eq!(issuer.issue("", endless), issuer.issue_until("", u64::MAX));
    }
}
