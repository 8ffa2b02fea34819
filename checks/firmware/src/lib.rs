//! What the programs share: probes, a slot for a key, and a painted stack.

#![no_std]

pub mod stack;

use core::mem::MaybeUninit;

pub use probe::probe;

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
