//! Runs every MAC under Valgrind with keys and messages marked as undefined memory, so that each
//! branch on them, and each address made from them, is an error.
//!
//! The library is built just as users build it, with no hook to declassify anything. Instead the
//! errors are counted: a step that ends in a public verdict must cause exactly one, the branch on
//! that verdict, and any other step none.

use std::{arch::asm, hint::black_box, process::ExitCode};

use wegman::{
    Authenticator, Error, Key, Nonce, Tag,
    digest::{KeyInit, Mac},
    hazmat, nonce_free,
    poly1305_aes::Poly1305Aes,
    token::Issuer,
    umac::{self, Umac},
};

const MAKE_UNDEFINED: usize = 0x4d43_0001;
const MAKE_DEFINED: usize = 0x4d43_0002;
const COUNT_ERRORS: usize = 0x1201;

/// Each kind of tail and of chunk count. The last is prefetched, and reaches UMAC's 128-bit stage.
const LENGTHS: [usize; 12] = [
    0,
    5,
    16,
    27,
    32,
    33,
    64,
    100,
    1024,
    1500,
    4097,
    (1 << 24) + 2100,
];

/// The same for the coded hash: scalar and vector dot products with and without a tail, whole and
/// padded blocks, and one chunk or several. The last is prefetched.
const CODED_LENGTHS: [usize; 15] = [
    0,
    5,
    16,
    27,
    128,
    200,
    511,
    512,
    576,
    1000,
    1500,
    8192,
    8193,
    17_000,
    (1 << 20) + 700,
];

/// A longer message is only tagged, since verifying it would add time and no path.
const LONGEST_VERIFIED: usize = 20_000;

/// A client request, as `valgrind.h` lays it down for x86-64.
fn request(code: usize, address: usize, len: usize) -> usize {
    let (arguments, mut answer) = ([code, address, len, 0, 0, 0], 0);
    // SAFETY: the rotations come to two full turns and the exchange does nothing. Valgrind reads
    // `arguments`, and changes only `answer` and its own view of the memory.
    unsafe {
        asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") arguments.as_ptr(),
            inout("rdx") answer,
        );
    }
    answer
}

fn mark<T>(code: usize, mut value: T) -> T {
    request(code, (&raw mut value).expose_provenance(), size_of::<T>());
    value
}

fn secret(bytes: &mut [u8]) -> &[u8] {
    request(
        MAKE_UNDEFINED,
        bytes.as_mut_ptr().expose_provenance(),
        bytes.len(),
    );
    bytes
}

#[derive(Default)]
struct Steps {
    /// What the steps belong to, where their names do not say.
    subject: &'static str,
    clean: usize,
    failed: usize,
}

impl Steps {
    fn expect<T>(&mut self, name: &str, expected: usize, step: impl FnOnce() -> T) -> T {
        let before = request(COUNT_ERRORS, 0, 0);
        let output = black_box(black_box(step)());
        let errors = request(COUNT_ERRORS, 0, 0) - before;
        if errors == expected {
            self.clean += 1;
        } else {
            self.failed += 1;
            println!(
                "FAILED {}{name}: {errors} branches or addresses depend on a secret, not {expected}",
                self.subject
            );
        }
        output
    }

    fn silent<T>(&mut self, name: &str, step: impl FnOnce() -> T) -> T {
        self.expect(name, 0, step)
    }

    /// If the library leaves the verdict as data, the one branch on it is here.
    fn verdict(&mut self, name: &str, expected: bool, step: impl FnOnce() -> bool) {
        self.expect(name, 1, || {
            assert!(black_box(step()) == expected, "{name}: the wrong verdict")
        });
    }

    /// `verify` on the right tag, and on tags wrong in the first and the last byte.
    fn verdicts<const N: usize, E>(
        &mut self,
        name: &str,
        right: [u8; N],
        mut verify: impl FnMut([u8; N]) -> Result<(), E>,
    ) {
        for wrong_byte in [Some(0), Some(N - 1), None] {
            let mut tag = mark(MAKE_DEFINED, right);
            wrong_byte.inspect(|&i| tag[i] ^= 1);
            self.verdict(name, wrong_byte.is_none(), || verify(tag).is_ok());
        }
    }
}

/// Gives `update` the message in three pieces.
fn in_thirds(message: &[u8], update: impl FnMut(&[u8])) {
    message.chunks(message.len() / 3 + 1).for_each(update);
}

fn keys(steps: &mut Steps, key: &Key, memory: &[u8]) {
    let mut digits = [0; 64];
    let _ = steps.silent("expose_secret_hex", || key.expose_secret_hex(&mut digits));
    let _ = steps.silent("derive", || key.derive(b"a sixteen b labl"));
    for len in [0, 5, 16, 40] {
        let _ = steps.silent("derive_for", || key.derive_for(&memory[..len]));
    }
    for len in [16, 50, 128] {
        let _ = steps.silent("from_secret", || Key::from_secret(&memory[..len]));
    }
}

