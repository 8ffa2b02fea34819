//! Writing zeros that the compiler may not leave out: over a value, and over the dead stack.

use core::mem::MaybeUninit;

use super::secret::Blank;
use crate::arch::tuning;

/// Does `work` in a stack frame of its own, and then wipes the `DEPTH` bytes below the caller's.
///
/// That takes in what the compiler spilled or copied, which no drop can reach. `DEPTH` is from
/// [`tuning::depth`], and the result must be no secret or go straight to its place.
#[inline(always)]
pub(crate) fn wiping_stack<const DEPTH: usize, T>(work: impl FnOnce() -> T) -> T {
    // Both are done on drop: a statement after a call would have the result copied on its way.
    let _afterwards = OnDrop(wipe_stack::<DEPTH>);
    tuning::apart(
        #[inline(always)]
        move || {
            let _afterwards = OnDrop(clear_scratch_registers);
            work()
        },
    )
}

struct OnDrop<F: Fn()>(F);

impl<F: Fn()> Drop for OnDrop<F> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0();
    }
}

/// These targets' functions make room on the stack by pushing a register, whatever it holds.
#[inline(always)]
fn clear_scratch_registers() {
    #[allow(unused_macros, reason = "other targets have no such habit")]
    macro_rules! clear {
        ($($register:tt)*) => {
            // SAFETY: the assembly is empty.
            unsafe { core::arch::asm!("", $(in($register) 0usize,)* options(nostack, preserves_flags)) }
        };
    }
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    clear!("rax" "rcx" "rdx" "rsi" "rdi" "r8" "r9" "r10" "r11");
    #[cfg(all(target_arch = "x86", not(miri)))]
    clear!("eax" "ecx" "edx");
    #[cfg(all(target_arch = "arm", not(miri)))]
    clear!("r0" "r1" "r2" "r3");
}

#[inline(never)]
fn wipe_stack<const DEPTH: usize>() {
    #[repr(align(4))]
    struct Frames<const DEPTH: usize>(#[allow(dead_code, reason = "only written")] [u8; DEPTH]);
    // SAFETY: a `MaybeUninit` may hold any bytes.
    unsafe { zero(&mut MaybeUninit::<Frames<DEPTH>>::uninit()) };
}

/// For a result that would be copied on its way into a `Secret`.
#[inline(always)]
pub(crate) fn wipe<T: Blank>(value: &mut T) {
    // SAFETY: zeros are a `T`, namely `T::BLANK`.
    unsafe { zero(value) };
}

/// # Safety
///
/// Zeros must be a `T`.
#[inline(always)]
pub(super) unsafe fn zero<T>(value: &mut T) {
    let start = core::ptr::from_mut(value);
    if const { tuning::SLOW_MEMSET && align_of::<T>() >= 4 } {
        // SAFETY: the value is aligned to a word, and so a whole number of them.
        unsafe { zero_words(start.cast(), size_of::<T>() / 4) };
    } else {
        // SAFETY: a reference is valid for writes.
        unsafe { start.write_bytes(0, 1) };
    }
    zeroize::optimization_barrier(value);
}

/// # Safety
///
/// `count` words from `next` on must be valid for writes.
#[inline(never)]
unsafe fn zero_words(mut next: *mut u32, mut count: usize) {
    // Spelled out, since nothing is unrolled when optimising for size.
    macro_rules! zero_next {
        ($count:literal: $($i:literal)*) => {
            while count >= $count {
                // SAFETY: these words are taken off `count`. Volatile writes do not become `memset`.
                unsafe {
                    $(next.add($i).write_volatile(0);)*
                    (next, count) = (next.add($count), count - $count);
                }
            }
        };
    }
    zero_next!(8: 0 1 2 3 4 5 6 7);
    zero_next!(1: 0);
}

#[test]
fn just_the_words_asked_for_are_zeroed() {
    for count in 0..=26 {
        let mut words = [7; 28];
        // SAFETY: there are 27 words from the second on.
        unsafe { zero_words(words.as_mut_ptr().add(1), count) };
        let expected = core::array::from_fn(|i| if (1..=count).contains(&i) { 0 } else { 7 });
        assert_eq!(words, expected);
    }
}
