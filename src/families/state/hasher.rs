//! The public hasher, which owns its key.

use core::fmt;
use core::hash::Hasher;

use super::UniversalState;
use super::pairs::PairWriter;

/// The [`Hasher`] of a [`UniversalState`], which states its bound.
#[derive(Clone)]
pub struct UniversalHasher(pub(super) PairWriter<UniversalState>);

// The trait's own integer writes would use the platform's byte order and width.
macro_rules! forward_writes {
    ($($write:ident($value:ty)),*) => {$(
        #[inline(always)]
        fn $write(&mut self, value: $value) {
            self.0.$write(value);
        }
    )*};
}

/// Integers are written little-endian, and `usize` and `isize` as 64 bits, on every platform.
impl Hasher for UniversalHasher {
    forward_writes! {
        write(&[u8]), write_u8(u8), write_u16(u16), write_u32(u32), write_u64(u64),
        write_u128(u128), write_usize(usize), write_isize(isize)
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0.finish()
    }
}

impl fmt::Debug for UniversalHasher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UniversalHasher").finish_non_exhaustive()
    }
}
