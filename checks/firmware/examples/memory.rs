//! Prints the sizes of each MAC's types and the stack that its calls use, as `mac: name: bytes`.

#![no_std]
#![no_main]

use core::{fmt::Display, hint::black_box, mem::MaybeUninit};

use firmware::stack;
use semihosting::{println, process::exit};
use wegman::{Key, Nonce, Tag, coded, nonce_free};

static MESSAGE: [u8; 8300] = [7; 8300];
static KEY: Key = Key::from_bytes([7; 32]);
const NONCE: Nonce = Nonce::from_parts(1, 1);
const TAG: Tag = Tag::from_bytes([0; 16]);

macro_rules! mac_with_nonce {
    ($name:ident, $module:ident) => {
        #[inline(never)]
        fn $name() {
            use $module::{Authenticator, Receiver, Sender, Stream};
            let mac = stringify!($name);
            let auth = set_up(mac, Authenticator::new, Authenticator::new_in);
            println!("{mac}: Stream: {}", size_of::<Stream<&Authenticator>>());
            println!("{mac}: Sender: {}", size_of::<Sender<&Authenticator>>());
            println!("{mac}: Receiver: {}", size_of::<Receiver<&Authenticator>>());
            let mut sender = Sender::starting_at(auth, NONCE);
            deepest(mac, "tag", |message| auth.tag(&NONCE, message));
            deepest(mac, "verify", |message| {
                auth.verify(&NONCE, message, &TAG).is_ok()
            });
            deepest(mac, "Sender::tag", |message| sender.tag(message));
        }
    };
}

mac_with_nonce!(classic, wegman);
mac_with_nonce!(coded, coded);

#[inline(never)]
fn nonce_free() {
    use nonce_free::{Authenticator, Stream};
    let mac = "nonce_free";
    let auth = set_up(mac, Authenticator::new, Authenticator::new_in);
    println!("{mac}: Stream: {}", size_of::<Stream<&Authenticator>>());
    deepest(mac, "tag", |message| auth.tag(message));
    deepest(mac, "verify", |message| auth.verify(message, &TAG).is_ok());

    for (name, longest) in [("short one-shot", 511), ("one-shot", MESSAGE.len())] {
        let cut = |message: &[u8]| &MESSAGE[..message.len().min(longest)];
        deepest(mac, format_args!("{name} tag"), |message| {
            nonce_free::tag(&KEY, cut(message))
        });
        deepest(mac, format_args!("{name} verify"), |message| {
            nonce_free::verify(&KEY, cut(message), &TAG).is_ok()
        });
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    classic();
    coded();
    nonce_free();
    exit(0)
}

fn set_up<A>(
    mac: &str,
    new: impl Fn(&Key) -> A,
    new_in: impl Fn(&'static mut MaybeUninit<A>, &Key) -> &'static mut A,
) -> &'static A {
    println!("{mac}: Authenticator: {}", size_of::<A>());
    let used = stack::used_by(&mut || _ = black_box(&new(black_box(&KEY))));
    println!("{mac}: Stack for new: {used}");
    let mut auth = None;
    // SAFETY: the MAC before this one is done with the slot.
    let used = stack::used_by(&mut || auth = Some(&*new_in(unsafe { firmware::slot() }, &KEY)));
    println!("{mac}: Stack for new_in: {used}");
    auth.unwrap()
}

fn deepest<T>(mac: &str, name: impl Display, mut call: impl FnMut(&[u8]) -> T) {
    let uses = [0, 8, 32, 33, 300, 1024, 2500, 8300].map(|len| {
        let message = black_box(&MESSAGE[..len]);
        stack::used_by(&mut || _ = black_box(&call(message)))
    });
    let most = uses.into_iter().fold(0, usize::max);
    println!("{mac}: Stack for {name}: {most}");
}
