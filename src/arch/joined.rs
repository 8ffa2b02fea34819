use core::mem::MaybeUninit;

/// Copies `parts` end to end into `buffer`, if they fit. Clearing the buffer first would take as
/// long again.
#[inline]
pub(crate) fn joined<'b>(parts: &[&[u8]], buffer: &'b mut [MaybeUninit<u8>]) -> Option<&'b [u8]> {
    let mut len = 0;
    for part in parts {
        let room = buffer[len..].get_mut(..part.len())?;
        // SAFETY: `room` is as long as `part`, and a mutable slice overlaps no other.
        unsafe {
            core::ptr::copy_nonoverlapping(part.as_ptr(), room.as_mut_ptr().cast(), part.len())
        };
        len += part.len();
    }
    // SAFETY: the first `len` bytes have just been written.
    Some(unsafe { core::slice::from_raw_parts(buffer.as_ptr().cast(), len) })
}
