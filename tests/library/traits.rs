//! The optional trait implementations.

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
        Tag,
        digest::{FixedOutputReset, KeyInit, Mac, MacError, common::KeyIvInit},
        nonce_free::NonceFreeMac,
    };

    use crate::common::{
        KEY, counting,
        macs::{for_macs, nonce_free},
    };

    /// `tag` is the one for "message".
    fn check<M: Mac>(new: impl Fn() -> M, tag: Tag) {
        let tag = tag.to_bytes();
        let fed = || {
            let mut mac = new();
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

    for_macs!(
        [classic, coded],
        #[test]
        fn a_stream_is_a_mac_that_takes_no_truncated_tag() {
            let new = || Stream::new_from_slices(&KEY, &5u128.to_le_bytes()).unwrap();
            let (auth, tag) = (authenticator(), oracle(&KEY)(5, b"message"));
            check(new, tag);
            check(|| start(&auth, 5), tag);
        }
    );

    fn check_reset_and_clone<M: Mac + FixedOutputReset + Clone>(mut mac: M) {
        let oracle = nonce_free::oracle(&KEY);
        check(|| mac.clone(), oracle(0, b"message"));
        // Each kind of state must be forgotten: bytes, an open chunk's sums and closed chunks.
        for message in [9000, 0, 700, 100, 8192, 512].map(counting) {
            let tag = oracle(0, &message).to_bytes();
            Mac::update(&mut mac, &counting(9000));
            Mac::reset(&mut mac);

            Mac::update(&mut mac, &message);
            assert_eq!(mac.clone().finalize_fixed()[..], tag);
            let output = mac.finalize_reset().into_bytes();
            assert_eq!(output[..], tag);

            wegman::digest::Update::update(&mut mac, &message);
            assert_eq!(mac.verify_reset(&output), Ok(()));
            for len in 0..=16 {
                Mac::update(&mut mac, &message);
                assert_eq!(mac.verify_slice_reset(&tag[..len]).is_ok(), len == 16);
            }
            Mac::update(&mut mac, b"another");
            assert_eq!(mac.verify_reset(&output), Err(MacError));
            assert_eq!(mac.finalize_fixed_reset()[..], oracle(0, b"").to_bytes());
        }
    }

    #[test]
    fn the_nonce_free_mac_resets_and_clones() {
        check_reset_and_clone(NonceFreeMac::new(&KEY.into()));
        check_reset_and_clone(nonce_free::Stream::new_from_slice(&KEY).unwrap());
        check_reset_and_clone(nonce_free::authenticator().start());
    }

    /// A new one keeps its message until that outgrows the room for an expanded key.
    #[test]
    fn a_new_nonce_free_mac_is_right_on_both_sides_of_expanding_its_key() {
        let (room, oracle) = (
            size_of::<nonce_free::Authenticator>(),
            nonce_free::oracle(&KEY),
        );
        for len in [0, 511, 512, room - 1, room, room + 1, 2 * room + 3] {
            let message = counting(len);
            let tag = oracle(0, &message).to_bytes();
            for step in [1, 700, len.max(1)] {
                let mut mac = NonceFreeMac::new(&KEY.into());
                message.chunks(step).for_each(|piece| mac.update(piece));
                assert_eq!(mac.clone().finalize().into_bytes()[..], tag, "{len} bytes");
                assert_eq!(mac.clone().verify_slice(&tag), Ok(()));
                assert_eq!(mac.clone().verify_slice(&[0; 16]), Err(MacError));
                assert_eq!(mac.clone().finalize_reset().into_bytes()[..], tag);
                Mac::reset(&mut mac);
                assert_eq!(mac.finalize().into_bytes()[..], oracle(0, b"").to_bytes());
            }
        }
    }

    #[test]
    fn the_nonce_free_mac_takes_only_32_byte_keys_and_shows_none() {
        for len in 0..70 {
            assert_eq!(
                NonceFreeMac::new_from_slice(&counting(len)).is_ok(),
                len == 32
            );
        }
        let mac: &(dyn std::fmt::Debug + Send + Sync) = &NonceFreeMac::new(&KEY.into());
        assert_eq!(format!("{mac:?}"), "NonceFreeMac(Stream { .. })");
    }

    /// Code as the `hmac` crate's users write it, with that crate's imports and no generics. It
    /// gives the tag of "pay 10".
    macro_rules! written_for_hmac {
        ($mac:ty) => {{
            use hmac::{KeyInit, Mac};
            type MyMac = $mac;

            let keyed = MyMac::new_from_slice(&KEY).unwrap();
            let mut mac = keyed.clone();
            mac.update(b"pay ");
            mac.update(b"10");
            let tag = mac.finalize().into_bytes();

            let fed = |message: &str| keyed.clone().chain_update(message);
            assert!(fed("pay 10").verify(&tag).is_ok());
            assert!(fed("pay 10").verify_slice(&tag[..]).is_ok());
            assert!(fed("pay 99").verify_slice(&tag[..]).is_err());
            assert!(fed("pay 10").finalize() != fed("pay 99").finalize());
            tag.to_vec()
        }};
    }

    #[test]
    fn code_for_hmac_changes_one_type() {
        // From Python's `hmac` module.
        assert_eq!(
            hex::encode(written_for_hmac!(hmac::Hmac<sha2::Sha256>)),
            "0ad471029d96aeeefcd3f14e3eb2da56b1f2a193c719bd32bb1c6ec83faeba69"
        );
        assert_eq!(
            written_for_hmac!(NonceFreeMac),
            nonce_free::oracle(&KEY)(0, b"pay 10").to_bytes()
        );
    }
}