/// Defines `$name`, which takes the MAC in `$module` through all that it shares with the other.
macro_rules! mac_with_nonce {
    ($name:ident, $($module:ident)::+, $lengths:expr) => {
        fn $name(steps: &mut Steps, key: &Key, memory: &[u8]) {
            use $($module)::+::{Authenticator, Receiver, Sender};

            let auth = steps.silent("set-up", || Authenticator::new(key));
            // Nonce 64 starts a new batch of pads.
            let mut sender = steps.silent("Sender set-up", || {
                Sender::starting_at(&auth, Nonce::from_parts(1, 59))
            });
            let mut receiver = steps.silent("Receiver set-up", || {
                Receiver::starting_at(&auth, sender.next_nonce())
            });
            for message in $lengths.map(|len| &memory[..len]) {
                let (nonce, tag) = steps.silent("Sender::tag", || sender.tag(message));
                let _ = steps.silent("tag", || auth.tag(&nonce, message));
                let stream = || {
                    let mut stream = auth.start(&nonce);
                    in_thirds(message, |piece| stream.update(piece));
                    stream
                };
                let _ = steps.silent("Stream", || stream().finalize());
                if message.len() > LONGEST_VERIFIED {
                    continue;
                }
                let right = tag.to_bytes();
                steps.verdicts("verify", right, |tag| {
                    auth.verify(&nonce, message, &Tag::from_bytes(tag))
                });
                steps.verdicts("Stream::verify", right, |tag| {
                    stream().verify(&Tag::from_bytes(tag))
                });
                steps.verdicts("Mac::verify_slice", right, |tag| {
                    Mac::verify_slice(stream(), &tag)
                });
                steps.verdicts("Receiver", right, |tag| {
                    receiver.verify(&nonce, message, &Tag::from_bytes(tag))
                });
                steps.verdict("==", true, || {
                    tag == Tag::from_bytes(mark(MAKE_DEFINED, right))
                });

                let parts: [&[u8]; 2] = message.split_at(message.len() / 3).into();
                let (nonce, tag) = steps.silent("tag_parts", || sender.tag_parts(&parts));
                steps.verdicts("verify_parts", tag.to_bytes(), |tag| {
                    receiver.verify_parts(&nonce, &parts, &Tag::from_bytes(tag))
                });
                let _ = steps.silent("Sender::start", || sender.start().1.finalize());

                let mut packet = steps.silent("Sender::sign", || sender.sign(message));
                let _ = steps.silent("Sender::sign_in_place", || {
                    sender.sign_in_place(&mut packet, message.len())
                });
                let (head, &right) = packet.split_last_chunk::<16>().unwrap();
                steps.verdicts("verify_packet", right, |tag| {
                    auth.verify_packet(&[head, &tag].concat()).map(drop)
                });
                steps.verdicts("Receiver::open", right, |tag| {
                    receiver.open(&[head, &tag].concat()).map(drop)
                });
            }
        }
    };
}

mac_with_nonce!(classic, wegman, LENGTHS);
mac_with_nonce!(coded, wegman::coded, CODED_LENGTHS);

fn classic_signing(steps: &mut Steps, key: &Key, memory: &[u8]) {
    let auth = Authenticator::new(key);
    for message in LENGTHS[..11].iter().map(|&len| &memory[..len]) {
        let mut buffer = [message, &[0; 32]].concat();
        let mut rng = wegman_secrets::rng();
        let signed = steps.silent("sign", || {
            auth.sign_in_place_from_rng(&mut buffer, message.len(), &mut rng)
        });
        steps.verdict("open", true, || {
            signed.and_then(|signed| auth.open(signed)).is_ok()
        });
    }
}

