//! Example firmware: authenticates a reading, runs the fixed vectors and exits with the result.

#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use semihosting::{println, process::exit};
use wegman::{
    Error, Key, Nonce,
    coded::{Authenticator, Receiver, Sender},
};

/// Longer vectors would keep an emulator busy for minutes.
const LONGEST: usize = (1 << 20) + 1;

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` turns this into a `&'static mut`. Elsewhere, the crate `static_cell` gives one.
    static mut SLOT: MaybeUninit<Authenticator> = MaybeUninit::uninit();

    // A real device takes its key from provisioning, and counts its boots in flash so that no
    // nonce comes round again.
    let (key, boot_count) = (Key::from_bytes([7; 32]), 1);
    let auth = Authenticator::new_in(SLOT, &key);
    assert_eq!(
        send_a_reading(auth, boot_count),
        [Ok(()), Err(Error::Replayed)]
    );

    let (mut passed, mut failed) = (0, 0);
    for case in fixed_vectors::CASES
        .iter()
        .filter(|case| case.repeated_len <= LONGEST)
    {
        if case.passes() {
            passed += 1;
        } else {
            failed += 1;
            println!("{}: test {} failed", case.file, case.id);
        }
    }
    println!("{}: {passed} passed, {failed} failed", wegman::backend());
    exit(i32::from(failed > 0 || passed == 0))
}

/// Delivers one reading twice.
#[inline(never)]
fn send_a_reading(auth: &Authenticator, boot_count: u64) -> [Result<(), Error>; 2] {
    let first = Nonce::from_parts(boot_count, 0);
    let (nonce, tag) = Sender::starting_at(auth, first).tag(b"21.5 C");
    let mut receiver = Receiver::starting_at(auth, first);
    [(); 2].map(|()| receiver.verify(&nonce, b"21.5 C", &tag))
}
