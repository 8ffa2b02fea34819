//! A Rust value in memory that C owns.
//!
//! A context is a word for a seal, a gap, and the value at the next address that suits it. So C
//! need only align it to a word, as `malloc` does, although the vector kernels want 64 bytes.
//!
//! The seal is made of the context's address and its kind. It therefore fails in a context that is
//! zeroed, of another kind, or a copy, which could repeat a nonce or have the wrong gap.

use core::{marker::PhantomData, mem::MaybeUninit, ptr::NonNull};

use crate::status::Failure;

const WORD: usize = size_of::<usize>();

/// What a context holds. It owns nothing outside itself, so zeroing it does all that a drop would.
pub(crate) trait Content: Sized + 'static {
    /// Different for each type.
    const KIND: u8;
    /// The header's size for the context, which never changes.
    const SIZE: usize;
    /// The header's name for it.
    #[cfg(test)]
    const NAME: &str;
}

/// Gives `$content` the header's `$name`, with its two sizes.
macro_rules! content {
    ($content:ty: $name:expr, kind $kind:literal, sizes $small:literal $large:literal) => {
        impl $crate::context::Content for $content {
            const KIND: u8 = $kind;
            const SIZE: usize = match cfg!(any(target_arch = "arm", target_arch = "riscv32")) {
                true => $small,
                false => $large,
            };
            #[cfg(test)]
            const NAME: &str = $name;
        }
    };
}
pub(crate) use content;

/// The header's type for a `T`. It is only ever behind a raw pointer.
#[repr(C)]
pub(crate) struct Context<T> {
    seal: usize,
    content: PhantomData<T>,
}

/// A context's address, known to be aligned and not null.
pub(crate) struct Place<T>(NonNull<Context<T>>);

impl<T: Content> Place<T> {
    #[inline(always)]
    pub(crate) fn new(context: *const Context<T>) -> Result<Self, Failure> {
        const {
            let furthest_start = align_of::<T>().next_multiple_of(WORD);
            assert!(
                furthest_start + size_of::<T>() <= T::SIZE,
                "a type has outgrown its size in wegman.h"
            );
        }
        match NonNull::new(context.cast_mut()) {
            None => Err(Failure::Null),
            Some(context) if !context.is_aligned() => Err(Failure::Misaligned),
            Some(context) => Ok(Self(context)),
        }
    }

    /// Sets the context up, whatever it held.
    #[inline(always)]
    pub(crate) unsafe fn fill(self, content: T) {
        // SAFETY: the contract, and the content is written.
        unsafe { self.fill_in_place(|slot| _ = slot.write(content)) }
    }

    /// Sets the context up through `write`, which must initialise its slot. The slot is static
    /// only to `write`: by the contract, nothing uses a context after its memory is gone.
    #[inline(always)]
    pub(crate) unsafe fn fill_in_place(self, write: impl FnOnce(&'static mut MaybeUninit<T>)) {
        // SAFETY: by the contract `T::SIZE` bytes are writable, and `new` shows that both fit.
        unsafe {
            write(&mut *self.content().cast());
            (*self.0.as_ptr()).seal = self.seal();
        }
    }

    #[inline(always)]
    pub(crate) unsafe fn wipe(self) {
        // SAFETY: by the contract `T::SIZE` bytes are writable. They are initialised once zeroed.
        zeroize::optimization_barrier(unsafe {
            self.0.cast::<u8>().write_bytes(0, T::SIZE);
            NonNull::slice_from_raw_parts(self.0.cast::<u8>(), T::SIZE).as_ref()
        });
    }

    /// The seal that it should have. The constant is odd and the address even, so it is never 0.
    #[inline(always)]
    fn seal(&self) -> usize {
        self.0.addr().get() ^ (0x5745_0047 | usize::from(T::KIND) << 8)
    }

    #[inline(always)]
    fn content(&self) -> *mut T {
        let after_seal = self.0.as_ptr().wrapping_add(1).cast::<T>();
        after_seal.map_addr(|address| (address + align_of::<T>() - 1) & !(align_of::<T>() - 1))
    }
}

/// A context that held a `T` when it was last checked.
pub(crate) struct Live<T>(Place<T>);

impl<T: Content> Live<T> {
    #[inline(always)]
    pub(crate) unsafe fn new(context: *const Context<T>) -> Result<Self, Failure> {
        let place = Place::new(context)?;
        // SAFETY: it is aligned and not null, so by the contract it is readable.
        if unsafe { (*context).seal } != place.seal() {
            return Err(Failure::Context);
        }
        Ok(Self(place))
    }

    /// It must have been checked in this call, as for `get_mut`.
    #[inline(always)]
    pub(crate) unsafe fn get(&self) -> &T {
        // SAFETY: the seal shows that `fill` put a `T` there. By the contract nothing writes it.
        unsafe { &*self.0.content() }
    }

    #[inline(always)]
    pub(crate) unsafe fn get_mut(&mut self) -> &mut T {
        // SAFETY: as for `get`, and by the contract no other call has a non-const context.
        unsafe { &mut *self.0.content() }
    }

    #[inline(always)]
    pub(crate) fn as_ptr(&self) -> *mut T {
        self.0.content()
    }

    #[inline(always)]
    pub(crate) unsafe fn wipe(self) {
        // SAFETY: the contract.
        unsafe { self.0.wipe() }
    }
}

/// Exports `$wipe` for the context of a `$content`.
macro_rules! wipe_call {
    ($wipe:ident, $content:ty) => {
        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $wipe(
            context: *mut $crate::context::Context<$content>,
        ) -> core::ffi::c_int {
            // SAFETY: the contract.
            $crate::status::status(|| unsafe {
                $crate::context::Place::new(context)?.wipe();
                Ok(())
            })
        }
    };
}
pub(crate) use wipe_call;
