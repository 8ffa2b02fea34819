//! Wiping the whole of a value.

use core::{
    mem::MaybeUninit,
    ops::{Deref, DerefMut},
};

/// An expanded key, whose padding is wiped on drop as well as its fields.
///
/// Aligning for vectors leaves gaps of up to 63 bytes. A value is built on the stack where key
/// material has just been, and a move copies its gaps along, out of reach of any field's own drop.
///
/// `T` must own nothing outside itself. Its own drop would only wipe it again, and is not run.
pub(crate) struct Scrubbed<T>(MaybeUninit<T>);

impl<T> Scrubbed<T> {
    #[inline(always)]
    pub(crate) const fn new(value: T) -> Self {
        Self(MaybeUninit::new(value))
    }
}

impl<T> Deref for Scrubbed<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: `new` initialised it, and only `drop` undoes that.
        unsafe { self.0.assume_init_ref() }
    }
}

impl<T> DerefMut for Scrubbed<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as for `deref`.
        unsafe { self.0.assume_init_mut() }
    }
}

impl<T: Clone> Clone for Scrubbed<T> {
    fn clone(&self) -> Self {
        Self::new(T::clone(self))
    }
}

impl<T> Drop for Scrubbed<T> {
    fn drop(&mut self) {
        // SAFETY: a `MaybeUninit` may hold any bytes, so the zeros are never taken for a `T`.
        unsafe { super::wipe::zero(&mut self.0) };
    }
}
