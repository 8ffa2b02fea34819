//! Marks for `traces.py` to find in QEMU's log of instructions.

#![no_std]

use core::{fmt::Arguments, hint::black_box};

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
