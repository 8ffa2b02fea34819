//! Searches the dead stack for what calls leave of their secrets.
//!
//! Set-up and the one-shot calls must leave nothing. Each runs under two keys on a painted stack,
//! and any word that differs comes from the key, in whatever form. Calls with an expanded key may
//! leave what the compiler spills, so there the search is for the values that the code wipes.

#[path = "../../../tests/common/reference.rs"]
#[allow(dead_code, reason = "this takes only the coded hash")]
mod reference;

use std::{arch::asm, hint::black_box, mem::MaybeUninit, process::ExitCode};

use reference::{Coded, NONCE_FREE_LABEL};
use wegman::{Key, Tag, nonce_free, token::Issuer};

const WORDS: usize = 16 << 10;
const PAINT: u32 = 0xa5c3_5a3c;
const KEYS: [[u8; 32]; 2] = [[0x5a; 32], [0xc3; 32]];
const WRONG: Tag = Tag::from_bytes([0; 16]);

/// Paints the stack below this frame, makes the call, and copies out what is there then.
#[inline(never)]
fn after(call: &mut dyn FnMut(), stack: &mut [u32; WORDS]) {
    let top: *mut u32;
    // SAFETY: this only reads the stack pointer.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("mov {}, rsp", out(reg) top, options(nomem, nostack));
        #[cfg(target_arch = "aarch64")]
        asm!("mov {}, sp", out(reg) top, options(nomem, nostack));
    }
    let mut depth = 0;
    while depth < WORDS {
        depth += 1;
        // SAFETY: these 64 KiB are the main thread's, and dead. No signal handler is installed on it.
        unsafe { top.sub(depth).write_volatile(PAINT) };
    }
    black_box(call)();
    while depth > 0 {
        // SAFETY: as above.
        stack[WORDS - depth] = unsafe { top.sub(depth).read_volatile() };
        depth -= 1;
    }
}

/// Out of line, or the choice would be in a register that the call saves on the stack.
#[inline(never)]
fn take_turns(key: &mut Key, run: usize) {
    *key = Key::from_bytes(KEYS[run % 2]);
}

/// The depths in bytes of the words that depend on the key. A tag of `message` is no secret.
fn from_key(message: Option<&[u8]>, mut call: impl FnMut(&Key)) -> Vec<usize> {
    let (mut key, mut stack) = (Box::new(Key::from_bytes([0; 32])), Box::new([0; WORDS]));
    // Each key runs twice, so that what merely differs from run to run does not count.
    let [_, a, b, a_again, b_again] = [1, 2, 3, 4, 5].map(|run| {
        take_turns(&mut key, black_box(run));
        after(&mut || call(black_box(&key)), &mut stack);
        stack.to_vec()
    });
    let tag = message.map(|message| Coded::new(&KEYS[0], NONCE_FREE_LABEL).nonce_free_tag(message));
    let is_public =
        |word: u32| tag.is_some_and(|tag| tag.as_chunks().0.contains(&word.to_le_bytes()));
    (0..WORDS)
        .filter(|&i| a[i] != b[i] && a[i] == a_again[i] && b[i] == b_again[i] && !is_public(a[i]))
        .map(|i| 4 * (WORDS - i))
        .collect()
}

#[derive(Default)]
struct Searches {
    clean: usize,
    failed: usize,
}

impl Searches {
    fn expect_none(&mut self, name: &str, depths: Vec<usize>) {
        if let [deepest, .., shallowest] | [deepest @ shallowest] = depths[..] {
            self.failed += 1;
            let count = depths.len();
            println!("FAILED {name}: {count} secret words, {shallowest} to {deepest} bytes deep");
        } else {
            self.clean += 1;
        }
    }

    fn leaves_nothing<T>(&mut self, name: &str, call: impl Fn(&Key) -> T) {
        self.expect_none(name, from_key(None, |key| _ = black_box(&call(key))));
    }
}

macro_rules! set_up {
    ($searches:ident, $($mac:ident)::+) => {{
        use $($mac)::+::Authenticator;
        let name = |call| format!("{} {call}", stringify!($($mac)::+).replace(' ', ""));
        $searches.leaves_nothing(&name("new"), Authenticator::new);
        $searches.leaves_nothing(&name("boxed"), Authenticator::boxed);
        $searches.leaves_nothing(&name("new_in"), |key| {
            Authenticator::new_in(Box::leak(Box::<MaybeUninit<_>>::new(MaybeUninit::uninit())), key)
        });
    }};
}

