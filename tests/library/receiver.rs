//! `Receiver` against a plain set.

use std::collections::BTreeSet;

use proptest::{collection::vec, prelude::*};
use wegman::{Authenticator, Error, Nonce, Receiver, Sender};

use crate::common::{self, authenticator};

const STREAM: u64 = 9;

fn deliver(
    receiver: &mut Receiver<&Authenticator>,
    auth: &Authenticator,
    nonce: Nonce,
) -> Result<(), Error> {
    receiver.verify(&nonce, b"genuine", &auth.tag(&nonce, b"genuine"))
}

/// What the documentation promises, with no ring and no batch.
fn model(taken: &mut BTreeSet<u64>, first: u64, sequence: u64) -> Result<(), Error> {
    let oldest = taken.last().map_or(0, |newest| newest.saturating_sub(1024));
    if sequence < first.max(oldest) {
        Err(Error::TooOld)
    } else if taken.insert(sequence) {
        Ok(())
    } else {
        Err(Error::Replayed)
    }
}

/// A packet's distance from the newest: in order, lost, reordered, replayed, or at an edge.
fn distance() -> impl Strategy<Value = i64> {
    prop_oneof![
        4 => Just(1),
        4 => -40..40i64,
        3 => -1100..0i64,
        2 => -1026..-1021i64,
        1 => prop_oneof![1022..1027i64, 0..3000i64],
    ]
}

proptest! {
    #![proptest_config(common::seeded(48))]

    #[test]
    fn verdicts_match_a_plain_set(
        first in prop_oneof![Just(0), Just(u64::MAX - 5000), Just((1 << 33) - 50), any::<u64>()],
        packets in vec((distance(), prop::bool::weighted(0.2)), 1500),
    ) {
        let auth = authenticator();
        let mut receiver = Receiver::starting_at(&auth, Nonce::from_parts(STREAM, first));
        let mut taken = BTreeSet::new();
        for (distance, forged) in packets {
            let sequence = taken.last().unwrap_or(&first).saturating_add_signed(distance);
            let nonce = Nonce::from_parts(STREAM, sequence);
            if forged {
                let verdict = receiver.verify(&nonce, b"forged", &auth.tag(&nonce, b"genuine"));
                prop_assert_eq!(verdict, Err(Error::Mismatch));
            } else {
                prop_assert_eq!(deliver(&mut receiver, &auth, nonce), model(&mut taken, first, sequence));
            }
        }
    }
}

#[test]
fn a_whole_window_arrives_backwards() {
    let (auth, first) = (authenticator(), Nonce::from_parts(STREAM, 100));
    let mut sender = Sender::starting_at(&auth, first);
    let packets: Vec<_> = (0..1026).map(|_| sender.tag(b"")).collect();
    let mut receiver = Receiver::starting_at(&auth, first);
    for expected in [Ok(()), Err(Error::Replayed)] {
        for (nonce, tag) in packets[1..].iter().rev() {
            assert_eq!(receiver.verify(nonce, b"", tag), expected);
        }
    }
    assert_eq!(
        receiver.verify(&packets[0].0, b"", &packets[0].1),
        Err(Error::TooOld)
    );
}

#[test]
fn only_the_first_nonces_stream_is_taken() {
    let (auth, last) = (authenticator(), Nonce::from_parts(STREAM, u64::MAX));
    let mut receiver = Receiver::starting_at(&auth, last);
    for stream in [0, STREAM - 1, STREAM + 1] {
        let nonce = Nonce::from_parts(stream, u64::MAX);
        assert_eq!(
            deliver(&mut receiver, &auth, nonce),
            Err(Error::WrongStream)
        );
    }
    assert_eq!(deliver(&mut receiver, &auth, last), Ok(()));
    // A sender's count carries into the next stream, and the receiver does not follow.
    let next = Nonce::from_parts(STREAM + 1, 0);
    assert_eq!(deliver(&mut receiver, &auth, next), Err(Error::WrongStream));
    assert_eq!(
        format!("{receiver:?}"),
        format!("Receiver {{ stream: 9, newest: Some({}), .. }}", u64::MAX)
    );
}
