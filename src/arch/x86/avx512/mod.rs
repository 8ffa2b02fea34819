//! AVX-512: 64 bytes a vector, and masks for the tail.

mod chacha;
mod classic;
mod coded;
mod joined;
mod vectors;

use super::{intrinsics::*, power_table::PowerTable, token::token};
use crate::arch::{
    BLOCK_LEN, Batch, ChaChaKey, Indexes, Job, KeystreamBlock, Vectors, memory::PAGE_LEN,
};

token! {
    /// Proof that the CPU has AVX-512, with BW for byte masks and VL for rotating 16-byte vectors,
    /// and BMI2 for the multiplications inlined beside the kernel.
    Avx512: "avx512f", "avx512bw", "avx512vl", "bmi2"
}

impl Avx512 {
    #[inline(always)]
    pub(super) fn implied_by(_proof: super::Ifma) -> Self {
        Self(())
    }

    /// Loads fewer than 64 bytes, followed by zeros.
    ///
    /// A masked load takes about 200 ns if its unread part lies in a page that is unmapped or
    /// untouched. So near a page's end it reads up to the tail's end instead, and moves that down.
    #[inline(always)]
    fn load_tail(self, tail: &[u8]) -> __m512i {
        let len = tail.len() % BLOCK_LEN;
        let present: u64 = (1 << len) - 1;
        // SAFETY: `self` proves AVX-512. Each mask selects bytes of `tail` only, and a masked load
        // neither reads nor faults on the others.
        unsafe {
            // An empty tail may start where a page does, and then belongs to the one before.
            let offset = tail.as_ptr().addr().wrapping_sub(usize::from(len == 0)) % PAGE_LEN;
            if offset < PAGE_LEN - BLOCK_LEN {
                return _mm512_maskz_loadu_epi8(present, tail.as_ptr().cast());
            }
            let gap = BLOCK_LEN - len;
            let end =
                _mm512_maskz_loadu_epi8(!(u64::MAX >> len), tail.as_ptr().wrapping_sub(gap).cast());
            self.move_down(end, gap)
        }
    }

    /// Moves `bytes` down by 1 to 64 places. Its first `places` must be zero.
    #[inline(always)]
    fn move_down(self, bytes: __m512i, places: usize) -> __m512i {
        let (lanes, bits) = ((places / 8) as i64, (places % 8 * 8) as i32);
        // SAFETY: `self` proves AVX-512.
        unsafe {
            // Indices 8 to 15 select zeros, and 16, reached only if all bytes are zero, lane 0.
            let from = _mm512_add_epi64(
                _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7),
                _mm512_set1_epi64(lanes),
            );
            let next = _mm512_add_epi64(from, _mm512_set1_epi64(1));
            _mm512_or_si512(
                _mm512_srl_epi64(
                    _mm512_permutex2var_epi64(bytes, from, self.zero()),
                    _mm_cvtsi32_si128(bits),
                ),
                _mm512_sll_epi64(
                    _mm512_permutex2var_epi64(bytes, next, self.zero()),
                    _mm_cvtsi32_si128(64 - bits),
                ),
            )
        }
    }
}
