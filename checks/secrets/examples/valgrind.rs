//! Runs every MAC under Valgrind with keys and messages marked as undefined memory, so that each
//! branch on them, and each address made from them, is an error.
//!
//! The library is built just as users build it, with no hook to declassify anything. Instead the
//! errors are counted: a step that ends in a public verdict must cause exactly one, the branch on
//! that verdict, and any other step none.

use std::{arch::asm, hint::black_box, process::ExitCode};

use wegman::{
    Authenticator, Error, Key, Nonce, Receiver, Sender, Tag, hazmat,
    poly1305_aes::Poly1305Aes,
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
                "FAILED {name}: {errors} branches or addresses depend on a secret, not {expected}"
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
    fn verdicts<const N: usize>(
        &mut self,
        name: &str,
        right: [u8; N],
        mut verify: impl FnMut([u8; N]) -> Result<(), Error>,
    ) {
        for wrong_byte in [Some(0), Some(N - 1), None] {
            let mut tag = mark(MAKE_DEFINED, right);
            wrong_byte.inspect(|&i| tag[i] ^= 1);
            self.verdict(name, wrong_byte.is_none(), || verify(tag).is_ok());
        }
    }
}

fn main_mac(steps: &mut Steps, key: [u8; 32], memory: &[u8]) {
    let key = steps.silent("derive", || {
        Key::from_bytes(key).derive(b"a sixteen b labl")
    });
    let auth = steps.silent("set-up", || Authenticator::new(&key));
    let mut sender = steps.silent("Sender set-up", || {
        Sender::starting_at(&auth, Nonce::from_parts(1, 27))
    });
    let mut receiver = Receiver::starting_at(&auth, sender.next_nonce());
    for message in LENGTHS.map(|len| &memory[..len]) {
        let (nonce, tag) = steps.silent("Sender::tag", || sender.tag(message));
        let _ = steps.silent("tag", || auth.tag(&nonce, message));
        let stream = || {
            let mut stream = auth.start(&nonce);
            message
                .chunks(message.len() / 3 + 1)
                .for_each(|piece| stream.update(piece));
            stream
        };
        let _ = steps.silent("Stream", || stream().finalize());
        if message.len() > 5000 {
            continue;
        }
        let right = tag.to_bytes();
        steps.verdicts("verify", right, |tag| {
            auth.verify(&nonce, message, &Tag::from_bytes(tag))
        });
        steps.verdicts("Stream::verify", right, |tag| {
            stream().verify(&Tag::from_bytes(tag))
        });
        steps.verdicts("Receiver", right, |tag| {
            receiver.verify(&nonce, message, &Tag::from_bytes(tag))
        });
        steps.verdict("==", true, || {
            tag == Tag::from_bytes(mark(MAKE_DEFINED, right))
        });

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

fn umac<const N: usize, const WORDS: usize>(steps: &mut Steps, key: [u8; 32], memory: &[u8]) {
    let umac = steps.silent("UMAC set-up", || {
        Umac::<N, WORDS>::new(&key.as_chunks().0[0])
    });
    for message in LENGTHS.map(|len| &memory[..len]) {
        let tag = steps.silent("UMAC tag", || umac.tag(b"nonce", message).unwrap());
        if message.len() > 5000 {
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
        main_mac(&mut steps, key, memory);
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
