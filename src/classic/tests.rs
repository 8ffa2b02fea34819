//! The whole MAC on every backend that the CPU has, against the reference.

use std::{fmt::Debug, vec::Vec};

use super::{Authenticator, Receiver, Sender};
use crate::{
    reference::Reference,
    types::{Key, Nonce},
};

const KEY: [u8; 32] = *b"thirty-two bytes for a test key.";

fn on_every_backend() -> Vec<(impl Debug, Authenticator)> {
    Authenticator::on_every_backend(&Key::from_bytes(KEY)).collect()
}

#[test]
fn every_length_matches_the_reference() {
    let reference = Reference::new(&KEY);
    let memory: Vec<u8> = (0..251).cycle().take(3 << 20).collect();
    let authenticators = on_every_backend();
    for len in (0..=2200).chain([5000, (2 << 20) + 1]) {
        let (message, number) = (&memory[len % 67..][..len], len as u128);
        let (expected, nonce) = (reference.tag(number, message), Nonce::from_integer(number));
        for (backend, auth) in &authenticators {
            assert_eq!(
                auth.tag(&nonce, message).to_bytes(),
                expected,
                "{backend:?}, {len} bytes"
            );
            let mut stream = auth.start(&nonce);
            message
                .chunks(len / 3 + 1)
                .for_each(|piece| stream.update(piece));
            assert_eq!(
                stream.finalize().to_bytes(),
                expected,
                "{backend:?}, {len} bytes streamed"
            );
        }
    }
}

#[test]
fn a_sender_counts_across_every_carry() {
    let reference = Reference::new(&KEY);
    for (backend, auth) in on_every_backend() {
        for carry in [
            1u128 << 32,
            1 << 33,
            1 << 64,
            1 << 65,
            1 << 96,
            1 << 97,
            1 << 127,
            0,
        ] {
            for lead in [1, 2, 7, 32, 33] {
                let first = carry.wrapping_sub(lead);
                let mut sender = Sender::starting_at(&auth, Nonce::from_integer(first));
                for number in (0..70).map(|step| first.wrapping_add(step)) {
                    let (nonce, tag) = sender.tag(b"carry");
                    assert_eq!(nonce.to_integer(), number);
                    assert_eq!(
                        tag.to_bytes(),
                        reference.tag(number, b"carry"),
                        "{backend:?}, {number:#x}"
                    );
                }
            }
        }
    }
}

#[test]
fn only_an_accepted_message_moves_a_receivers_batch() {
    let auth = Authenticator::new(&Key::from_bytes(KEY));
    let (first, far, foreign) = (
        Nonce::from_parts(1, 0),
        Nonce::from_parts(1, 5000),
        Nonce::from_parts(2, 5000),
    );
    let mut receiver = Receiver::starting_at(&auth, first);
    assert!(
        receiver
            .verify(&far, b"forged", &auth.tag(&far, b""))
            .is_err()
    );
    assert!(
        receiver
            .verify(&foreign, b"", &auth.tag(&foreign, b""))
            .is_err()
    );
    assert!(receiver.state.has_pad_for(first));

    for nonce in (5000..5100).map(|sequence| Nonce::from_parts(1, sequence)) {
        assert_eq!(receiver.verify(&nonce, b"", &auth.tag(&nonce, b"")), Ok(()));
        assert!(receiver.state.has_pad_for(nonce.successor()));
    }
}
