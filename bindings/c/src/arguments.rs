//! C's pointers, checked. A call takes all of its arguments before it changes anything.

use core::{ffi::c_void, ptr::NonNull, slice};

use wegman::{Key, Nonce, Tag};

use crate::status::Failure;

pub(crate) type KeyBytes = [u8; Key::LEN];
pub(crate) type NonceBytes = [u8; Nonce::LEN];
pub(crate) type TagBytes = [u8; Tag::LEN];

/// A key, nonce, tag or label. By value it would sit at an odd offset in the `Result`, and be
/// loaded in five pieces.
#[inline(always)]
pub(crate) unsafe fn array<'a, const N: usize>(
    pointer: *const [u8; N],
) -> Result<&'a [u8; N], Failure> {
    // SAFETY: by the contract it is null or readable, and bytes need no alignment.
    unsafe { pointer.as_ref() }.ok_or(Failure::Null)
}

#[inline(always)]
pub(crate) unsafe fn bytes<'a>(pointer: *const c_void, length: usize) -> Result<&'a [u8], Failure> {
    let start = start(pointer.cast_mut(), length)?;
    // SAFETY: `start` has checked all but that they are readable, which is the contract.
    Ok(unsafe { slice::from_raw_parts(start.as_ptr(), length) })
}

#[inline(always)]
pub(crate) unsafe fn bytes_mut<'a>(
    pointer: *mut c_void,
    length: usize,
) -> Result<&'a mut [u8], Failure> {
    let start = start(pointer, length)?;
    // SAFETY: `start` has checked all but that they are this call's to write, which is the contract.
    Ok(unsafe { slice::from_raw_parts_mut(start.as_ptr(), length) })
}

/// Where a slice of `length` bytes may start.
#[inline(always)]
fn start(pointer: *mut c_void, length: usize) -> Result<NonNull<u8>, Failure> {
    if isize::try_from(length).is_err() {
        return Err(Failure::Length);
    }
    match NonNull::new(pointer.cast()) {
        Some(start) => Ok(start),
        None if length == 0 => Ok(NonNull::dangling()),
        None => Err(Failure::Null),
    }
}

/// Where a result goes. It is no reference, since it may be uninitialised or overlap an input.
pub(crate) struct Output<T>(NonNull<T>);

impl<T: Copy> Output<T> {
    #[inline(always)]
    pub(crate) fn new(pointer: *mut T) -> Result<Self, Failure> {
        NonNull::new(pointer).map(Self).ok_or(Failure::Null)
    }

    /// No input may be read after this.
    #[inline(always)]
    pub(crate) unsafe fn write(self, result: T) {
        // SAFETY: it is not null, so by the contract it is writable.
        unsafe { self.0.write_unaligned(result) }
    }
}
