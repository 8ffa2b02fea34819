//! Every kernel on several sets of secrets. Probes of one name must run the same instructions.

#![no_std]
#![no_main]

use core::hint::black_box;

use arm::probe;
use wegman::{Authenticator, Key, Nonce, Tag, coded, hazmat, nonce_free, umac};

/// Scalars, a dot product with a tail, a few bytes past a block, a padded block, and two chunks.
const LENGTHS: [usize; 6] = [5, 27, 300, 530, 1100, 8300];
/// Enough to close a group of chunks.
const LONGEST: usize = 33_000;
const NONCE: Nonce = Nonce::from_parts(1, 2);
const WRONG: Tag = Tag::from_bytes([0; 16]);

/// Keys and messages: zeros, ones, and noise. They are made when compiling, to keep the log short.
static SECRETS: [[u8; 32 + LONGEST]; 5] = {
    let mut sets = [[0; _], [0xff; _], [0; _], [0; _], [0; _]];
    let noisy = sets.split_at_mut(2).1.as_flattened_mut();
    let (mut noise, mut i) = (1u32, 0);
    while i < noisy.len() {
        noise = noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        noisy[i] = (noise >> 24) as u8;
        i += 1;
    }
    sets
};

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    for secrets in black_box(&SECRETS) {
        let (key, message) = secrets.split_first_chunk().unwrap();
        with_secrets(key, message);
    }
    // Under r = 1, a message of ones takes Poly1305 past p, which noise would never do.
    let key = core::array::from_fn(|i| u8::from(i == 0));
    for secrets in black_box(&SECRETS) {
        probe(format_args!("last reduction"), &mut || {
            black_box(hazmat::poly1305(black_box(&key), &secrets[..32]));
        });
    }
    0
}

#[inline(never)]
fn with_secrets(bytes: &[u8; 32], long: &[u8]) {
    let key = &Key::from_bytes(*bytes);
    let messages = LENGTHS.map(|len| &long[..len]);
    let keep = |verdict: Result<(), wegman::Error>| _ = black_box(verdict.is_ok());

    probe(format_args!("classic"), &mut || {
        let auth = Authenticator::new(key);
        (messages.iter()).for_each(|message| keep(auth.verify(&NONCE, message, &WRONG)));
    });
    probe(format_args!("coded"), &mut || {
        let auth = coded::Authenticator::new(key);
        let mut sender = coded::Sender::starting_at(&auth, NONCE);
        (messages.iter()).for_each(|message| _ = black_box(&sender.tag(message)));
        keep(auth.verify(&NONCE, long, &WRONG));
    });
    probe(format_args!("nonce_free"), &mut || {
        let auth = nonce_free::Authenticator::new(key);
        // Here the hashes are the indexes of a batch of ChaCha20.
        auth.verify_each(messages.map(|message| (message, WRONG)))
            .for_each(keep);
        let mut stream = auth.start();
        messages.iter().for_each(|piece| stream.update(piece));
        keep(stream.verify(&WRONG));
    });
    probe(format_args!("one-shot"), &mut || {
        for message in [messages[2], messages[4]] {
            keep(nonce_free::verify(key, message, &WRONG));
        }
    });
    probe(format_args!("Poly1305"), &mut || {
        black_box(hazmat::poly1305(bytes, messages[2]));
    });
    // On bare metal its AES is in software, and would be most of the log.
    if cfg!(target_os = "linux") {
        let umac = umac::Umac64::new(&bytes.as_chunks().0[0]);
        let wrong = umac::Tag::from_bytes([0; 8]);
        probe(format_args!("UMAC-64"), &mut || {
            (messages.iter()).for_each(|message| keep(umac.verify(b"nonce", message, &wrong)));
        });
    }
    probe(format_args!("planted leak"), &mut || {
        (0..bytes[0] % 2).for_each(|i| _ = black_box(i));
    });
}
