//! Input of any length, as JavaScript lays it out.

use core::slice;

/// # Safety
///
/// `len` bytes from `start` must stay as they are until the export returns.
pub(crate) unsafe fn bytes<'a>(start: *const u8, len: usize) -> &'a [u8] {
    // SAFETY: the caller's promise. Input is never at address 0, where the stack ends.
    unsafe { slice::from_raw_parts(start, len) }
}

/// # Safety
///
/// As for [`bytes`], and JavaScript must have written a string there, which it does as UTF-8.
pub(crate) unsafe fn text<'a>(start: *const u8, len: usize) -> &'a str {
    // SAFETY: the caller's promise.
    unsafe { str::from_utf8_unchecked(bytes(start, len)) }
}

/// A field's entry in a table.
#[repr(C)]
pub(crate) struct Field {
    start: *const u8,
    len: usize,
}

/// Rewrites a table as slices, whose own layout Rust does not promise.
///
/// # Safety
///
/// `table` must have `count` entries that nothing else uses, each of them fit for [`bytes`].
pub(crate) unsafe fn fields<'a>(table: *mut Field, count: usize) -> &'a [&'a [u8]] {
    const {
        assert!(size_of::<Field>() == size_of::<&[u8]>());
        assert!(align_of::<Field>() == align_of::<&[u8]>());
    };
    let slices = table.cast::<&[u8]>();
    for index in 0..count {
        // SAFETY: the entry is in the table, and a slice takes exactly its place.
        unsafe {
            let Field { start, len } = table.add(index).read();
            slices.add(index).write(bytes(start, len));
        }
    }
    // SAFETY: all of them have just been written.
    unsafe { slice::from_raw_parts(slices, count) }
}
