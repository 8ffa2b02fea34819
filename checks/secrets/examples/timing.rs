//! Asks whether running time tells two classes of secret input apart, natively and so on the
//! widest backend. The method is dudect's (Reparaz, Balasch and Verbauwhede, 2017): time the
//! classes in random order, and apply Welch's t-test to the fastest parts of the timings.
//!
//! Usage: timing [SAMPLES]. Run it by hand on a quiet machine. It can show a leak, never absence.

use std::{hint::black_box, process::ExitCode, time::Instant};

use wegman::{
    Authenticator, Key, Nonce, Tag, coded, nonce_free, poly1305_aes::Poly1305Aes, rand_core::Rng,
    token::Issuer, umac::Umac128,
};

/// dudect takes a larger |t| as a definite leak.
const THRESHOLD: f64 = 10.0;
/// Inputs are made this many ahead, so that making them is not part of what is timed.
const BATCH: usize = 64;
/// Calls in one timing, which lifts a short call above the clock's resolution.
const REPEATS: usize = 8;

/// The largest |t| over several cut-offs. `make` is given the class and random bytes.
fn largest_t<T, U>(samples: usize, make: impl Fn(bool, &[u8]) -> T, run: impl Fn(&T) -> U) -> f64 {
    let mut rng = wegman_secrets::rng();
    let mut timings: Vec<(u32, bool)> = Vec::with_capacity(samples + BATCH);
    let mut inputs = Vec::with_capacity(BATCH);
    while timings.len() < samples {
        inputs.clear();
        inputs.extend((0..BATCH).map(|_| {
            let (class, mut random) = (rng.next_u32() & 1 == 1, [0; 1600]);
            rng.fill_bytes(&mut random);
            (class, make(class, &random))
        }));
        for (class, input) in &inputs {
            black_box(run(black_box(input)));
            let start = Instant::now();
            (0..REPEATS).for_each(|_| _ = black_box(run(black_box(input))));
            timings.push((start.elapsed().as_nanos() as u32, *class));
        }
    }
    timings.sort_by_key(|&(nanos, _)| nanos);
    [50, 75, 90, 99]
        .map(|percent| welch(&timings[..timings.len() * percent / 100]))
        .into_iter()
        .fold(0.0, f64::max)
}

fn welch(timings: &[(u32, bool)]) -> f64 {
    let [(mean_a, error_a), (mean_b, error_b)] = [false, true].map(|wanted| {
        let values = || {
            timings
                .iter()
                .filter(move |(_, class)| *class == wanted)
                .map(|&(nanos, _)| f64::from(nanos))
        };
        let count = values().count() as f64;
        let mean = values().sum::<f64>() / count;
        (
            mean,
            values().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0) / count,
        )
    });
    ((mean_a - mean_b) / (error_a + error_b).sqrt()).abs()
}

/// Zeros for the fixed class and `random` for the other, made by the same instructions.
fn fixed_or_random<const N: usize>(is_random: bool, random: &[u8]) -> [u8; N] {
    let mask = black_box(u8::from(is_random).wrapping_neg());
    std::array::from_fn(|i| random[i] & mask)
}

/// `right` with its first byte wrong in one class, and its last in the other.
fn wrong_at_an_end(last: bool, mut right: [u8; 16]) -> [u8; 16] {
    right[15 * usize::from(last)] ^= 1;
    right
}

