//! Every call, on every backend, fits a thread's stack of 128 KiB, which is musl's default.
//!
//! Unoptimised code takes the most, so CI also runs this with `--profile dev`. A call that takes
//! too much aborts the tests, and the message names its thread.

use std::{hint::black_box, string::String, thread, vec};

use chacha20::ChaCha8Rng;
use rand_core::SeedableRng;

use crate::{Key, Nonce, coded, families::*, hazmat, nonce_free};

/// The rest is the caller's.
const STACK_LEN: usize = 112 << 10;

const KEY: Key = Key::from_bytes([7; 32]);
const NONCE: Nonce = Nonce::from_parts(1, 0);
/// One for each path through the hashes.
const LENGTHS: [usize; 8] = [20, 200, 520, 1000, 1500, 8200, 16_400, 41_000];

fn on_a_small_stack(name: String, work: impl FnOnce() + Send) {
    let small = thread::Builder::new().name(name).stack_size(STACK_LEN);
    thread::scope(|scope| drop(small.spawn_scoped(scope, work).unwrap()));
}

fn for_each_message(name: impl core::fmt::Debug, work: impl Fn(&[u8]) + Sync) {
    on_a_small_stack(std::format!("{name:?}"), || {
        LENGTHS.iter().for_each(|&len| work(&vec![5; len]));
    });
}

/// The ways to feed a stream that `$start` makes, and that must then have `$tag`.
macro_rules! check_streams {
    ($start:expr, $message:expr, $tag:expr) => {
        let mut stream = $start;
        let (first, rest) = $message.split_at($message.len().min(512));
        stream.update(first);
        stream.update(rest);
        stream.verify($tag).unwrap();
        #[cfg(feature = "std")]
        {
            let mut stream = $start;
            stream.update_reader($message).unwrap();
            stream.verify($tag).unwrap();
        }
    };
}

macro_rules! mac_with_nonce {
    ($test:ident, $($mac:ident)::+) => {
        #[test]
        fn $test() {
            use $($mac)::+::{Authenticator, Receiver, Sender};
            on_a_small_stack("new".into(), || {
                let auth = Authenticator::new(&KEY);
                black_box(Sender::starting_at(auth.clone(), NONCE).start());
            });
            for (backend, auth) in Authenticator::on_every_backend(&KEY) {
                for_each_message(backend, |message| {
                    let (nonce, tag) = Sender::starting_at(&auth, NONCE).tag_parts(&[message, &[]]);
                    auth.verify(&nonce, message, &tag).unwrap();
                    let mut receiver = Receiver::starting_at(&auth, NONCE);
                    receiver.verify(&nonce, message, &tag).unwrap();
                    check_streams!(auth.start(&nonce), message, &tag);
                });
            }
        }
    };
}

mac_with_nonce!(classic_mac, crate);
mac_with_nonce!(coded_mac, coded);

#[test]
fn nonce_free_mac() {
    for (backend, auth) in nonce_free::Authenticator::on_every_backend(&KEY) {
        for_each_message(backend, |message| {
            let tag = auth.tag(message);
            check_streams!(auth.start(), message, &tag);
            assert!(auth.verify_each([(message, tag); 3]).all(|it| it.is_ok()));
        });
    }
    for_each_message("one-shot", |message| {
        nonce_free::tag_on_every_backend(&KEY, message).for_each(drop);
    });
    on_a_small_stack("one-shot with a whole key".into(), || {
        black_box(nonce_free::tag(&KEY, &vec![5; 256 << 10]));
    });
    for_each_message("new", |message| {
        let auth = nonce_free::Authenticator::new(&KEY.derive_for("a").derive(&[0; 16]));
        black_box(auth.tag(message));
    });
}

#[cfg(feature = "rayon")]
#[test]
fn all_cores() {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_LEN);
    let pool = pool.num_threads(1).build().unwrap();
    let (auth, classic) = (
        nonce_free::Authenticator::new(&KEY),
        crate::Authenticator::new(&KEY),
    );
    let message = vec![5; 4 << 20];
    pool.install(|| auth.start().update_parallel(&message));
    pool.install(|| classic.start(&NONCE).update_parallel(&message));
}

#[cfg(feature = "digest")]
#[test]
fn rustcrypto() {
    use digest::{KeyInit, Mac, common::KeyIvInit};
    fn check(mut mac: impl Mac, message: &[u8]) {
        mac.update(message);
        mac.verify_slice(&[0; 16]).unwrap_err();
    }
    let (key, iv) = (&[7; 32].into(), &[1; 16].into());
    for_each_message("nonce-free", |message| {
        check(nonce_free::NonceFreeMac::new(key), message)
    });
    for_each_message("coded", |message| {
        check(<coded::Stream<_> as KeyIvInit>::new(key, iv), message);
    });
    for_each_message("classic", |message| {
        check(<crate::Stream<_> as KeyIvInit>::new(key, iv), message);
    });
}

#[cfg(feature = "token")]
#[test]
fn tokens() {
    for_each_message("tokens", |payload| {
        let issuer = crate::token::Issuer::new(&KEY, "session").clone();
        let opened = issuer.open_at(&issuer.issue_until(payload, 2), 1);
        assert_eq!(opened.unwrap(), payload);
        let bound = issuer.issue_bound_until("", &[payload], 2).unwrap();
        issuer.open_bound_at(&bound, &[payload], 1).unwrap();
        #[cfg(feature = "hkdf")]
        Key::from_secret(payload).unwrap();
    });
}

#[cfg(feature = "umac")]
#[test]
fn umac() {
    use crate::umac::Umac128;
    on_a_small_stack("new".into(), || drop(Umac128::new(&[7; 16])));
    for umac in Umac128::on_every_backend(&[7; 16]) {
        for_each_message("UMAC", |message| {
            let mut stream = umac.start(b"nonce").unwrap();
            stream.update(message);
            umac.verify(b"nonce", message, &stream.finalize()).unwrap();
        });
    }
}

#[test]
fn bare_hashes() {
    for_each_message("hazmat", |message| {
        black_box(hazmat::Nh::new(&[7; _]).hash(message).last());
        black_box(hazmat::poly1305(&[7; 32], message));
        #[cfg(feature = "poly1305-aes")]
        black_box(crate::poly1305_aes::Poly1305Aes::new(&[7; 32]).tag(&[0; 16], message));
    });
}

/// Those with tables. The size of the others is their parameters', which the caller chooses.
#[test]
fn largest_families() {
    fn check<H: Family>(shape: H::Shape) {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        let hash = H::random(shape, rng);
        black_box(hash.as_ref().unwrap());
    }
    on_a_small_stack("tabulation".into(), || check::<Tabulation<u64>>(64));
    #[cfg(feature = "getrandom")]
    on_a_small_stack("generate".into(), || {
        assert!(Tabulation::<u64>::generate(64).is_ok());
    });
    on_a_small_stack("Buzhash".into(), || check::<Buzhash<u64>>(32));
    on_a_small_stack("Rabin".into(), || check::<RabinFingerprint>((64, 48)));
    for_each_message("UniversalState", |message| {
        use core::hash::BuildHasher;
        black_box(UniversalState::from_seed([7; 32]).hash_one(message));
    });
}
