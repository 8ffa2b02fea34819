//! What the programs share: a way into `main` on bare metal, and the messages.

#![no_std]

#[cfg(not(target_os = "none"))]
extern crate std;

use core::hint::black_box;

pub use probe::probe;

pub const KEY: [u8; 32] = [7; 32];
pub const LENGTHS: &[usize] = if cfg!(target_arch = "aarch64") {
    &[27, 64, 256, 1500, 8 << 10, LONGEST]
} else {
    &[64, 1500]
};
const LONGEST: usize = 16 << 10;

#[repr(align(16))]
struct Aligned([u8; LONGEST + 1]);

static MEMORY: Aligned = Aligned([9; _]);

/// A message at an odd address.
pub fn message(len: usize) -> &'static [u8] {
    black_box(&MEMORY.0[1..][..len])
}

pub fn aligned_message(len: usize) -> &'static [u8] {
    black_box(&MEMORY.0[..len])
}

// For QEMU's `virt` machine. It turns on NEON, and a fault for every unaligned access, which ends
// the program with status 3.
#[cfg(all(target_arch = "aarch64", target_os = "none"))]
core::arch::global_asm!(
    "
    .global _start
    _start:
        mov x0, #0x44000000
        mov sp, x0
        mov x0, #(3 << 20)
        msr cpacr_el1, x0
        adr x0, 1f
        msr vbar_el1, x0
        mrs x0, sctlr_el1
        orr x0, x0, #2
        msr sctlr_el1, x0
        isb
        bl main
        b {exit}
    .balign 2048
    1:  .skip 0x200
        mov w0, #3
        b {exit}
    ",
    exit = sym exit,
);

#[cfg(target_arch = "riscv32")]
core::arch::global_asm!(".global _start", "_start: call main", "tail {}", sym exit);

#[cfg(target_os = "none")]
extern "C" fn exit(status: i32) -> ! {
    semihosting::process::exit(status)
}
