//! One of each call, for counting instructions.

#![no_std]
#![no_main]

use core::hint::black_box;

use arm::{KEY, LENGTHS, aligned_message, message, probe};
use wegman::{Authenticator, Key, Nonce, coded, nonce_free, umac::Umac64};

const NONCE: Nonce = Nonce::from_parts(1, 0);
/// As many as a sender has pads in a batch.
const MESSAGES: usize = 64;

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let key = black_box(Key::from_bytes(KEY));
    let classic = Authenticator::new(&key);
    let coded = coded::Authenticator::new(&key);
    let nonce_free = nonce_free::Authenticator::new(&key);
    let umac = Umac64::new(&KEY.as_chunks().0[0]);
    for &len in LENGTHS {
        let message = message(len);
        probe(format_args!("coded, {len}"), &mut || {
            black_box(&black_box(&coded).tag(black_box(&NONCE), message));
        });
        probe(format_args!("nonce_free, {len}"), &mut || {
            black_box(&black_box(&nonce_free).tag(message));
        });
        probe(format_args!("classic, {len}"), &mut || {
            black_box(&black_box(&classic).tag(black_box(&NONCE), message));
        });
        probe(format_args!("UMAC-64, {len}"), &mut || {
            black_box(&black_box(&umac).tag(black_box(b"8 bytes."), message));
        });
        probe(format_args!("one-shot, {len}"), &mut || {
            black_box(&nonce_free::tag(&key, message));
        });
    }

    let aligned = aligned_message(1500);
    probe(format_args!("aligned coded, 1500"), &mut || {
        black_box(&black_box(&coded).tag(black_box(&NONCE), aligned));
    });
    probe(format_args!("aligned classic, 1500"), &mut || {
        black_box(&black_box(&classic).tag(black_box(&NONCE), aligned));
    });
    probe(format_args!("set-up"), &mut || {
        black_box(&coded::Authenticator::new(&key));
    });
    // It starts at the end of a batch, so that the probe makes the next.
    let mut sender = coded::Sender::starting_at(&coded, Nonce::from_parts(1, MESSAGES as u64 - 1));
    black_box(sender.tag(&[]));
    probe(format_args!("sender"), &mut || {
        (0..MESSAGES).for_each(|_| _ = black_box(&sender.tag(message(64))));
    });
    probe(format_args!("tag_each"), &mut || {
        let tags = nonce_free.tag_each((0..MESSAGES).map(|_| message(64)));
        tags.for_each(|tag| _ = black_box(&tag));
    });
    0
}