/// The rows for one MAC.
fn rows<M>(
    samples: usize,
    new: impl Fn(&[u8; 32]) -> M,
    tag: impl Fn(&M, &[u8]) -> [u8; 16],
    verify: impl Fn(&M, &[u8], [u8; 16]) -> bool,
) -> [(&'static str, f64); 8] {
    let (mac, message) = (new(&[7; 32]), [9; 1500]);
    // More chunks than the coded hash closes at once.
    let long_message = vec![9; 40 << 10];
    let right = tag(&mac, &message[..16]);
    let keyed = |class, random: &[u8]| new(&fixed_or_random(class, random));
    [
        (
            "set-up, fixed or random key",
            largest_t(samples, fixed_or_random, &new),
        ),
        (
            "1500 B, fixed or random key",
            largest_t(samples, keyed, |mac| tag(mac, &message)),
        ),
        (
            "40 KiB, fixed or random key",
            largest_t(samples / 16, keyed, |mac| tag(mac, &long_message)),
        ),
        (
            "27 B, fixed or random message",
            largest_t(samples, fixed_or_random::<27>, |message| tag(&mac, message)),
        ),
        (
            "100 B, fixed or random message",
            largest_t(samples, fixed_or_random::<100>, |message| {
                tag(&mac, message)
            }),
        ),
        (
            "300 B, fixed or random message",
            largest_t(samples, fixed_or_random::<300>, |message| {
                tag(&mac, message)
            }),
        ),
        (
            "1500 B, fixed or random message",
            largest_t(samples, fixed_or_random::<1500>, |message| {
                tag(&mac, message)
            }),
        ),
        (
            "tag wrong in its first or last byte",
            largest_t(
                samples,
                |class, _| wrong_at_an_end(class, right),
                |wrong| verify(&mac, &message[..16], *wrong),
            ),
        ),
    ]
}

/// The calls that handle a secret and are not a MAC's own.
fn other_rows(samples: usize) -> [(&'static str, f64); 5] {
    let key = |class, random: &[u8]| Key::from_bytes(fixed_or_random(class, random));
    let issuer = |class, random: &[u8]| Issuer::new(&key(class, random), "session");
    let fixed_issuer = Issuer::new(&Key::from_bytes([7; 32]), "session");
    // With a payload of 2 bytes, these characters of a token hold only its tag's first or last byte.
    let forged = |last: bool, _: &[u8]| {
        let mut text = fixed_issuer.issue_until("42", 9).into_bytes();
        let character = &mut text[15 + 20 * usize::from(last)];
        *character = if *character == b'A' { b'B' } else { b'A' };
        String::from_utf8(text).unwrap()
    };
    [
        (
            "derive_for, fixed or random key",
            largest_t(samples, key, |key| key.derive_for("context")),
        ),
        (
            "expose_secret_hex, fixed or random key",
            largest_t(samples, key, |key| {
                black_box(key.expose_secret_hex(&mut [0; 64]));
            }),
        ),
        (
            "issuing a token, fixed or random key",
            largest_t(samples / 8, issuer, |issuer| issuer.issue_until("42", 9)),
        ),
        (
            "issuing a token, fixed or random payload",
            largest_t(samples, fixed_or_random::<64>, |payload| {
                fixed_issuer.issue_until(payload, 9)
            }),
        ),
        (
            "opening a token, tag wrong in the first or last byte",
            largest_t(samples, forged, |text| fixed_issuer.open_at(text, 0)),
        ),
    ]
}

fn main() -> Result<ExitCode, std::num::ParseIntError> {
    let samples = std::env::args()
        .nth(1)
        .map_or(Ok(200_000), |count| count.parse())?;
    println!(
        "{} backend, {samples} timings a row; |t| over {THRESHOLD} is a leak",
        wegman::backend()
    );

    let nonce = Nonce::from_parts(1, 2);
    let new = |key: &[u8; 32]| Authenticator::new(&Key::from_bytes(*key));
    let tag = |auth: &Authenticator, message: &[u8]| auth.tag(&nonce, message).to_bytes();
    let classic = rows(samples, new, tag, |auth, message, tag| {
        auth.verify(&nonce, message, &Tag::from_bytes(tag)).is_ok()
    });
    let coded = rows(
        samples,
        |key| coded::Authenticator::new(&Key::from_bytes(*key)),
        |auth, message| auth.tag(&nonce, message).to_bytes(),
        |auth, message, tag| auth.verify(&nonce, message, &Tag::from_bytes(tag)).is_ok(),
    );
    // A new sender or receiver makes its pads in a batch, which no other row does.
    let packets = rows(
        samples,
        |key| coded::Authenticator::new(&Key::from_bytes(*key)),
        |auth, message| {
            let (_, tag) = coded::Sender::starting_at(auth, nonce).tag_parts(&[message]);
            tag.to_bytes()
        },
        |auth, message, tag| {
            coded::Receiver::starting_at(auth, nonce)
                .verify_parts(&nonce, &[message], &Tag::from_bytes(tag))
                .is_ok()
        },
    );
    let nonce_free = rows(
        samples,
        |key| nonce_free::Authenticator::new(&Key::from_bytes(*key)),
        |auth, message| auth.tag(message).to_bytes(),
        |auth, message, tag| auth.verify(message, &Tag::from_bytes(tag)).is_ok(),
    );
    let umac = rows(
        samples,
        |key| Umac128::new(&key.as_chunks().0[0]),
        |umac, message| umac.tag(b"nonce", message).unwrap().to_bytes(),
        |umac, message, tag| {
            umac.verify(b"nonce", message, &wegman::umac::Tag::from_bytes(tag))
                .is_ok()
        },
    );
    let poly1305_aes = rows(
        samples,
        Poly1305Aes::new,
        |mac, message| mac.tag(&[1; 16], message).to_bytes(),
        |mac, message, tag| mac.verify(&[1; 16], message, &Tag::from_bytes(tag)).is_ok(),
    );
    let mut leaks = 0;
    for (mac, rows) in [
        ("classic MAC", &classic[..]),
        ("coded MAC", &coded),
        ("coded packets", &packets),
        ("nonce-free MAC", &nonce_free),
        ("UMAC-128", &umac),
        ("Poly1305-AES", &poly1305_aes),
        ("other", &other_rows(samples)),
    ] {
        for &(name, t) in rows {
            leaks += usize::from(t > THRESHOLD);
            println!("{t:8.1}  {mac}, {name}");
        }
    }

    let auth = new(&[7; 32]);
    let right = tag(&auth, b"");
    let early_exit = |wrong: &[u8; 16]| {
        tag(&auth, b"")
            .iter()
            .zip(wrong)
            .all(|(a, b)| black_box(a) == b)
    };
    let control = largest_t(
        samples,
        |class, _| wrong_at_an_end(class, right),
        early_exit,
    );
    println!("{control:8.1}  control: a comparison that stops at the first wrong byte");

    let sensitive = control > THRESHOLD;
    match (leaks, sensitive) {
        (0, true) => println!("No leak found."),
        (0, false) => println!("The control was missed, so this run shows nothing."),
        _ => println!("Rows over the threshold: {leaks}."),
    }
    Ok(ExitCode::from(u8::from(leaks > 0 || !sensitive)))
}
