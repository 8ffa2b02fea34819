//! The nonce-free MAC with a key for each message, and with many messages at once.

use std::cell::Cell;

use proptest::{collection::vec, prelude::*};
use wegman::{Error, Key, Tag, nonce_free};

use crate::common::{
    self, KEY, counting,
    macs::nonce_free::{authenticator, oracle},
};

fn flipped(tag: Tag, bit: usize) -> Tag {
    Tag::from_bytes((u128::from_le_bytes(tag.to_bytes()) ^ 1 << bit).to_le_bytes())
}

#[test]
fn one_shot_calls_take_just_the_references_tag() {
    let (key, oracle) = (Key::from_bytes(KEY), oracle(&KEY));
    for len in [0, 1, 64, 511, 512, 1500, 8192, 8193, 300_000] {
        let message = &counting(len);
        let tag = oracle(0, message);
        assert_eq!(nonce_free::tag(&key, message), tag, "{len} bytes");
        assert_eq!(nonce_free::verify(&key, message, &tag), Ok(()));
        for bit in [0, 63, 64, 127] {
            let verdict = nonce_free::verify(&key, message, &flipped(tag, bit));
            assert_eq!(verdict, Err(Error::Mismatch));
        }
    }
}

proptest! {
    #![proptest_config(common::seeded(64))]

    #[test]
    fn each_message_gets_its_own_tag_and_verdict(
        rows in vec((prop_oneof![9 => 0..140usize, 1 => 0..1200usize], any::<Option<u8>>()), 0..50)
    ) {
        let (auth, oracle, memory) = (authenticator(), oracle(&KEY), counting(1300));
        let messages = Vec::from_iter(rows.iter().enumerate().map(|(i, row)| &memory[i..][..row.0]));
        let tags = Vec::from_iter(messages.iter().map(|message| oracle(0, message)));
        prop_assert_eq!(&Vec::from_iter(auth.tag_each(&messages)), &tags);

        let (claimed, expected): (Vec<_>, Vec<_>) = (tags.iter().zip(&rows))
            .map(|(&tag, (_, wrong_bit))| match wrong_bit {
                Some(bit) => (flipped(tag, usize::from(bit % 128)), Err(Error::Mismatch)),
                None => (tag, Ok(())),
            })
            .unzip();
        prop_assert_eq!(Vec::from_iter(auth.verify_each(messages.iter().zip(&claimed))), expected);
    }
}

#[test]
fn an_endless_source_is_read_at_most_16_messages_ahead() {
    let (auth, taken) = (authenticator(), Cell::new(0));
    let endless = std::iter::repeat("row").inspect(|_| taken.set(taken.get() + 1));
    let mut tags = auth.tag_each(endless);
    assert_eq!(taken.get(), 0);
    for given in 1..50 {
        assert!(tags.next().is_some());
        assert!((given..given + 16).contains(&taken.get()));
    }
}

#[test]
fn the_number_of_results_is_known_and_the_end_is_final() {
    let auth = authenticator();
    let mut tags = auth.tag_each(["row"; 20]);
    for left in (1..=20).rev() {
        assert_eq!(tags.size_hint(), (left, Some(left)));
        assert!(tags.next().is_some());
    }
    // A source that would go on after its end.
    let mut count = 0;
    let flickering = std::iter::from_fn(|| {
        count += 1;
        (count != 3).then_some("row")
    });
    assert_eq!(auth.tag_each(flickering).take(9).count(), 2);
}

/// The right tag for a forged message would be a forgery.
#[test]
fn between_verdicts_no_right_tag_is_held() {
    let (auth, right) = (authenticator(), oracle(&KEY)(0, b"forged").to_bytes());
    fn holds<T>(value: &T, bytes: &[u8]) -> bool {
        let start = std::ptr::from_ref(value).cast::<u8>();
        // SAFETY: these are the value's bytes. Padding is read as `wiping.rs` reads it.
        let memory = (0..size_of::<T>()).map(|i| unsafe { start.add(i).read_volatile() });
        Vec::from_iter(memory)
            .windows(8)
            .any(|window| window == &bytes[..8])
    }
    let mut verdicts = auth.verify_each([("forged", Tag::from_bytes([0; 16])); 20]);
    assert_eq!(verdicts.next(), Some(Err(Error::Mismatch)));

    // The control. Without vectors nothing is read ahead, and so nothing is held.
    let taken = std::cell::Cell::new(0);
    let messages = ["forged"; 20].into_iter();
    let mut tags = auth.tag_each(messages.inspect(|_| taken.set(taken.get() + 1)));
    tags.next();
    assert!(holds(&tags, &right) || taken.get() == 1);
    for form in [right, u128::from_le_bytes(right).to_ne_bytes()] {
        assert!(!holds(&verdicts, &form));
    }
}
