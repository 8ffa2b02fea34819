//! A message's pieces, kept until it is whole.

use core::mem::MaybeUninit;

/// Up to `LEN` bytes. Only those in use are ever written, copied by `clone` or wiped on drop.
pub(crate) struct Waiting<const LEN: usize> {
    room: [MaybeUninit<u8>; LEN],
    len: usize,
}

impl<const LEN: usize> Waiting<LEN> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            room: [MaybeUninit::uninit(); LEN],
            len: 0,
        }
    }

    /// Adds `bytes` if they all fit, and says whether they did.
    #[inline]
    pub(crate) fn try_extend(&mut self, bytes: &[u8]) -> bool {
        let Some(room) = self.room[self.len..].get_mut(..bytes.len()) else {
            return false;
        };
        // SAFETY: `room` is as long as `bytes`, and overlaps no other borrow.
        unsafe {
            core::ptr::copy_nonoverlapping(bytes.as_ptr(), room.as_mut_ptr().cast(), bytes.len())
        };
        self.len += bytes.len();
        true
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        // SAFETY: `try_extend` has written the first `len`.
        unsafe { core::slice::from_raw_parts(self.room.as_ptr().cast(), self.len) }
    }
}

impl<const LEN: usize> Clone for Waiting<LEN> {
    #[inline]
    fn clone(&self) -> Self {
        let mut copy = Self::new();
        copy.try_extend(self.bytes());
        copy
    }
}

impl<const LEN: usize> Drop for Waiting<LEN> {
    #[inline]
    fn drop(&mut self) {
        self.room[..self.len].fill(MaybeUninit::new(0));
        zeroize::optimization_barrier(&self.room);
    }
}