/// Here ChaCha20's block index is a secret too: it is the hash.
fn nonce_free(steps: &mut Steps, key: &Key, memory: &[u8]) {
    let auth = steps.silent("set-up", || nonce_free::Authenticator::new(key));
    let mut mac = steps.silent("NonceFreeMac set-up", || {
        nonce_free::NonceFreeMac::new(key.expose_secret().into())
    });
    for message in CODED_LENGTHS.map(|len| &memory[..len]) {
        let right = steps.silent("tag", || auth.tag(message)).to_bytes();
        let _ = steps.silent("one-shot tag", || nonce_free::tag(key, message));
        let mut stream = auth.start();
        steps.silent("Stream::update", || {
            in_thirds(message, |piece| stream.update(piece))
        });
        let _ = steps.silent("Stream::finalize", || stream.clone().finalize());
        if message.len() > LONGEST_VERIFIED {
            continue;
        }
        steps.verdicts("verify", right, |tag| {
            auth.verify(message, &Tag::from_bytes(tag))
        });
        steps.verdicts("Stream::verify", right, |tag| {
            stream.clone().verify(&Tag::from_bytes(tag))
        });
        steps.verdicts("verify_slice_reset", right, |tag| {
            mac.update(message);
            mac.verify_slice_reset(&tag)
        });
        steps.verdicts("one-shot verify", right, |tag| {
            nonce_free::verify(key, message, &Tag::from_bytes(tag))
        });
        steps.verdicts("a new NonceFreeMac", right, |tag| {
            let mac = nonce_free::NonceFreeMac::new(key.expose_secret().into());
            mac.chain_update(message).verify_slice(&tag)
        });
        let fields = [message, &memory[..3]];
        let of_fields = steps.silent("tag_fields", || auth.tag_fields(&fields));
        steps.verdicts("verify_fields", of_fields.to_bytes(), |tag| {
            auth.verify_fields(&fields, &Tag::from_bytes(tag))
        });
        truncated::<4>(steps, &auth, message, right);
        truncated::<11>(steps, &auth, message, right);
        truncated::<16>(steps, &auth, message, right);

        let mut buffer = steps.silent("sign", || auth.sign(message));
        let _ = steps.silent("sign_in_place", || {
            auth.sign_in_place(&mut buffer, message.len())
        });
        steps.verdicts("open", right, |tag| {
            auth.open(&[message, &tag].concat()).map(drop)
        });
    }
}

/// Single blocks, part of a vector of them, and several batches. Each verdict is one branch.
fn many_messages(steps: &mut Steps, key: &Key, memory: &[u8]) {
    let auth = steps.silent("boxed", || nonce_free::Authenticator::boxed(key));
    for count in [1, 2, 3, 9, 35] {
        let messages = || (0..count).map(|i| &memory[..17 * i]);
        let tags = steps.silent("tag_each", || Vec::from_iter(auth.tag_each(messages())));
        let mut tags = Vec::from_iter(tags.into_iter().map(|tag| mark(MAKE_DEFINED, tag)));
        tags[count / 2] = Tag::from_bytes([0; 16]);
        steps.expect("verify_each", count, || {
            let verdicts = auth.verify_each(messages().zip(&tags)).enumerate();
            verdicts
                .for_each(|(i, verdict)| assert!(black_box(verdict.is_ok()) == (i != count / 2)));
        });
    }
}

fn truncated<const N: usize>(
    steps: &mut Steps,
    auth: &nonce_free::Authenticator,
    message: &[u8],
    whole: [u8; 16],
) {
    let right: [u8; N] = *whole.first_chunk().unwrap();
    steps.verdicts("verify_truncated", right, |tag| {
        auth.verify_truncated(message, &tag)
    });
}

/// A token's text is public once it is issued. Opening it takes a verdict for each key tried.
fn tokens(steps: &mut Steps, key: &Key, memory: &[u8]) {
    let old_key = key.derive_for("old");
    let old = steps.silent("set-up", || Issuer::new(&old_key, "session"));
    let new = steps.silent("also_accepting", || {
        Issuer::new(key, "session").also_accepting(&old_key)
    });
    // Each way that base64 can end, and a payload with a whole block.
    for payload in [0, 1, 2, 600].map(|len| &memory[..len]) {
        let [by_old, by_new] = [&old, &new].map(|issuer| {
            let text = steps.silent("issue", || issuer.issue_until(payload, 9));
            request(MAKE_DEFINED, text.as_ptr().expose_provenance(), text.len());
            text
        });
        steps.verdict("open", true, || new.open_at(&by_new, 0).is_ok());
        steps.verdict("open, forged", false, || old.open_at(&by_new, 0).is_ok());
        steps.expect("open, by an old key", 2, || {
            assert!(new.open_at(&by_old, 0).is_ok())
        });

        // The fields stay secret. Comparing them is one more verdict.
        let (fields, others) = ([&memory[..40]], [&memory[..41]]);
        let bound = steps.silent("issue_bound", || {
            new.issue_bound_until(payload, &fields, 9).unwrap()
        });
        request(
            MAKE_DEFINED,
            bound.as_ptr().expose_provenance(),
            bound.len(),
        );
        for (fields, is_right) in [(fields, true), (others, false)] {
            steps.expect("open_bound", 2, || {
                assert!(black_box(new.open_bound_at(&bound, &fields, 0).is_ok()) == is_right)
            });
        }
    }
}

