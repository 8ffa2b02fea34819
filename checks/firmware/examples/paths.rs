//! Every MAC on several sets of secrets. Probes of one name must run the same instructions.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::probe;
use wegman::{Authenticator, Key, Nonce, Tag, coded, nonce_free, poly1305_aes::Poly1305Aes, umac};

/// The long one reaches POLY, which a message of one chunk skips.
const LENGTHS: [usize; 3] = [27, 77, 1060];
/// Part of a word, several dot products, and a padded block.
const CODED_LENGTHS: [usize; 3] = [5, 300, 600];

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut secrets = [0; 32 + LENGTHS[2]];
    let mut noise = 1u32;
    for set in 0..6 {
        secrets.fill_with(|| {
            noise = noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            [0, 0xff].get(set).copied().unwrap_or((noise >> 24) as u8)
        });
        let (key, message) = black_box(&secrets).split_first_chunk().unwrap();
        classic(key, message);
        coded(key, message);
        nonce_free(key, message);
        one_shot(key, message);
        umac(key, message);
        poly1305_aes(key, message);
        probe(format_args!("planted leak"), &mut || {
            (0..key[0] % 2).for_each(|i| _ = black_box(i))
        });
    }

    // With r = 1 this takes Poly1305 to p + 3, and zeros to well below p: the last reduction's
    // two cases, which random secrets would never tell apart.
    let mut key = [0; 32];
    key[0] = 1;
    for message in [[0; 32], [0xff; 32]] {
        probe(format_args!("last reduction"), &mut || {
            black_box(wegman::hazmat::poly1305(
                black_box(&key),
                black_box(&message),
            ));
        });
    }
    semihosting::process::exit(0)
}

#[inline(never)]
fn classic(key: &[u8; 32], message: &[u8]) {
    let (nonce, wrong) = (Nonce::from_parts(1, 2), Tag::from_bytes([0; 16]));
    probe(format_args!("classic"), &mut || {
        let auth = Authenticator::new(&Key::from_bytes(*key));
        for len in LENGTHS {
            black_box(auth.verify(&nonce, &message[..len], &wrong).is_ok());
        }
    });
}

#[inline(never)]
fn coded(key: &[u8; 32], message: &[u8]) {
    let (nonce, wrong) = (Nonce::from_parts(1, 2), Tag::from_bytes([0; 16]));
    probe(format_args!("coded"), &mut || {
        let auth = coded::Authenticator::new(&Key::from_bytes(*key));
        for len in CODED_LENGTHS {
            black_box(auth.verify(&nonce, &message[..len], &wrong).is_ok());
        }
    });
}

#[inline(never)]
fn nonce_free(key: &[u8; 32], message: &[u8]) {
    probe(format_args!("nonce_free"), &mut || {
        let auth = nonce_free::Authenticator::new(&Key::from_bytes(*key));
        black_box(
            auth.verify_truncated(&message[..LENGTHS[0]], &[0; 8])
                .is_ok(),
        );
        let mut stream = auth.start();
        // Past the end of a chunk.
        (0..8).for_each(|_| stream.update(message));
        black_box(stream.verify(&Tag::from_bytes([0; 16])).is_ok());
    });
}

#[inline(never)]
fn one_shot(key: &[u8; 32], message: &[u8]) {
    let wrong = Tag::from_bytes([0; 16]);
    probe(format_args!("one-shot"), &mut || {
        for len in CODED_LENGTHS {
            black_box(nonce_free::verify(&Key::from_bytes(*key), &message[..len], &wrong).is_ok());
        }
    });
}

#[inline(never)]
fn umac(key: &[u8; 32], message: &[u8]) {
    let wrong = umac::Tag::from_bytes([0; 8]);
    probe(format_args!("UMAC-64"), &mut || {
        let umac = umac::Umac64::new(&key.as_chunks().0[0]);
        for len in LENGTHS {
            black_box(umac.verify(b"nonce", &message[..len], &wrong).is_ok());
        }
    });
}

#[inline(never)]
fn poly1305_aes(key: &[u8; 32], message: &[u8]) {
    let wrong = Tag::from_bytes([0; 16]);
    probe(format_args!("Poly1305-AES"), &mut || {
        black_box(
            Poly1305Aes::new(key)
                .verify(&[1; 16], &message[..LENGTHS[1]], &wrong)
                .is_ok(),
        );
    });
}
