//! Prints the sizes of the main MAC's types and the stack that its calls use, as `name: bytes`.

#![no_std]
#![no_main]

use core::{arch::asm, hint::black_box, mem::MaybeUninit};

use semihosting::{println, process::exit};
use wegman::{Authenticator, Key, Nonce, Receiver, Sender, Stream};

static MESSAGE: [u8; 2500] = [7; 2500];

#[cortex_m_rt::entry]
fn main() -> ! {
    println!("Authenticator: {}", size_of::<Authenticator>());
    println!("Stream: {}", size_of::<Stream<&Authenticator>>());
    println!("Sender: {}", size_of::<Sender<&Authenticator>>());
    println!("Receiver: {}", size_of::<Receiver<&Authenticator>>());

    let (key, nonce) = (Key::from_bytes([7; 32]), Nonce::from_parts(1, 1));
    let mut place = MaybeUninit::uninit();
    let set_up = stack_use(
        &mut |_| _ = place.write(Authenticator::new(black_box(&key))),
        &[],
    );
    println!("Stack for key set-up: {set_up}");

    // SAFETY: the closure above has run, and wrote it.
    let auth = unsafe { black_box(&place).assume_init_ref() };
    let tag = auth.tag(&nonce, &MESSAGE);
    let mut sender = Sender::starting_at(auth, nonce);
    let deepest = |call: &mut dyn FnMut(&[u8])| {
        let uses = [0, 8, 32, 33, 1024, 2500].map(|len| stack_use(call, &MESSAGE[..len]));
        uses.into_iter().fold(0, usize::max)
    };
    println!(
        "Stack for tag: {}",
        deepest(&mut |message| _ = black_box(&auth.tag(&nonce, message)))
    );
    println!(
        "Stack for verify: {}",
        deepest(&mut |message| _ = black_box(auth.verify(&nonce, message, &tag).is_ok()))
    );
    println!(
        "Stack for Sender::tag: {}",
        deepest(&mut |message| _ = black_box(&sender.tag(message)))
    );
    exit(0)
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
