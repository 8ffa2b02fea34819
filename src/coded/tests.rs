//! Both MACs on the coded hash, on every backend that the CPU has, against the reference.

use super::{Authenticator, Sender};
use crate::{
    nonce_free,
    reference::{CODED_LABEL, Coded, NONCE_FREE_LABEL},
    types::{Key, Nonce, Tag},
};

const KEY: [u8; 32] = *b"thirty-two bytes for a test key.";

#[test]
fn keys_expand_as_in_the_reference() {
    // This length takes in every row of the key.
    let (key, message) = (Key::from_bytes(KEY), [9; 8200]);
    let expected = Coded::new(&KEY, CODED_LABEL).coded_tag(5, &message);
    for (backend, auth) in Authenticator::on_every_backend(&key) {
        let tag = auth.tag(&Nonce::from_integer(5), &message);
        assert_eq!(tag.to_bytes(), expected, "{backend:?}");
    }
    let expected = Coded::new(&KEY, NONCE_FREE_LABEL).nonce_free_tag(&message);
    for (backend, auth) in nonce_free::Authenticator::on_every_backend(&key) {
        assert_eq!(auth.tag(&message).to_bytes(), expected, "{backend:?}");
    }
}

/// Every number of powers and of rows of k that a message can need.
#[test]
fn a_key_for_one_message_matches_the_reference() {
    let (key, reference) = (Key::from_bytes(KEY), Coded::new(&KEY, NONCE_FREE_LABEL));
    let memory: std::vec::Vec<u8> = (1..=251).cycle().take(20_000).collect();
    let blocks = (1..=17).flat_map(|count| [512 * count, 512 * count + 1]);
    for len in (0..512).chain(blocks).chain([20_000]) {
        let expected = reference.nonce_free_tag(&memory[..len]);
        for tag in nonce_free::tag_on_every_backend(&key, &memory[..len]) {
            assert_eq!(tag.to_bytes(), expected, "{len} bytes");
        }
    }
}

#[test]
fn any_number_of_messages_at_once_matches_the_reference() {
    let reference = Coded::new(&KEY, NONCE_FREE_LABEL);
    let messages: [_; 35] = core::array::from_fn(|len| &[9; 35][..len]);
    let expected: [Tag; _] = messages.map(|message| reference.nonce_free_tag(message).into());
    for (backend, auth) in nonce_free::Authenticator::on_every_backend(&Key::from_bytes(KEY)) {
        for count in 0..=messages.len() {
            let tags = auth.tag_each(&messages[..count]);
            assert!(
                tags.eq(expected.into_iter().take(count)),
                "{backend:?}, {count} messages"
            );
        }
    }
}

#[test]
fn a_sender_counts_across_every_carry() {
    let reference = Coded::new(&KEY, CODED_LABEL);
    for carry in [1u128 << 34, 1 << 64, 1 << 66, 1 << 98, 1 << 127, 0] {
        // Through the end of one batch, all of the next, and into a third.
        let numbers = (0..72).map(|step| carry.wrapping_sub(5).wrapping_add(step));
        let expected: std::vec::Vec<_> = numbers
            .map(|number| {
                (
                    Nonce::from_integer(number),
                    reference.coded_tag(number, b"carry").into(),
                )
            })
            .collect();
        for (backend, auth) in Authenticator::on_every_backend(&Key::from_bytes(KEY)) {
            let mut sender = Sender::starting_at(&auth, expected[0].0);
            for expected in &expected {
                assert_eq!(sender.tag(b"carry"), *expected, "{backend:?}");
            }
        }
    }
}
