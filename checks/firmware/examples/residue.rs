//! Prints how many words of the dead stack depend on the key after each call, as `name: words`.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::stack;
use semihosting::{println, process::exit};
use wegman::{Key, Tag, coded, nonce_free};

static MESSAGE: [u8; 8300] = [7; 8300];
const WRONG: Tag = Tag::from_bytes([0; 16]);

#[cortex_m_rt::entry]
fn main() -> ! {
    search("planted secret", |key| [key.expose_secret()[0]; 32]);
    macro_rules! set_up {
        ($($name:literal $mac:ty),*) => {$(
            search(concat!($name, " new"), <$mac>::new);
            // SAFETY: no result outlives its search.
            search(concat!($name, " new_in"), |key| <$mac>::new_in(unsafe { firmware::slot() }, key));
        )*};
    }
    set_up!(
        "classic" wegman::Authenticator,
        "coded" coded::Authenticator,
        "nonce_free" nonce_free::Authenticator
    );
    search("derive", |key| key.derive(b"a sixteen b labl"));
    search("derive_for", |key| key.derive_for(&MESSAGE[..40]));
    for len in [0, 8, 200, 511, 512, 1500, 8300] {
        search("one-shot verify", |key| {
            nonce_free::verify(key, &MESSAGE[..len], &WRONG)
        });
    }
    exit(0)
}

#[inline(never)]
fn search<T>(name: &str, call: impl Fn(&Key) -> T) {
    /// Half of each word, for want of RAM.
    static mut SEEN: [u16; stack::WORDS] = [0; _];
    static mut KEY: Key = Key::from_bytes([0; 32]);

    /// The number of words that differ from the last run's. The key goes through memory, so that
    /// no register that the call saves depends on it.
    #[inline(never)]
    fn changed_by(call: &mut dyn FnMut()) -> usize {
        let (seen, mut changed) = ((&raw mut SEEN).cast::<u16>(), 0);
        stack::after(call, |depth, word| {
            let folded = (word ^ word >> 15) as u16;
            // SAFETY: there is one thread, and a depth is from 1 to the array's length.
            changed += usize::from(unsafe { seen.add(depth - 1).replace(folded) } != folded);
        });
        changed
    }
    #[inline(never)]
    fn set_key(byte: u8) {
        // SAFETY: there is one thread, and no call is under way.
        unsafe { KEY = Key::from_bytes([byte; 32]) };
    }

    // SAFETY: the key changes only between calls.
    let call = &mut || _ = black_box(&call(unsafe { &*black_box(&raw const KEY) }));
    set_key(0x5a);
    black_box(changed_by(call));
    set_key(0xc3);
    let changed = changed_by(call);
    println!("{name}: {changed}");
}
