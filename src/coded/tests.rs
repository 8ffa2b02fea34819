//! Both MACs on the coded hash, on every backend that the CPU has, against the reference.

use super::{Authenticator, Sender};
use crate::{
    nonce_free,
    reference::{CODED_LABEL, Coded, NONCE_FREE_LABEL},
    types::{Key, Nonce},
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
