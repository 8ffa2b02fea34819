//! Joining a message's parts in whole vectors. A load from ordinary copies would span several
//! stores, and so wait until all earlier work is done.

use core::mem::MaybeUninit;

use super::Avx512;
use crate::arch::{ROW_LEN, memory::PAGE_LEN, opaque, x86::intrinsics::*};

impl Avx512 {
    /// Writes `parts` end to end into `rows` and returns their length, unless they do not fit or
    /// one lies where masked loads are slow.
    #[inline(always)]
    pub(in crate::arch) fn join(
        self,
        parts: &[&[u8]],
        rows: &mut [MaybeUninit<[u8; ROW_LEN]>],
    ) -> Option<usize> {
        // SAFETY: `self` proves the features.
        unsafe { join(parts, rows) }
    }
}

#[target_feature(enable = "avx512f,avx512bw,bmi2")]
fn join(parts: &[&[u8]], rows: &mut [MaybeUninit<[u8; ROW_LEN]>]) -> Option<usize> {
    let (mut len, mut open) = (0, _mm512_setzero_si512());
    for part in parts.iter().filter(|part| !part.is_empty()) {
        let (first, fill) = (len / ROW_LEN, len % ROW_LEN);
        let (head, rest) = part.split_at(part.len().min(ROW_LEN - fill));
        let (whole, tail) = rest.as_chunks::<ROW_LEN>();
        let (row, rows) = rows.get_mut(first..)?.split_first_mut()?;
        open = insert(open, fill, head)?;
        store(row, open);
        let (copies, rows) = rows.split_at_mut_checked(whole.len())?;
        for (copy, row) in copies.iter_mut().zip(whole) {
            // SAFETY: `row` is one vector long.
            store(copy, unsafe { _mm512_loadu_si512(row.as_ptr().cast()) });
            // Or the compiler would call `memcpy` after all.
            opaque::word(0);
        }
        if !tail.is_empty() {
            open = insert(_mm512_setzero_si512(), 0, tail)?;
            store(rows.first_mut()?, open);
        }
        len += part.len();
    }
    Some(len)
}

/// `row`, with `bytes` from `place` on. There must be at least one, and room for all.
#[target_feature(enable = "avx512f,avx512bw,bmi2")]
#[inline]
fn insert(row: __m512i, place: usize, bytes: &[u8]) -> Option<__m512i> {
    let start = bytes.as_ptr().wrapping_sub(place);
    let present = u64::MAX >> (ROW_LEN - bytes.len()) << place;
    // SAFETY: the mask selects `bytes` only, and a masked load neither reads nor faults on the rest.
    (start.addr() % PAGE_LEN <= PAGE_LEN - ROW_LEN)
        .then(|| unsafe { _mm512_mask_loadu_epi8(row, present, start.cast()) })
}

#[target_feature(enable = "avx512f")]
#[inline]
fn store(row: &mut MaybeUninit<[u8; ROW_LEN]>, bytes: __m512i) {
    // SAFETY: `row` is one vector long.
    unsafe { _mm512_storeu_si512(row.as_mut_ptr().cast(), bytes) }
}
