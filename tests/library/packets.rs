//! Packets, messages in parts, wide windows and threads, for both MACs that take a nonce.

use std::{
    collections::BTreeSet,
    sync::{Arc, Mutex},
};

use proptest::{collection::vec, prelude::*};
use wegman::{Error, Key, Nonce, ReplayWindow};

use crate::common::{self, KEY, counting, unhex};

const FIRST: Nonce = Nonce::from_parts(9, 100);

fn nonce_after(count: u64) -> Nonce {
    Nonce::from_parts(FIRST.stream(), FIRST.sequence() + count)
}

macro_rules! packet_tests {
    ($mac:ident, $($path:ident)::+) => {
        mod $mac {
            use $($path)::+::{Authenticator, Receiver, Sender};

            use super::*;

            fn auth() -> Authenticator {
                Authenticator::new(&Key::from(KEY))
            }

            fn sign(sender: &mut Sender<&Authenticator>, message: &[u8]) -> Vec<u8> {
                let mut buffer = [message, &[0; 32]].concat();
                sender.sign_in_place(&mut buffer, message.len()).unwrap().to_vec()
            }

            #[test]
            fn the_known_packet() {
                let answers = common::coded_answers();
                let (known, auth) = (&answers["packets"], auth());
                let nonce = Nonce::try_from(&unhex(&known["nonce"])[..]).unwrap();
                let message = counting(known["length"].as_u64().unwrap() as usize);
                let packet = unhex(&known[stringify!($mac)]);

                assert_eq!(sign(&mut Sender::starting_at(&auth, nonce), &message), packet);
                #[cfg(feature = "alloc")]
                assert_eq!(Sender::starting_at(&auth, nonce).sign(&message), packet);
                assert_eq!(Nonce::unverified_of_packet(&packet), Ok(nonce));
                assert_eq!(auth.verify_packet(&packet).unwrap().nonce(), nonce);

                let mut receiver = Receiver::starting_at(&auth, nonce);
                assert_eq!(receiver.open(&packet), Ok(&message[..]));
                assert_eq!(receiver.open(&packet), Err(Error::Replayed));
            }

            #[test]
            fn a_damaged_packet_is_refused_and_changes_nothing() {
                let auth = auth();
                let packet = sign(&mut Sender::starting_at(&auth, FIRST), b"pay 10");
                let mut receiver = Receiver::starting_at(&auth, FIRST);
                for bit in 0..8 * packet.len() {
                    let mut damaged = packet.clone();
                    damaged[bit / 8] ^= 1 << (bit % 8);
                    assert_eq!(receiver.open(&damaged), Err(Error::Mismatch));
                    assert_eq!(auth.verify_packet(&damaged).err(), Some(Error::Mismatch));
                }
                for len in 0..32 {
                    let short = &packet[..len];
                    let error = receiver.open(short).unwrap_err();
                    assert!(matches!(error, Error::TooShort { needed: 32, found, .. } if found == len));
                    assert_eq!(auth.verify_packet(short).err(), Some(error));
                    assert_eq!(Nonce::unverified_of_packet(short), Err(error));
                }
                assert_eq!(receiver.open(&packet), Ok(&b"pay 10"[..]));
            }

            #[test]
            fn signing_without_room_costs_no_nonce_and_no_byte() {
                let auth = auth();
                let mut sender = Sender::starting_at(&auth, FIRST);
                let mut buffer = [7; 40];
                for message_len in [9, 40, 41, usize::MAX] {
                    let outcome = sender.sign_in_place(&mut buffer, message_len);
                    assert!(matches!(outcome, Err(Error::NoRoom { found: 40, .. })));
                }
                assert_eq!((buffer, sender.next_nonce()), ([7; 40], FIRST));
                assert_eq!(sender.sign_in_place(&mut buffer, 3).unwrap().len(), 35);
                assert_eq!(buffer[35..], [7; 5]);
            }

            #[test]
            fn parts_are_tagged_as_their_join() {
                let auth = auth();
                let mut sender = Sender::starting_at(&auth, FIRST);
                let mut receiver = Receiver::starting_at(&auth, FIRST);
                // Up to 2048 bytes the parts are copied, and beyond it streamed.
                for len in [0, 1, 64, 511, 512, 1500, 2047, 2048, 2049, 8192, 20_000] {
                    let message = counting(len);
                    for cut in [0, 1, 12, 64, len / 2, len].map(|cut| cut.min(len)) {
                        let (header, payload) = message.split_at(cut);
                        let (nonce, tag) = sender.tag_parts(&[header, &[], payload]);
                        assert_eq!(tag, auth.tag(&nonce, &message), "{len} cut at {cut}");

                        let mut verify = |parts| receiver.verify_parts(&nonce, parts, &tag);
                        let (longer, parts) = ([header, payload, &[0]], [header, payload]);
                        assert_eq!(verify(&longer), Err(Error::Mismatch));
                        assert_eq!(verify(&parts), Ok(()));
                        assert_eq!(verify(&parts), Err(Error::Replayed));
                    }
                }
                let (nonce, tag) = sender.tag_parts(&[]);
                assert_eq!(tag, auth.tag(&nonce, b""));
            }

            #[test]
            fn every_way_to_tag_uses_a_nonce_up() {
                let auth = auth();
                let mut sender = Sender::starting_at(&auth, FIRST);
                let mut streams = Vec::new();
                // Across several batches of pads, which the open streams must outlive.
                for count in (0..200).step_by(4) {
                    streams.push((nonce_after(count), sender.start()));
                    assert_eq!(sender.tag(b"").0, nonce_after(count + 1));
                    assert_eq!(sender.tag_parts(&[b"a", b"b"]).0, nonce_after(count + 2));
                    let signed = Nonce::unverified_of_packet(&sign(&mut sender, b""));
                    assert_eq!(signed, Ok(nonce_after(count + 3)));
                }
                for (expected, (nonce, mut stream)) in streams {
                    stream.update(b"in pieces");
                    assert_eq!(nonce, expected);
                    assert_eq!(stream.finalize(), auth.tag(&nonce, b"in pieces"));
                }
            }

            #[test]
            fn a_wide_receiver_takes_8192_backwards() {
                let auth = auth();
                let mut sender = Sender::starting_at(&auth, FIRST);
                let packets: Vec<_> = (0..8194).map(|_| sign(&mut sender, b"")).collect();
                let mut receiver = Receiver::with_window(&auth, ReplayWindow::<8>::starting_at(FIRST));
                for expected in [Ok(&b""[..]), Err(Error::Replayed)] {
                    for packet in packets[1..].iter().rev() {
                        assert_eq!(receiver.open(packet), expected);
                    }
                }
                assert_eq!(receiver.open(&packets[0]), Err(Error::TooOld));
            }

            /// The recipe of `docs/packets.md`. Each packet reaches two of the four receiving threads, which
            /// cannot lose one however they are scheduled, since a stream fits its window.
            #[test]
            fn threads_take_every_packet_once() {
                const COUNT: u32 = 3000;
                let auth = Arc::new(auth());
                let first = |stream| Nonce::from_parts(stream, 0);
                let senders = [0, 1, 2, 3].map(|stream| {
                    let mut sender = Sender::starting_at(Arc::clone(&auth), first(stream));
                    std::thread::spawn(move || {
                        Vec::from_iter((0..COUNT).map(|number| {
                            let mut buffer = [0; 36];
                            buffer[..4].copy_from_slice(&number.to_le_bytes());
                            sender.sign_in_place(&mut buffer, 4).unwrap();
                            buffer
                        }))
                    })
                });
                let sent = senders.map(|thread| thread.join().unwrap());

                let windows = [0, 1, 2, 3].map(|stream| Mutex::new(ReplayWindow::<8>::starting_at(first(stream))));
                let taken = Mutex::new(Vec::new());
                let receive = |packet: &[u8]| {
                    let genuine = auth.verify_packet(packet).unwrap();
                    let stream = genuine.nonce().stream() as usize;
                    let verdict = windows[stream].lock().unwrap().admit(genuine);
                    match verdict {
                        Ok(message) => taken.lock().unwrap().push((stream, message.to_vec())),
                        Err(error) => assert_eq!(error, Error::Replayed),
                    }
                };
                std::thread::scope(|scope| {
                    for thread in 0..4 {
                        let packets = sent[thread].iter().chain(sent[(thread + 1) % 4].iter().rev());
                        scope.spawn(|| packets.for_each(|packet| receive(packet)));
                    }
                });
                let taken = taken.into_inner().unwrap();
                assert_eq!(taken.len(), 4 * COUNT as usize);
                assert_eq!(BTreeSet::from_iter(&taken).len(), taken.len());
            }
        }
    };
}

