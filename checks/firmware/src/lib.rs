//! What the programs share: marks for `check.py` to find in QEMU's instruction log, a slot for a
//! key, and a painted stack.

#![no_std]

pub mod stack;

use core::{fmt::Arguments, hint::black_box, mem::MaybeUninit};

/// One static slot for each MAC's key in turn. A Cortex-M0 has no RAM for three.
///
/// # Safety
///
/// Nothing from an earlier call may still be in use.
pub unsafe fn slot<A>() -> &'static mut MaybeUninit<A> {
    const WORDS: usize = 280;
    static mut SLOT: [u64; WORDS] = [0; WORDS];
    const { assert!(size_of::<A>() <= 8 * WORDS && align_of::<A>() <= 8) };
    // SAFETY: an `A` fits, and the caller promises that this is the only reference.
    unsafe { &mut *(&raw mut SLOT).cast() }
}

/// Prints `name`, and runs `work` between two marks.
#[inline(never)]
pub fn probe(name: Arguments<'_>, work: &mut dyn FnMut()) {
    semihosting::println!("{name}");
    let work = black_box(work);
    probe_start();
    work();
    probe_stop();
}

#[unsafe(no_mangle)]
#[inline(never)]
fn probe_start() {
    black_box(1);
}

#[unsafe(no_mangle)]
#[inline(never)]
fn probe_stop() {
    black_box(2);
}