fn umac<const N: usize, const WORDS: usize>(steps: &mut Steps, key: [u8; 32], memory: &[u8]) {
    let umac = steps.silent("UMAC set-up", || {
        Umac::<N, WORDS>::new(&key.as_chunks().0[0])
    });
    for message in LENGTHS.map(|len| &memory[..len]) {
        let tag = steps.silent("UMAC tag", || umac.tag(b"nonce", message).unwrap());
        if message.len() > LONGEST_VERIFIED {
            continue;
        }
        let _ = steps.silent("UMAC Stream", || {
            let mut stream = umac.start(b"nonce").unwrap();
            message.chunks(700).for_each(|piece| stream.update(piece));
            stream.finalize()
        });
        steps.verdicts("UMAC verify", tag.to_bytes(), |tag| {
            umac.verify(b"nonce", message, &umac::Tag::from_bytes(tag))
        });
    }
}

fn poly1305_aes(steps: &mut Steps, key: [u8; 32], memory: &[u8]) {
    let mac = steps.silent("Poly1305-AES set-up", || Poly1305Aes::new(&key));
    for message in LENGTHS[..10].iter().map(|&len| &memory[..len]) {
        let tag = steps.silent("Poly1305-AES tag", || mac.tag(&[1; 16], message));
        let _ = steps.silent("Poly1305-AES Stream", || {
            let mut stream = mac.start(&[1; 16]);
            message.chunks(21).for_each(|piece| stream.update(piece));
            stream.finalize()
        });
        steps.verdicts("Poly1305-AES verify", tag.to_bytes(), |tag| {
            mac.verify(&[1; 16], message, &Tag::from_bytes(tag))
        });
    }
}

/// The verdict here is whether all the characters are digits.
fn hex(steps: &mut Steps) {
    let mut digits = *b"0123456789abcdefABCDEF0123456789abcdefABCDEF0123456789abcdefABCD";
    // SAFETY: the digits are ASCII. Checking that would itself branch on them.
    let text = unsafe { str::from_utf8_unchecked(secret(&mut digits)) };
    steps.verdict("Key::from_str", true, || text.parse::<Key>().is_ok());
    // The call that the command makes on a key file.
    steps.verdict("base16ct", true, || {
        base16ct::mixed::decode(text, &mut [0; 32]).is_ok()
    });

    // Finding the margins tells the outer digits from white space, and must look at no others.
    let saved = format!("\u{feff}0{}0\r\n", "a".repeat(62));
    request(MAKE_UNDEFINED, saved[4..].as_ptr().expose_provenance(), 62);
    steps.verdict("Key::from_str, with margins", true, || {
        saved.parse::<Key>().is_ok()
    });
}

/// Leaks of the kinds that this program is there to find.
fn plant(steps: &mut Steps, leak: &str, key: [u8; 32]) {
    let right = Authenticator::new(&Key::from_bytes(key))
        .tag(&Nonce::from_parts(0, 0), b"abc")
        .to_bytes();
    match leak {
        "index" => {
            _ = steps.silent("planted index", || {
                black_box(&[0u8; 256])[usize::from(right[0])]
            })
        }
        _ => steps.verdicts("planted early exit", right, |tag| {
            let same = tag.iter().zip(right).all(|(a, b)| *black_box(a) == b);
            same.then_some(()).ok_or(Error::Mismatch)
        }),
    }
}

fn main() -> ExitCode {
    let mut steps = Steps::default();
    let key = mark(MAKE_UNDEFINED, [7; 32]);
    if let Some(leak) = std::env::args().nth(1) {
        plant(&mut steps, &leak, key);
    } else {
        let mut memory = vec![9; LENGTHS[11]];
        let memory = secret(&mut memory);
        hex(&mut steps);
        for (subject, run) in [
            ("classic ", classic as fn(&mut Steps, &Key, &[u8])),
            ("classic ", classic_signing),
            ("coded ", coded),
            ("nonce-free ", nonce_free),
            ("nonce-free ", many_messages),
            ("token ", tokens),
            ("", keys),
        ] {
            steps.subject = subject;
            run(&mut steps, &Key::from_bytes(key), memory);
        }
        umac::<4, 1>(&mut steps, key, memory);
        umac::<8, 2>(&mut steps, key, memory);
        umac::<12, 3>(&mut steps, key, memory);
        umac::<16, 4>(&mut steps, key, memory);
        poly1305_aes(&mut steps, key, memory);
        let nh = steps.silent("hazmat set-up", || {
            hazmat::Nh::new(memory.first_chunk().unwrap())
        });
        steps.silent("hazmat NH", || nh.hash(&memory[..1500]).last());
        let _ = steps.silent("hazmat Poly1305", || hazmat::poly1305(&key, &memory[..100]));
    }
    println!(
        "{}: {} steps clean, {} not",
        wegman::backend(),
        steps.clean,
        steps.failed
    );
    ExitCode::from(u8::from(steps.failed > 0))
}