fn set_up(searches: &mut Searches) {
    set_up!(searches, wegman);
    set_up!(searches, wegman::coded);
    set_up!(searches, wegman::nonce_free);
    searches.leaves_nothing("Issuer::new", |key| Issuer::new(key, "session"));
    searches.leaves_nothing("from_secret", |key| Key::from_secret(key.expose_secret()));
    searches.leaves_nothing("derive", |key| key.derive(b"a sixteen b labl"));
    searches.leaves_nothing("derive_for", |key| key.derive_for([7; 40]));
}

fn one_shot(searches: &mut Searches) {
    for len in [0, 5, 64, 200, 511, 512, 600, 1500, 8192, 20_000, 300_000] {
        let message = &vec![9; len][..];
        let left = from_key(Some(message), |key| {
            _ = black_box(nonce_free::tag(key, message))
        });
        searches.expect_none(&format!("tag of {len} bytes"), left);
        searches.leaves_nothing(&format!("verify of {len} bytes"), |key| {
            nonce_free::verify(key, message, &WRONG)
        });
    }
}

/// The depths of those of `secrets` that a failed check of `message` leaves.
fn of_values(secrets: &[u64], call: &mut dyn FnMut()) -> Vec<usize> {
    let mut stack = Box::new([0; WORDS]);
    after(call, &mut stack);
    let at = |i: usize| u64::from(stack[i + 1]) << 32 | u64::from(stack[i]);
    let found = (0..WORDS - 1).filter(|&i| secrets.contains(&at(i)));
    found.map(|i| 4 * (WORDS - i)).collect()
}

fn expanded_key(searches: &mut Searches) {
    let reference = Coded::new(&KEYS[0], NONCE_FREE_LABEL);
    let auth = nonce_free::Authenticator::boxed(&Key::from_bytes(KEYS[0]));
    let halves = |value: u128| [value as u64, (value >> 64) as u64];
    for len in [200, 600, 1500, 8192, 16_384, 20_000, 40_000] {
        let mut message = vec![0; len];
        message[0] = 1;
        let (mut secrets, mut sums) = (halves(reference.hash(&message)).to_vec(), Vec::new());
        if len < 512 {
            // The columns of this message's dot product are the limbs of r², which is H of
            // eight bytes less 8·r.
            let p = u128::MAX >> 1;
            let times_8 = (reference.r << 3 | reference.r >> 124) & p;
            let squared = (reference.hash(&message[..8]) + p - times_8) % p;
            let limb = |bits: u32, i: u32| (squared >> (bits * i)) as u64 & ((1 << bits) - 1);
            secrets.extend(
                (0..5)
                    .map(|i| limb(26, i))
                    .chain((0..3).map(|i| limb(52, i))),
            );
        } else {
            sums.extend(message.chunks(8192).flat_map(|chunk| reference.sums(chunk)));
        }
        let check = &mut || _ = black_box(auth.verify(&message, &WRONG));
        let (mut left, sums_left) = (of_values(&secrets, check), of_values(&sums, check));
        // The portable kernel keeps its sums in general registers, and the compiler may spill one.
        // An array that was not wiped would leave 13.
        if sums_left.len() > usize::from(wegman::backend() == "portable") {
            left.extend(sums_left);
        }
        searches.expect_none(&format!("Authenticator::verify of {len} bytes"), left);
    }
}

/// A search that cannot find these finds nothing.
fn controls() {
    let left = from_key(None, |key| {
        black_box(&mut [u32::from(key.expose_secret()[0]); 8]);
    });
    assert!(left.len() >= 8, "the planted key was not found");
    let planted = 0x1234_5678_9abc_def0;
    let left = of_values(&[planted], &mut || _ = black_box(&mut [planted; 1]));
    assert!(!left.is_empty(), "the planted value was not found");
}

fn main() -> ExitCode {
    let mut searches = Searches::default();
    controls();
    set_up(&mut searches);
    one_shot(&mut searches);
    // At other levels the compiler copies these values as it passes them on.
    if std::env::args().any(|argument| argument == "opt-3") {
        expanded_key(&mut searches);
    }
    let Searches { clean, failed } = searches;
    println!(
        "{}: {clean} searches clean, {failed} not",
        wegman::backend()
    );
    ExitCode::from(u8::from(failed > 0))
}
