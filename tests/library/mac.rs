//! The three MACs' calls against the reference.

use std::{collections::HashSet, mem::MaybeUninit, sync::Arc};

use num_bigint::BigUint;
use proptest::{collection::vec, prelude::*};
use wegman::{Error, Key, Tag, hazmat, rand_core::Rng};

use crate::common::{
    self, KEY, counting,
    macs::{self, for_macs},
    nonce,
    reference::{self, Coded, Reference},
};

proptest! {
    #![proptest_config(common::seeded(128))]

    #[test]
    fn keys_for_contexts_match_the_reference(key: [u8; 32], context in vec(any::<u8>(), 0..70)) {
        let derived = Key::from_bytes(key).derive_for(&context);
        prop_assert_eq!(&derived.expose_secret()[..], reference::derive_for(&key, &context));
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

for_macs!(
    [classic, coded, nonce_free],
    proptest! {
        #![proptest_config(common::seeded(128))]

        #[test]
        fn tags_match_the_reference(
            key: [u8; 32],
            number: u128,
            seed: u64,
            len in prop_oneof![2 => 0..600usize, 5 => 0..4000usize, 1 => 8000..20_000usize],
        ) {
            let mut message = vec![0; len];
            common::rng(seed).fill_bytes(&mut message);
            let auth = Authenticator::new(&Key::from_bytes(key));
            prop_assert_eq!(tag(&auth, number, &message), oracle(&key)(number, &message));
        }
    },
    #[test]
    fn a_key_set_up_in_place_is_the_same_key() {
        let (key, message) = (Key::from_bytes(KEY), counting(8200));
        let expected = oracle(&KEY)(7, &message);
        // Whatever the slot held before.
        let used = MaybeUninit::new(Authenticator::new(&Key::from_bytes([9; 32])));
        let auth = Authenticator::new_in(Box::leak(Box::new(used)), &key);
        assert_eq!(tag(auth, 7, &message), expected);
        #[cfg(feature = "alloc")]
        assert_eq!(tag(&Authenticator::boxed(&key), 7, &message), expected);
    },
    #[test]
    fn cuts_do_not_change_a_streams_tag() {
        let (auth, oracle) = (authenticator(), oracle(&KEY));
        common::splits::assert_cuts_do_not_matter(
            |message| oracle(7, message),
            |pieces| {
                let mut stream = start(&auth, 7);
                pieces.iter().for_each(|piece| stream.update(piece));
                stream.finalize()
            },
        );
    },
    #[test]
    fn every_flipped_bit_is_rejected() {
        let auth = authenticator();
        for len in [1, 32, 33, 511, 1030] {
            let mut message = counting(len);
            let tag = tag(&auth, 0, &message);
            assert_eq!(verify(&auth, 0, &message, &tag), Ok(()));
            for bit in 0..128 {
                let flipped =
                    Tag::from_bytes((u128::from_le_bytes(tag.to_bytes()) ^ 1 << bit).to_le_bytes());
                assert_ne!(flipped, tag);
                assert_eq!(verify(&auth, 0, &message, &flipped), Err(Error::Mismatch));
            }
            for bit in 0..8 * len {
                message[bit / 8] ^= 1 << (bit % 8);
                assert_eq!(verify(&auth, 0, &message, &tag), Err(Error::Mismatch));
                message[bit / 8] ^= 1 << (bit % 8);
            }
        }
    },
    #[test]
    fn padding_is_no_part_of_a_message() {
        let (auth, zeros) = (authenticator(), [0; 8300]);
        let lengths = (0..1100).chain(8100..8300);
        let tags = lengths.map(|len| tag(&auth, 0, &zeros[..len]).to_bytes());
        assert_eq!(tags.collect::<HashSet<_>>().len(), 1300);
    },
    #[test]
    fn an_authenticator_can_be_cloned_shared_or_owned() {
        let expected = oracle(&KEY)(5, b"");
        let shared = Arc::new(authenticator());
        let owning = new_stream(Authenticator::clone(&shared), 5);
        let stream = new_stream(shared, 5);
        let from_another_thread =
            std::thread::spawn(move || [stream.finalize(), owning.finalize()]);
        assert_eq!(from_another_thread.join().unwrap(), [expected; 2]);
        is_send_and_sync::<(Authenticator, Stream<&Authenticator>)>();
    },
    #[test]
    fn debug_shows_no_secret() {
        let auth = authenticator();
        let mut stream = new_stream(auth.clone(), 5);
        stream.update(b"private");
        assert_eq!(format!("{auth:#?}"), "Authenticator { .. }");
        assert_eq!(format!("{stream:#?}"), "Stream { .. }");
    }
);

fn is_send_and_sync<T: Send + Sync>() {}

mod with_a_nonce {
    use super::*;

    for_macs!(
        [classic, coded],
        #[test]
        fn every_flipped_bit_of_a_nonce_is_rejected() {
            let auth = authenticator();
            for message in [1, 32, 33, 1030].map(counting) {
                let tag = tag(&auth, 0, &message);
                for bit in 0..128 {
                    assert_eq!(
                        verify(&auth, 1 << bit, &message, &tag),
                        Err(Error::Mismatch)
                    );
                }
            }
        },
        #[test]
        fn a_sender_and_its_receiver_cross_batches_and_carries() {
            let (auth, oracle) = (authenticator(), oracle(&KEY));
            // A block's index is the nonce less its last one or two bits.
            for carry in [32, 33, 34, 64, 65, 66, 97, 98, 128] {
                let first = (u128::MAX >> (128 - carry)) - 70;
                let mut sender = api::Sender::starting_at(&auth, nonce(first));
                let mut receiver = api::Receiver::starting_at(&auth, nonce(first));
                for number in (0..140).map(|i| first.wrapping_add(i)) {
                    let (sent, tag) = sender.tag(b"packet");
                    assert_eq!((sent, tag), (nonce(number), oracle(number, b"packet")));
                    let same_stream = number >> 64 == first >> 64;
                    let expected = if same_stream {
                        Ok(())
                    } else {
                        Err(Error::WrongStream)
                    };
                    assert_eq!(receiver.verify(&sent, b"packet", &tag), expected);
                }
            }
        },
        #[test]
        fn a_drawn_first_nonce_leaves_room_in_its_stream() {
            let (auth, mut rng) = (authenticator(), common::rng(1));
            let firsts = (0..64).map(|_| api::Sender::new_from_rng(&auth, &mut rng).next_nonce());
            let bits_seen = firsts.fold(0, |seen, first| {
                seen | u128::from_le_bytes(first.to_bytes())
            });
            assert_eq!(bits_seen, !(1 << 63));
        },
        #[cfg(feature = "getrandom")]
        #[test]
        fn the_system_gives_fresh_keys_and_nonces() {
            let auth = authenticator();
            let mut seen = HashSet::new();
            for _ in 0..64 {
                let first = api::Sender::new(&auth).unwrap().next_nonce();
                assert!(first.sequence() < 1 << 63);
                assert!(seen.insert(first.to_bytes().to_vec()));
                assert!(seen.insert(wegman::Nonce::random().unwrap().to_bytes().to_vec()));
                assert!(seen.insert(Key::generate().unwrap().expose_secret().to_vec()));
            }
        },
        #[test]
        fn a_sender_can_share_or_own_its_authenticator() {
            let mut sharing = api::Sender::starting_at(Arc::new(authenticator()), nonce(5));
            let mut owning = api::Sender::starting_at(authenticator(), nonce(5));
            let from_another_thread =
                std::thread::spawn(move || [sharing.tag(b"").1, owning.tag(b"").1]);
            assert_eq!(
                from_another_thread.join().unwrap(),
                [oracle(&KEY)(5, b""); 2]
            );
            is_send_and_sync::<(api::Sender<&Authenticator>, api::Receiver<&Authenticator>)>();
        },
        #[test]
        fn debug_is_the_same_under_any_key() {
            let shown = [1, 2].map(|byte| {
                let auth = Authenticator::new(&Key::from_bytes([byte; 32]));
                let sender = api::Sender::starting_at(&auth, nonce(5));
                format!(
                    "{sender:?} {:?}",
                    api::Receiver::starting_at(&auth, nonce(5))
                )
            });
            assert_eq!(shown[0], shown[1]);
        }
    );
}

#[test]
fn no_mac_takes_anothers_tag() {
    use macs::{classic, coded, nonce_free};
    let auths = (
        classic::authenticator(),
        coded::authenticator(),
        nonce_free::authenticator(),
    );
    // The empty message hashes to 0, so under one key its two coded tags would be equal.
    for message in [0, 1, 600].map(counting) {
        let tags = [
            classic::tag(&auths.0, 0, &message),
            coded::tag(&auths.1, 0, &message),
            nonce_free::tag(&auths.2, 0, &message),
        ];
        for (maker, tag) in tags.iter().enumerate() {
            let verdicts = [
                classic::verify(&auths.0, 0, &message, tag),
                coded::verify(&auths.1, 0, &message, tag),
                nonce_free::verify(&auths.2, 0, &message, tag),
            ];
            assert_eq!(
                verdicts.map(|verdict| verdict.is_ok()),
                [0, 1, 2].map(|i| i == maker)
            );
        }
    }
}

#[test]
fn a_nonce_free_stream_and_its_clone_go_their_own_ways() {
    let (auth, message) = (macs::nonce_free::authenticator(), counting(9000));
    let oracle = macs::nonce_free::oracle(&KEY);
    for len in [0, 100, 512, 700, 8192, 8800] {
        let mut stream = auth.start();
        stream.update(&message[..len]);
        let mut clone = stream.clone();
        clone.update(&message[len..]);
        assert_eq!(stream.finalize(), oracle(0, &message[..len]));
        assert_eq!(clone.finalize(), oracle(0, &message));
    }
}

#[test]
fn every_bit_of_a_truncated_tag_counts() {
    fn check<const N: usize>() {
        let auth = macs::nonce_free::authenticator();
        let whole = macs::nonce_free::oracle(&KEY)(0, b"21.5 C").to_bytes();
        let right: [u8; N] = *whole.first_chunk().unwrap();
        assert_eq!(auth.verify_truncated(b"21.5 C", &right), Ok(()));
        assert_eq!(
            auth.verify_truncated(b"99.5 C", &right),
            Err(Error::Mismatch)
        );
        for bit in 0..8 * N {
            let mut wrong = right;
            wrong[bit / 8] ^= 1 << (bit % 8);
            assert_eq!(
                auth.verify_truncated(b"21.5 C", &wrong),
                Err(Error::Mismatch),
                "bit {bit} of {N} bytes"
            );
        }
    }
    macro_rules! check {
        ($($n:literal)*) => { $(check::<$n>();)* };
    }
    check!(4 5 6 7 8 9 10 11 12 13 14 15 16);
}

/// The message is `COPIES` of one piece, and then its first 33 bytes.
mod past_4_gib {
    use super::*;

    const PIECE_LEN: usize = 1 << 20;
    const COPIES: usize = 4097;
    const LEN: u64 = (1 << 32) + (1 << 20) + 33;

    fn feed(mut update: impl FnMut(&[u8])) {
        let piece = counting(PIECE_LEN);
        (0..COPIES).for_each(|_| update(&piece));
        update(&piece[..33]);
    }

    /// H, with the piece's chunks hashed only once.
    fn coded_hash(reference: &Coded) -> u128 {
        let (p, r) = (BigUint::from(u128::MAX >> 1), BigUint::from(reference.r));
        let append = |h: BigUint, chunk: &[u8]| {
            let sums = reference.sums(chunk);
            sums.iter().rfold(h, |h, &sum| (h * &r + sum) % &p)
        };
        let piece = counting(PIECE_LEN);
        let of_piece = piece.chunks(8192).fold(BigUint::ZERO, append);
        let past_piece = r.modpow(&(13 * PIECE_LEN / 8192).into(), &p);
        let h = (0..COPIES).fold(BigUint::ZERO, |h, _| (h * &past_piece + &of_piece) % &p);
        ((append(h, &piece[..33]) * &r + LEN) * &r % &p)
            .try_into()
            .unwrap()
    }

    #[test]
    fn classic() {
        let mut stream = macs::classic::new_stream(macs::classic::authenticator(), 7);
        feed(|piece| stream.update(piece));

        let (reference, piece) = (Reference::new(&KEY), counting(PIECE_LEN));
        let mut digest = reference::nh(&reference.nh_key, &piece).repeat(COPIES);
        digest.extend(reference::nh(&reference.nh_key, &piece[..33]));
        digest.extend(LEN.to_le_bytes());
        assert_eq!(
            stream.finalize().to_bytes(),
            reference::poly1305(&reference.one_time_key(7), &digest)
        );
    }

    #[test]
    fn coded() {
        let mut stream = macs::coded::new_stream(macs::coded::authenticator(), 7);
        feed(|piece| stream.update(piece));

        let reference = Coded::new(&KEY, reference::CODED_LABEL);
        // The empty message hashes to 0, so its tag is the pad.
        let pad = u128::from_le_bytes(reference.coded_tag(7, b""));
        let expected = coded_hash(&reference).wrapping_add(pad);
        assert_eq!(stream.finalize().to_bytes(), expected.to_le_bytes());
    }

    #[test]
    fn nonce_free() {
        let mut stream = wegman::nonce_free::Stream::new(macs::nonce_free::authenticator());
        feed(|piece| stream.update(piece));

        let reference = Coded::new(&KEY, reference::NONCE_FREE_LABEL);
        let block = reference::block(&reference.mask_key, coded_hash(&reference));
        assert_eq!(stream.finalize().to_bytes(), block[..16]);
    }
}

#[test]
fn drawn_keys_and_nonces_are_the_generators_bytes() {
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
