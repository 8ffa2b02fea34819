//! Copying a message's parts end to end.

use core::mem::MaybeUninit;

use crate::arch::{Backend, ROW_LEN, tuning::RowAlignment};

/// Room for `ROWS` rows. Clearing it first would take as long as the copy.
pub(crate) struct JoinBuffer<const ROWS: usize>([MaybeUninit<[u8; ROW_LEN]>; ROWS], RowAlignment);

impl<const ROWS: usize> JoinBuffer<ROWS> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self([MaybeUninit::uninit(); ROWS], RowAlignment::NEW)
    }

    /// `parts` end to end, if they fit.
    #[inline]
    pub(crate) fn join(&mut self, backend: Backend, parts: &[&[u8]]) -> Option<&[u8]> {
        let len = (backend.join(parts, &mut self.0)).or_else(|| self.copy(parts))?;
        // SAFETY: the first `len` bytes have just been written.
        Some(unsafe { core::slice::from_raw_parts(self.0.as_ptr().cast(), len) })
    }

    #[inline]
    fn copy(&mut self, parts: &[&[u8]]) -> Option<usize> {
        let mut len = 0;
        for part in parts {
            if part.len() > ROWS * ROW_LEN - len {
                return None;
            }
            // SAFETY: `part` fits after the first `len` bytes, and `self` overlaps no other borrow.
            unsafe {
                let room = self.0.as_mut_ptr().cast::<u8>().add(len);
                core::ptr::copy_nonoverlapping(part.as_ptr(), room, part.len());
            }
            len += part.len();
        }
        Some(len)
    }
}

/// Parts that start and end at every place in a row, and against pages that cannot be read.
#[cfg(all(test, unix))]
#[test]
fn every_backend_joins_as_concat_does() {
    let memory = crate::arch::guarded(2 * super::PAGE_LEN);
    let places =
        |len| [0, 1000, super::PAGE_LEN - 70, memory.len() - len].map(|at| &memory[at..][..len]);
    for backend in Backend::available() {
        for (first, second) in (0..=130).flat_map(|a| [0, 1, 63, 64, 65, 126, 200].map(|b| (a, b)))
        {
            for (a, b) in places(first)
                .into_iter()
                .flat_map(|a| places(second).map(|b| (a, b)))
            {
                let parts = [a, &[], b, &memory[2000..2003]];
                let expected = parts.concat();
                let expected = (expected.len() <= 4 * ROW_LEN).then_some(&expected[..]);
                assert_eq!(JoinBuffer::<4>::new().join(backend, &parts), expected);
            }
        }
    }
}
