//! The optional trait implementations.

mod common;

#[cfg(feature = "serde")]
mod serde {
    use serde_test::{Compact, Configure, Readable, Token, assert_de_tokens_error, assert_tokens};
    use wegman::{Nonce, Tag};

    const BYTES: &[u8; 16] = b"\x01\xab0123456789abcd";
    const HEX: &str = "01ab3031323334353637383961626364";

    #[test]
    fn hex_for_people_and_bytes_for_machines() {
        let (nonce, tag) = (Nonce::from_bytes(*BYTES), Tag::from_bytes(*BYTES));
        assert_tokens(&nonce.readable(), &[Token::Str(HEX)]);
        assert_tokens(&tag.readable(), &[Token::Str(HEX)]);
        assert_tokens(&nonce.compact(), &[Token::Bytes(BYTES)]);
        assert_tokens(&tag.compact(), &[Token::Bytes(BYTES)]);

        let json = serde_json::to_string(&(nonce, tag)).unwrap();
        assert_eq!(json, format!(r#"["{HEX}","{HEX}"]"#));
        assert_eq!(
            serde_json::from_reader::<_, (Nonce, Tag)>(json.as_bytes()).unwrap(),
            (nonce, tag)
        );
    }

    #[test]
    fn wrong_lengths_are_named() {
        assert_de_tokens_error::<Compact<Tag>>(
            &[Token::Bytes(b"1")],
            "a tag must have 16 bytes, not 1",
        );
        assert_de_tokens_error::<Readable<Nonce>>(
            &[Token::Str("")],
            "a nonce must have 32 hex digits, not 0",
        );
    }
}

#[cfg(feature = "digest")]
mod digest {
    use wegman::{
        Authenticator, Stream,
        digest::{Mac, MacError, common::KeyIvInit},
    };

    use super::common::{KEY, reference::Reference};

    fn check<M: Mac + KeyIvInit>(tag: [u8; 16]) {
        let fed = || {
            let mut mac = M::new_from_slices(&KEY, &5u128.to_le_bytes()).unwrap();
            mac.update(b"mess");
            mac.chain_update(b"age")
        };
        let output = fed().finalize().into_bytes();
        assert_eq!(output[..], tag);
        assert_eq!(fed().verify(&output), Ok(()));
        assert_eq!(fed().chain_update(b"!").verify(&output), Err(MacError));
        assert_eq!(fed().verify_slice(&tag), Ok(()));
        assert_eq!(
            fed().verify_slice(&[&tag[..], &[0]].concat()),
            Err(MacError)
        );
        for len in 0..=16 {
            assert_eq!(fed().verify_slice(&tag[..len]).is_ok(), len == 16);
            assert_eq!(fed().verify_truncated_left(&tag[..len]), Err(MacError));
            assert_eq!(
                fed().verify_truncated_right(&tag[16 - len..]),
                Err(MacError)
            );
        }
    }

    #[test]
    fn a_stream_is_a_mac_that_takes_no_truncated_tag() {
        check::<Stream<Authenticator>>(Reference::new(&KEY).tag(5, b"message"));
    }
}
