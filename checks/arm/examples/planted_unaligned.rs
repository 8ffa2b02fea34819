//! The control for the machine that faults on an unaligned load.

#![no_std]
#![no_main]

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    #[cfg(target_arch = "aarch64")]
    // SAFETY: the message is one vector long. The fault ends the program.
    unsafe {
        core::arch::asm!("ldr q0, [{}]", in(reg) arm::message(16).as_ptr(), out("v0") _);
    }
    0
}
