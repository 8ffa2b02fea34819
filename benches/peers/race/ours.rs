//! The ways to call the main MAC.

use std::{hint::black_box, time::Instant};

use wegman::{Authenticator, Key, Nonce, Receiver, Sender, Tag};

use crate::{peers::KEY, race::Runner};

pub fn authenticator() -> Authenticator {
    Authenticator::new(&Key::from_bytes(black_box(KEY)))
}

pub fn sender(auth: &Authenticator) -> Runner<'_> {
    let mut sender = Sender::starting_at(auth, Nonce::from_parts(1, 0));
    Runner::new("wegman, Sender::tag", move |message| sender.tag(message))
}

/// Genuine messages, in order.
pub fn receiver(auth: &Authenticator) -> Runner<'_> {
    let first = Nonce::from_parts(1, 0);
    let mut sender = Sender::starting_at(auth, first);
    let mut receiver = Receiver::starting_at(auth, first);
    Runner::timing_itself("wegman, Receiver::verify", move |message, calls| {
        let packets: Vec<_> = (0..calls).map(|_| sender.tag(message)).collect();
        let start = Instant::now();
        for (nonce, tag) in &packets {
            assert!(receiver.verify(nonce, black_box(message), tag).is_ok());
        }
        start.elapsed()
    })
}

pub fn tag(auth: &Authenticator) -> Runner<'_> {
    let mut nonce = unrelated_nonces();
    Runner::new("wegman, Authenticator::tag", move |message| {
        auth.tag(&nonce(), message)
    })
}

/// The tag is wrong, which costs the same as a right one.
pub fn verify(auth: &Authenticator) -> Runner<'_> {
    let mut nonce = unrelated_nonces();
    let tag = Tag::from_bytes([0; 16]);
    Runner::new("wegman, Authenticator::verify", move |message| {
        auth.verify(&nonce(), message, black_box(&tag)).is_ok()
    })
}

pub fn stream(auth: &Authenticator) -> Runner<'_> {
    let mut nonce = unrelated_nonces();
    Runner::new("wegman, Stream fed 4 KiB pieces", move |message| {
        let mut stream = auth.start(&nonce());
        message.chunks(4096).for_each(|piece| stream.update(piece));
        stream.finalize()
    })
}

fn unrelated_nonces() -> impl FnMut() -> Nonce {
    let mut value = 0u128;
    move || {
        value = value.wrapping_add(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
        Nonce::from_bytes(value.to_le_bytes())
    }
}