packet_tests!(classic, wegman);
packet_tests!(coded, wegman::coded);

#[test]
fn one_macs_packet_does_not_open_under_the_other() {
    let key = Key::from(KEY);
    let mut buffer = [0; 32];
    let mut sender = wegman::Sender::starting_at(wegman::Authenticator::new(&key), FIRST);
    let packet = sender.sign_in_place(&mut buffer, 0).unwrap();
    let coded = wegman::coded::Authenticator::new(&key);
    assert_eq!(coded.verify_packet(packet).err(), Some(Error::Mismatch));
}

fn assert_window_is_a_plain_set<const K: usize>(moves: &[(i64, i64)]) {
    let size = 1024 * K as i64;
    let mut window = ReplayWindow::<K>::starting_at(FIRST);
    let mut taken = BTreeSet::new();
    for (eighths, offset) in moves {
        let newest: u64 = *taken.last().unwrap_or(&FIRST.sequence());
        let sequence = newest.saturating_add_signed(eighths * size / 8 + offset);
        let expected = if sequence < FIRST.sequence().max(newest.saturating_sub(size as u64)) {
            Err(Error::TooOld)
        } else {
            taken.insert(sequence).then_some(()).ok_or(Error::Replayed)
        };
        let nonce = Nonce::from_parts(FIRST.stream(), sequence);
        assert_eq!(window.admit_verified_nonce(&nonce), expected);
    }
    let foreign = Nonce::from_parts(FIRST.stream() + 1, u64::MAX);
    assert_eq!(
        window.admit_verified_nonce(&foreign),
        Err(Error::WrongStream)
    );
}

proptest! {
    #![proptest_config(common::seeded(16))]

    /// Moves land near eighths of the window, so that they meet its edges and one another.
    #[test]
    fn windows_of_any_size_match_a_plain_set(
        moves in vec((prop_oneof![4 => -9..1i64, 1 => 1..10i64], -2..3i64), 1000),
    ) {
        assert_window_is_a_plain_set::<1>(&moves);
        assert_window_is_a_plain_set::<3>(&moves);
        assert_window_is_a_plain_set::<8>(&moves);
    }
}
