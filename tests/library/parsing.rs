//! Keys, nonces and tags from bytes and from hex, and what they print.

use proptest::prelude::*;
use wegman::{Error, Key, Nonce, Sender, Tag, hazmat};

use crate::common;

fn message<T>(result: Result<T, Error>) -> Option<String> {
    result.err().map(|error| error.to_string())
}

#[test]
fn every_wrong_length_is_named() {
    for len in 0..=70 {
        let (bytes, digits) = (&vec![7; len][..], "7".repeat(len));
        for (what, size, from_bytes, from_hex) in [
            (
                "key",
                32,
                message(Key::try_from(bytes)),
                message(digits.parse::<Key>()),
            ),
            (
                "nonce",
                16,
                message(Nonce::try_from(bytes)),
                message(digits.parse::<Nonce>()),
            ),
            (
                "tag",
                16,
                message(Tag::try_from(bytes)),
                message(digits.parse::<Tag>()),
            ),
        ] {
            let advice = match what {
                "key" => {
                    "; for a random secret of another length call Key::from_secret (feature hkdf), and for a password use Argon2"
                }
                _ => "",
            };
            let expected = format!("a {what} must have {size} bytes, not {len}{advice}");
            assert_eq!(from_bytes, (len != size).then_some(expected));
            let expected = format!("a {what} must have {} hex digits, not {len}", 2 * size);
            assert_eq!(from_hex, (len != 2 * size).then_some(expected));
        }
    }
}

#[test]
fn a_stray_character_is_named_but_not_shown() {
    let strays = (0..=0xff).map(char::from).chain(['٣', '７', '🔑']);
    for stray in strays.filter(|stray| !stray.is_ascii_hexdigit()) {
        for (before, after) in [
            (0, 63),
            (63, 0),
            (30, 34 - stray.len_utf8()),
            (64, 0),
            (0, 0),
        ] {
            let text = format!("{}{stray}{}", "a".repeat(before), "B".repeat(after));
            if before == 64 && stray.is_ascii_whitespace() {
                assert_eq!(text.parse::<Key>().unwrap().expose_secret(), &[0xaa; 32]);
                continue;
            }
            let expected = match (before, after) {
                (0, 63) | (63, 0) if stray.is_ascii_whitespace() => {
                    "a key must have 64 hex digits, not 63"
                }
                _ => "the key has a character that is not a hex digit",
            };
            assert_eq!(message(text.parse::<Key>()).unwrap(), expected, "{text:?}");
        }
    }
}

#[test]
fn a_key_is_read_as_files_and_editors_save_it() {
    let digits = hex::encode(common::KEY);
    for before in ["", " ", "\r\n\t", "\u{feff}", "\u{feff}  "] {
        for after in ["", "\n", "\r\n", " \n\n"] {
            let key: Key = format!("{before}{digits}{after}").parse().unwrap();
            assert_eq!(key.expose_secret(), &common::KEY);
        }
    }
    // All but the first have 64 bytes with their margins.
    for (before, count, after) in [
        ("", 32, "\n"),
        ("", 63, "\n"),
        ("", 62, "\r\n"),
        ("\u{feff}", 61, ""),
    ] {
        assert_eq!(
            message(format!("{before}{}{after}", &digits[..count]).parse::<Key>()).unwrap(),
            format!("a key must have 64 hex digits, not {count}")
        );
    }
    for text in [
        format!("{} {}", &digits[..32], &digits[32..]),
        format!("{digits}\u{feff}"),
        format!("{digits}\n{digits}\n"),
    ] {
        assert!(text.parse::<Key>().is_err(), "{text:?}");
    }
}

#[test]
fn a_key_is_derived_for_text_or_bytes_of_any_length() {
    let answers = common::coded_answers();
    let key = Key::from(common::KEY);
    for case in answers["derive_for"].as_array().unwrap() {
        let derived = key.derive_for(case["context"].as_str().unwrap());
        assert_eq!(derived.expose_secret_hex(&mut [0; 64]), case["key"]);
    }
    assert_eq!(
        key.derive_for(b"cookie").expose_secret(),
        key.derive_for(String::from("cookie")).expose_secret()
    );
}

proptest! {
    #![proptest_config(common::seeded(64))]

    #[test]
    fn hex_is_read_in_either_case_and_written_in_lower(key: [u8; 32], bytes: [u8; 16]) {
        for encode in [hex::encode::<&[u8]>, hex::encode_upper] {
            prop_assert_eq!(*encode(&key[..]).parse::<Key>()?.expose_secret(), key);
            prop_assert_eq!(encode(&bytes[..]).parse::<Nonce>()?.to_bytes(), bytes);
            prop_assert_eq!(encode(&bytes[..]).parse::<Tag>()?.to_bytes(), bytes);
        }
        prop_assert_eq!(Key::from(key).expose_secret_hex(&mut [0; 64]).to_owned(), hex::encode(key));
        prop_assert_eq!([Nonce::from(bytes).to_bytes(), Tag::from(bytes).to_bytes()], [bytes; 2]);
        prop_assert_eq!(Nonce::from_bytes(bytes).to_string(), hex::encode(bytes));
        prop_assert_eq!(Tag::from_bytes(bytes).to_string(), hex::encode(bytes));
    }
}

#[test]
fn debug_shows_no_secret() {
    let (auth, nonce) = (common::authenticator(), common::nonce(1));
    assert_eq!(format!("{:?}", Key::from_bytes(common::KEY)), "Key(..)");
    assert_eq!(format!("{auth:?}"), "Authenticator { .. }");
    assert_eq!(format!("{:?}", auth.start(&nonce)), "Stream { .. }");
    assert_eq!(format!("{:?}", hazmat::Nh::new(&[7; 1072])), "Nh(..)");
    assert_eq!(
        format!("{:?}", Sender::starting_at(&auth, nonce)),
        "Sender { next: Nonce(01000000000000000000000000000000), .. }"
    );
}
