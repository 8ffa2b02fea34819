//! Painting the free stack, to see what a call does with it.

use core::{arch::asm, hint::black_box};

const PAINT: u32 = 0xa5c3_5a3c;
/// These 5.5 KiB are RAM that nothing else uses: there are no interrupts and no heap.
pub const WORDS: usize = 1408;

/// Paints, makes the call, and gives `see` each word with its depth in words. It must make no
/// call of its own, which would overwrite them.
#[inline(always)]
pub fn after(call: &mut dyn FnMut(), mut see: impl FnMut(usize, u32)) {
    let top: *mut u32;
    // SAFETY: this only reads the stack pointer.
    unsafe { asm!("mov {}, sp", out(reg) top, options(nomem, nostack)) };
    for depth in 1..WORDS + 1 {
        // SAFETY: see `WORDS`.
        unsafe { top.sub(depth).write_volatile(PAINT) };
    }
    black_box(call)();
    for depth in 1..WORDS + 1 {
        // SAFETY: as above.
        see(depth, unsafe { top.sub(depth).read_volatile() });
    }
}

/// The bytes down to the deepest word that `call` changes.
#[inline(never)]
pub fn used_by(call: &mut dyn FnMut()) -> usize {
    let mut deepest = 0;
    after(call, |depth, word| {
        if word != PAINT {
            deepest = depth;
        }
    });
    assert_ne!(deepest, WORDS);
    4 * deepest
}
