//! Values that the optimiser cannot see through, at little or no cost in instructions.
//!
//! Left alone, it regroups a long sum of products and keeps key rows from one block for the next.
//! Both run out of registers, and take up to three times as long. Only [`carry`] is for security.

use super::secret::{Blank, wipe};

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
        pub(crate) use {arm32::word, core::convert::identity as reference};
    }
}

/// A secret carry as a number. On AArch64 the compiler would take its addition for a choice between
/// two sums, and in a loop make that choice with a branch.
#[inline(always)]
pub(crate) fn carry(carry: bool) -> u64 {
    if cfg!(target_arch = "aarch64") {
        word(carry.into())
    } else {
        carry.into()
    }
}

/// The wrapping sum of `words`, which the optimiser would otherwise load as a vector and shuffle.
#[cfg(target_feature = "sse2")]
#[inline(always)]
pub(in crate::arch) fn scalar_sum<const N: usize>(words: &[u64; N]) -> u64 {
    let mut sum = 0u64;
    for next in words {
        sum = word(sum.wrapping_add(*next));
    }
    sum
}

/// `value`, as the base of the addresses within it. In a WebAssembly loop the optimiser would
/// compute each one apart, although a load can add a constant for nothing.
#[inline(always)]
pub(crate) fn base<T>(value: &T) -> &T {
    if cfg!(all(target_arch = "wasm32", target_feature = "simd128")) {
        core::hint::black_box(value)
    } else {
        value
    }
}

/// Keeps `value` in memory, on the targets whose registers are better spent on other things.
#[inline(always)]
pub(in crate::arch) fn spill<T>(value: &mut T) {
    if cfg!(target_arch = "wasm32") {
        // It has no inline assembly.
        core::hint::black_box(value);
    } else {
        arm32::spill(value);
    }
}

/// A secret that is wiped on drop, on the targets where [`spill`] keeps it in memory.
pub(in crate::arch) struct Spilled<'a, T: Blank>(pub(in crate::arch) &'a mut T);

impl<T: Blank> Drop for Spilled<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if cfg!(any(target_arch = "wasm32", target_arch = "arm")) {
            wipe(self.0);
        }
    }
}

/// `value`, copied in line on 32-bit Arm, where `memcpy` or `memset` takes several times as long.
#[inline(always)]
pub(crate) fn copy<T: Copy>(value: &T) -> T {
    if cfg!(not(target_arch = "arm")) {
        return *value;
    }
    // SAFETY: a reference is valid for reads.
    unsafe { core::ptr::read_volatile(value) }
}

/// For 32-bit Arm, whose registers hold only six 64-bit words. Elsewhere these change nothing.
pub(in crate::arch) mod arm32 {
    macro_rules! empty_assembly {
        ($($arguments:tt)*) => {
            // SAFETY: every use below has at most a comment for its assembly.
            #[cfg(all(target_arch = "arm", not(miri)))]
            unsafe { core::arch::asm!($($arguments)*, options(nostack, preserves_flags)) };
        };
    }

    /// `word`, computed by this point and held in two registers.
    #[inline(always)]
    pub(crate) fn word(word: u64) -> u64 {
        if cfg!(not(target_arch = "arm")) {
            return word;
        }
        #[allow(unused_mut, reason = "only the assembly needs it")]
        let (mut low, mut high) = (word as u32, (word >> 32) as u32);
        empty_assembly!("/* {} {} */", inout(reg) low, inout(reg) high, options(nomem));
        u64::from(high) << 32 | u64::from(low)
    }

    #[inline(always)]
    pub(super) fn spill<T>(_value: &mut T) {
        empty_assembly!("/* {} */", in(reg) core::ptr::from_mut(_value));
    }

    /// No load or store moves past this, so what was [spilled](super::spill) is written back.
    #[inline(always)]
    pub(in crate::arch) fn fence() {
        empty_assembly!("");
    }
}
