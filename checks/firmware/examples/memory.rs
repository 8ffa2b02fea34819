//! Prints the sizes of each MAC's types and the stack that its calls use, as `mac: name: bytes`.

#![no_std]
#![no_main]

use core::{arch::asm, hint::black_box, mem::MaybeUninit};

use semihosting::{println, process::exit};
use wegman::{Key, Nonce, Tag, coded, nonce_free};

static MESSAGE: [u8; 8300] = [7; 8300];
const NONCE: Nonce = Nonce::from_parts(1, 1);
const TAG: Tag = Tag::from_bytes([0; 16]);

macro_rules! mac_with_nonce {
    ($name:ident, $module:ident) => {
        #[inline(never)]
        fn $name() {
            use $module::{Authenticator, Receiver, Sender, Stream};
            let (mac, mut place) = (stringify!($name), MaybeUninit::uninit());
            let auth = set_up(mac, &mut place, Authenticator::new);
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
    let (mac, mut place) = ("nonce_free", MaybeUninit::uninit());
    let auth = set_up(mac, &mut place, Authenticator::new);
    println!("{mac}: Stream: {}", size_of::<Stream<&Authenticator>>());
    deepest(mac, "tag", |message| auth.tag(message));
    deepest(mac, "verify", |message| auth.verify(message, &TAG).is_ok());
}

#[cortex_m_rt::entry]
fn main() -> ! {
    classic();
    coded();
    nonce_free();
    exit(0)
}

fn set_up<'p, A>(mac: &str, place: &'p mut MaybeUninit<A>, new: impl Fn(&Key) -> A) -> &'p A {
    let key = Key::from_bytes([7; 32]);
    let stack = stack_use(&mut |_| _ = place.write(new(black_box(&key))), &[]);
    println!("{mac}: Authenticator: {}", size_of::<A>());
    println!("{mac}: Stack for key set-up: {stack}");
    // SAFETY: the closure above has run, and wrote it.
    unsafe { black_box(place).assume_init_ref() }
}

fn deepest<T>(mac: &str, name: &str, mut call: impl FnMut(&[u8]) -> T) {
    let call = &mut |message: &[u8]| _ = black_box(&call(message));
    let uses = [0, 8, 32, 33, 300, 1024, 2500, 8300].map(|len| stack_use(call, &MESSAGE[..len]));
    println!(
        "{mac}: Stack for {name}: {}",
        uses.into_iter().fold(0, usize::max)
    );
}

/// Paints the free stack, makes the call, and finds the deepest word that has changed.
#[inline(never)]
fn stack_use(call: &mut dyn FnMut(&[u8]), message: &[u8]) -> usize {
    const PAINT: u32 = 0xa5c3_5a3c;
    const WORDS: usize = 2048;
    let top: *mut u32;
    // SAFETY: this only reads the stack pointer.
    unsafe { asm!("mov {}, sp", out(reg) top, options(nomem, nostack)) };
    // SAFETY: these 8 KiB are RAM that nothing else uses: there are no interrupts and no heap.
    (1..=WORDS).for_each(|depth| unsafe { top.sub(depth).write_volatile(PAINT) });
    black_box(call)(black_box(message));
    // SAFETY: as above.
    let deepest = (1..=WORDS).rfind(|&depth| unsafe { top.sub(depth).read_volatile() } != PAINT);
    assert_ne!(deepest, Some(WORDS));
    4 * deepest.unwrap_or(0)
}
