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
    } else if #[cfg(all(target_arch = "arm", not(miri)))] {
        pub(crate) use core::convert::identity as reference;

        /// `word`, computed by this point and held in two registers.
        #[inline(always)]
        pub(crate) fn word(word: u64) -> u64 {
            let (mut low, mut high) = (word as u32, (word >> 32) as u32);
            // SAFETY: the assembly is empty.
            unsafe {
                core::arch::asm!("/* {} {} */", inout(reg) low, inout(reg) high, options(pure, nomem, nostack, preserves_flags));
            }
            u64::from(high) << 32 | u64::from(low)
        }
    } else {
        pub(crate) use core::convert::{identity as reference, identity as word};
    }
}

/// The wrapping sum of `words`, which the optimiser would otherwise load as a vector and shuffle.
#[cfg(target_feature = "sse2")]
#[inline(always)]
pub(super) fn scalar_sum<const N: usize>(words: &[u64; N]) -> u64 {
    let mut sum = 0u64;
    for next in words {
        sum = word(sum.wrapping_add(*next));
    }
    sum
}

/// On 32-bit Arm, keeps `value` in memory. Its few registers are better spent on other things.
#[inline(always)]
pub(crate) fn spill<T>(_value: &mut T) {
    #[cfg(all(target_arch = "arm", not(miri)))]
    // SAFETY: the assembly is empty.
    unsafe {
        core::arch::asm!("/* {} */", in(reg) core::ptr::from_mut(_value), options(nostack, preserves_flags));
    }
}
