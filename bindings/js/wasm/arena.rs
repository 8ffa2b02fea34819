//! The allocator, which only tokens use. It hands out the bytes of one array in order, and takes
//! them back all at once.
//!
//! An issuer is the first thing in the array, and is followed by all that it owns. So those bytes
//! are its slot, and its pointers are good whenever JavaScript has put them back.

use core::{
    alloc::{GlobalAlloc, Layout},
    cell::{Cell, UnsafeCell},
    ptr,
};

/// An issuer with a purpose of 64 KiB, and the bytes and the text of the longest token.
const LEN: usize = (8 + 64 + 48 + 64) << 10;

#[repr(C, align(64))]
pub(crate) struct Arena {
    bytes: UnsafeCell<[u8; LEN]>,
    used: Cell<usize>,
}

// SAFETY: the module's memory is not shared, so it has one thread.
unsafe impl Sync for Arena {}

#[global_allocator]
pub(crate) static ARENA: Arena = Arena {
    bytes: UnsafeCell::new([0; LEN]),
    used: Cell::new(0),
};

impl Arena {
    pub(crate) fn start(&self) -> *mut u8 {
        self.bytes.get().cast()
    }

    pub(crate) fn used(&self) -> usize {
        self.used.get()
    }

    /// Takes back all but the first `len` bytes.
    ///
    /// # Safety
    ///
    /// Nothing that was allocated beyond them may be used again.
    pub(crate) unsafe fn keep_only(&self, len: usize) {
        self.used.set(len);
    }
}

// SAFETY: each block is aligned, lies inside the array, and starts beyond all that are in use.
unsafe impl GlobalAlloc for Arena {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let offset = self.used().next_multiple_of(layout.align());
        if layout.align() > align_of::<Self>() || layout.size() > LEN.saturating_sub(offset) {
            return ptr::null_mut();
        }
        self.used.set(offset + layout.size());
        self.start().wrapping_add(offset)
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}
