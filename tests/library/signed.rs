//! Signed messages.

use std::convert::Infallible;

use wegman::{
    Error, Tag,
    rand_core::{TryCryptoRng, TryRng},
};

use crate::common::{self, authenticator, counting, nonce, unhex};

/// Gives the known answers' nonce, 3.
struct NonceThree;

impl TryRng for NonceThree {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(3)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(3)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.copy_from_slice(&3u128.to_le_bytes());
        Ok(())
    }
}

impl TryCryptoRng for NonceThree {}

/// Each message, and its signed form.
fn known() -> Vec<(Vec<u8>, Vec<u8>)> {
    let answers = common::known_answers();
    let cases = answers["signed"].as_array().unwrap();
    assert_eq!(cases.len(), 3);
    cases
        .iter()
        .map(|case| {
            (
                counting(case["length"].as_u64().unwrap() as usize),
                unhex(&case["bytes"]),
            )
        })
        .collect()
}

#[test]
fn known_signed_messages() {
    let auth = authenticator();
    for (message, signed) in known() {
        assert_eq!(auth.open(&signed), Ok(&message[..]));
        #[cfg(feature = "alloc")]
        assert_eq!(auth.sign_from_rng(&message, &mut NonceThree), signed);

        let mut buffer = [&message[..], &[0xee; 35]].concat();
        let in_place = auth.sign_in_place_from_rng(&mut buffer, message.len(), &mut NonceThree);
        assert_eq!(in_place, Ok(&signed[..]));
        assert_eq!(buffer[signed.len()..], [0xee; 3]);
    }
}

#[test]
fn nothing_changed_or_cut_opens() {
    let auth = authenticator();
    for (_, signed) in known() {
        assert_nothing_else_opens(&signed, 32, |bytes| auth.open(bytes).err());
    }
}

fn assert_nothing_else_opens(
    signed: &[u8],
    added: usize,
    refusal: impl Fn(&[u8]) -> Option<Error>,
) {
    for bit in 0..8 * signed.len() {
        let mut changed = signed.to_vec();
        changed[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(refusal(&changed), Some(Error::Mismatch));
    }
    for len in 0..signed.len() {
        let expected = if len < added {
            format!("a signed message must have at least {added} bytes, not {len}")
        } else {
            Error::Mismatch.to_string()
        };
        assert_eq!(refusal(&signed[..len]).unwrap().to_string(), expected);
    }
    assert_eq!(refusal(&[signed, &[0]].concat()), Some(Error::Mismatch));
}

#[test]
fn a_packet_is_no_signed_message_nor_the_reverse() {
    let auth = authenticator();
    for (message, signed) in known() {
        let packet = [
            &message[..],
            &nonce(3).to_bytes(),
            &auth.tag(&nonce(3), &message).to_bytes(),
        ]
        .concat();
        assert_eq!(auth.open(&packet), Err(Error::Mismatch));
        let tag = Tag::from_bytes(*signed.last_chunk().unwrap());
        assert_eq!(auth.verify(&nonce(3), &message, &tag), Err(Error::Mismatch));
    }
}

#[test]
fn a_short_buffer_is_refused_and_left_alone() {
    let mut buffer = counting(40);
    for message_len in [9, 40, 41, usize::MAX - 31, usize::MAX] {
        let result =
            authenticator().sign_in_place_from_rng(&mut buffer, message_len, &mut NonceThree);
        let expected = format!(
            "signing needs a buffer of {} bytes, not 40",
            message_len.saturating_add(32)
        );
        assert_eq!(result.unwrap_err().to_string(), expected);
        assert_eq!(buffer, counting(40));
    }
}

#[cfg(all(feature = "alloc", feature = "getrandom"))]
#[test]
fn each_signing_draws_a_new_nonce() {
    let auth = authenticator();
    let in_place = || auth.sign_in_place(&mut [7; 36], 4).unwrap().to_vec();
    for pair in [
        [in_place(), in_place()],
        [(); 2].map(|()| auth.sign(&[7; 4]).unwrap()),
    ] {
        assert_ne!(pair[0][4..20], pair[1][4..20]);
        assert_eq!(
            pair.each_ref().map(|signed| auth.open(signed)),
            [Ok(&[7; 4][..]); 2]
        );
    }
}

mod nonce_free {
    use wegman::nonce_free::Authenticator;

    use super::{
        assert_nothing_else_opens,
        common::{
            KEY, counting,
            macs::nonce_free::{authenticator, oracle},
        },
    };

    #[test]
    fn a_signed_message_is_the_message_and_its_tag() {
        let auth = authenticator();
        for message in [0, 1, 16, 600].map(counting) {
            let signed = [&message[..], &oracle(&KEY)(0, &message).to_bytes()].concat();
            assert_eq!(signed.len(), message.len() + Authenticator::SIGNATURE_LEN);
            assert_eq!(auth.open(&signed), Ok(&message[..]));
            #[cfg(feature = "alloc")]
            assert_eq!(auth.sign(&message), signed);
            assert_nothing_else_opens(&signed, 16, |bytes| auth.open(bytes).err());
        }
    }

    #[test]
    fn signing_in_place_writes_a_tag_or_nothing() {
        let (auth, oracle) = (authenticator(), oracle(&KEY));
        for len in (0..50).chain([usize::MAX - 16, usize::MAX - 15, usize::MAX]) {
            let (mut buffer, mut expected) = (counting(40), counting(40));
            let result = auth.sign_in_place(&mut buffer, len);
            let needed = len.saturating_add(16);
            if needed <= 40 {
                let tag = oracle(0, &expected[..len]);
                expected[len..needed].copy_from_slice(&tag.to_bytes());
                assert_eq!(result, Ok(&expected[..needed]));
            } else {
                let message = format!("signing needs a buffer of {needed} bytes, not 40");
                assert_eq!(result.unwrap_err().to_string(), message);
            }
            assert_eq!(buffer, expected);
        }
    }
}
