//! The main MAC's calls against the reference.

mod common;

use std::sync::Arc;

use common::{
    KEY, authenticator, counting, nonce,
    reference::{self, Reference},
};
use proptest::{collection::vec, prelude::*};
use wegman::{Authenticator, Error, Key, Sender, Stream, Tag, hazmat};

proptest! {
    #![proptest_config(common::seeded(128))]

    #[test]
    fn tags_match_the_reference(key: [u8; 32], number: u128, message in vec(any::<u8>(), 0..4000)) {
        let tag = Authenticator::new(&Key::from_bytes(key)).tag(&nonce(number), &message);
        prop_assert_eq!(tag.to_bytes(), Reference::new(&key).tag(number, &message));
    }

    #[test]
    fn derived_keys_match_the_reference(key: [u8; 32], label: [u8; 16]) {
        let sub_key = reference::block(&key, u128::from_le_bytes(*b"wegman sub key 1"));
        let expected = reference::block(&sub_key[..32], u128::from_le_bytes(label));
        let derived = Key::from_bytes(key).derive(&label);
        prop_assert_eq!(derived.expose_secret(), &expected[..32]);
    }

    #[test]
    fn bare_hashes_match_the_reference(key in vec(any::<u8>(), 1072), message in vec(any::<u8>(), 0..3000)) {
        let nh = hazmat::Nh::new(key[..].try_into().unwrap());
        prop_assert_eq!(nh.hash(&message).flatten().collect::<Vec<_>>(), reference::nh(&key, &message));
        let tag = hazmat::poly1305(key[..32].try_into().unwrap(), &message);
        prop_assert_eq!(tag.to_bytes(), reference::poly1305(&key[..32], &message));
    }
}

#[test]
fn cuts_do_not_change_a_streams_tag() {
    let (auth, reference) = (authenticator(), Reference::new(&KEY));
    common::splits::assert_cuts_do_not_matter(
        |message| reference.tag(7, message),
        |pieces| {
            let mut stream = auth.start(&nonce(7));
            pieces.iter().for_each(|piece| stream.update(piece));
            stream.finalize().to_bytes()
        },
    );
}

#[test]
fn a_stream_counts_past_4_gib() {
    const COPIES: usize = 4097;
    let piece = counting(1 << 20);
    let auth = authenticator();
    let mut stream = auth.start(&nonce(7));
    (0..COPIES).for_each(|_| stream.update(&piece));
    stream.update(&piece[..33]);

    let reference = Reference::new(&KEY);
    let mut digest = reference::nh(&reference.nh_key, &piece).repeat(COPIES);
    digest.extend(reference::nh(&reference.nh_key, &piece[..33]));
    digest.extend(((1u64 << 32) + (1 << 20) + 33).to_le_bytes());
    assert_eq!(
        stream.finalize().to_bytes(),
        reference::poly1305(&reference.one_time_key(7), &digest)
    );
}

#[test]
fn every_flipped_bit_is_rejected() {
    let auth = authenticator();
    for len in [1, 32, 33, 1030] {
        let mut message = counting(len);
        let tag = auth.tag(&nonce(0), &message);
        assert_eq!(auth.verify(&nonce(0), &message, &tag), Ok(()));
        for bit in 0..128 {
            let flipped =
                Tag::from_bytes((u128::from_le_bytes(tag.to_bytes()) ^ 1 << bit).to_le_bytes());
            assert_ne!(flipped, tag);
            assert_eq!(
                auth.verify(&nonce(0), &message, &flipped),
                Err(Error::Mismatch)
            );
            assert_eq!(
                auth.verify(&nonce(1 << bit), &message, &tag),
                Err(Error::Mismatch)
            );
        }
        for bit in 0..8 * len {
            message[bit / 8] ^= 1 << (bit % 8);
            assert_eq!(auth.verify(&nonce(0), &message, &tag), Err(Error::Mismatch));
            message[bit / 8] ^= 1 << (bit % 8);
        }
    }
}

#[test]
fn a_drawn_first_nonce_leaves_room_in_its_stream() {
    let (auth, mut rng) = (authenticator(), common::rng(1));
    let firsts = (0..64).map(|_| Sender::new_from_rng(&auth, &mut rng).next_nonce());
    let bits_seen = firsts.fold(0, |seen, first| {
        seen | u128::from_le_bytes(first.to_bytes())
    });
    assert_eq!(bits_seen, !(1 << 63));
}

#[test]
fn drawn_keys_and_nonces_are_the_generators_bytes() {
    use wegman::rand_core::Rng;
    let mut expected = [0; 48];
    common::rng(2).fill_bytes(&mut expected);
    let mut rng = common::rng(2);
    assert_eq!(
        Key::generate_from_rng(&mut rng).expose_secret(),
        &expected[..32]
    );
    assert_eq!(
        wegman::Nonce::random_from_rng(&mut rng).to_bytes(),
        expected[32..]
    );
}

#[cfg(feature = "getrandom")]
#[test]
fn the_system_gives_fresh_keys_and_nonces() {
    let auth = authenticator();
    let mut seen = std::collections::HashSet::new();
    for _ in 0..64 {
        let first = Sender::new(&auth).unwrap().next_nonce();
        assert!(first.sequence() < 1 << 63);
        assert!(seen.insert(first.to_bytes().to_vec()));
        assert!(seen.insert(wegman::Nonce::random().unwrap().to_bytes().to_vec()));
        assert!(seen.insert(Key::generate().unwrap().expose_secret().to_vec()));
    }
}

#[test]
fn an_authenticator_can_be_borrowed_shared_or_owned() {
    let expected = Tag::from_bytes(Reference::new(&KEY).tag(5, b""));
    let shared = Arc::new(authenticator());
    let (stream, mut sender) = (
        Stream::new(shared.clone(), &nonce(5)),
        Sender::starting_at(shared, nonce(5)),
    );
    let from_another_thread = std::thread::spawn(move || [stream.finalize(), sender.tag(b"").1]);
    assert_eq!(from_another_thread.join().unwrap(), [expected; 2]);
    assert_eq!(Stream::new(authenticator(), &nonce(5)).finalize(), expected);
    assert_eq!(
        Sender::starting_at(authenticator(), nonce(5)).tag(b"").1,
        expected
    );
}
