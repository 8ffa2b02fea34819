//! Values that the optimiser cannot see through, at no cost in instructions.
//!
//! Left alone, it regroups a long sum of products and keeps key rows from one block for the next.
//! Both run out of registers, and take up to three times as long. Nothing here is for security.

cfg_if::cfg_if! {
    if #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), target_pointer_width = "64", not(miri)))] {
        use core::arch::asm;

        /// `word`, computed by this point and held in a register.
        #[inline(always)]
        pub(crate) fn word(mut word: u64) -> u64 {
            // SAFETY: the assembly is empty.
            unsafe { asm!("/* {} */", inout(reg) word, options(nomem, nostack, preserves_flags)) };
            word
        }

        /// `value`, which must be in memory by this point and is read from there afresh.
        #[inline(always)]
        pub(crate) fn reference<T>(value: &T) -> &T {
            let mut pointer = core::ptr::from_ref(value);
            // SAFETY: the assembly is empty, so the pointer comes back as it was.
            unsafe {
                asm!("/* {} */", inout(reg) pointer, options(pure, readonly, nostack, preserves_flags));
                &*pointer
            }
        }
    } else {
        pub(crate) use core::convert::{identity as reference, identity as word};
    }
}
