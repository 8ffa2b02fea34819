//! The hex parsers against the `hex` crate.

#![no_main]

use wegman::{Key, Nonce, Tag, umac};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let expected = |len: usize| hex::decode(text).ok().filter(|bytes| bytes.len() == len);
    let digits = text.strip_prefix('\u{feff}').unwrap_or(text).trim_ascii();
    assert_eq!(
        text.parse::<Key>()
            .ok()
            .map(|key| key.expose_secret().to_vec()),
        hex::decode(digits).ok().filter(|bytes| bytes.len() == 32)
    );
    assert_eq!(
        text.parse::<Nonce>()
            .ok()
            .map(|nonce| nonce.to_bytes().to_vec()),
        expected(16)
    );
    assert_eq!(
        text.parse::<Tag>().ok().map(|tag| tag.to_bytes().to_vec()),
        expected(16)
    );
    assert_eq!(
        text.parse::<umac::Tag<4>>()
            .ok()
            .map(|tag| tag.to_bytes().to_vec()),
        expected(4)
    );
    assert_eq!(
        text.parse::<umac::Tag<12>>()
            .ok()
            .map(|tag| tag.to_bytes().to_vec()),
        expected(12)
    );
});
