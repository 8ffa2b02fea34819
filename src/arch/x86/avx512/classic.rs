//! The classic MAC's NH, and UMAC's.

use core::mem::transmute;

use super::Avx512;
use crate::arch::{
    BLOCK_LEN, Kernel, NhKey, ReadAhead, Sums, Vectors,
    x86::{
        chacha::Blocks,
        intrinsics::*,
        paired_key::{KeyBlock, SWAP_MIDDLE_WORDS, pairing},
    },
};

impl Kernel for Avx512 {
    #[inline(always)]
    fn nh_in_line<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        read_ahead: ReadAhead,
    ) -> impl Sums<PASSES> {
        let mut sums = [self.splat(0); PASSES];
        let keys = key.arranged.blocks_from(first_block);
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        let ahead = read_ahead.after_chunk(bytes);
        for (line, (block, keys)) in blocks.iter().zip(keys).enumerate() {
            ahead.request(line);
            self.accumulate::<STRIDE, PASSES>(&mut sums, self.load(block, 0), keys, !0);
        }
        if !tail.is_empty() {
            // The padding of the last unit is hashed; the units after it are not.
            let padded_words = tail.len().next_multiple_of(8 * STRIDE) / 4;
            let live = ((1u32 << padded_words) - 1) as __mmask16;
            let block = self.load_tail(tail);
            self.accumulate::<STRIDE, PASSES>(&mut sums, block, &keys[blocks.len()], live);
        }
        self.add_neighbours(sums)
    }
}

impl Avx512 {
    /// Adds the products of a block's `live` words to each pass's sum.
    #[inline(always)]
    fn accumulate<const STRIDE: usize, const PASSES: usize>(
        self,
        sums: &mut [__m512i; PASSES],
        block: __m512i,
        keys: &[KeyBlock; PASSES],
        live: __mmask16,
    ) {
        let sources = const { pairing(STRIDE) };
        // SAFETY: `self` proves AVX-512, and `sources` and each key are one vector long.
        unsafe {
            let message = if STRIDE == 2 {
                _mm512_shuffle_epi32::<SWAP_MIDDLE_WORDS>(block)
            } else {
                _mm512_permutexvar_epi32(_mm512_loadu_si512(sources.as_ptr().cast()), block)
            };
            for (sum, key) in sums.iter_mut().zip(keys) {
                let key = _mm512_loadu_si512(key.as_ptr().cast());
                let pairs = _mm512_maskz_add_epi32(live, message, key);
                let products = _mm512_mul_epu32(pairs, _mm512_srli_epi64::<32>(pairs));
                *sum = _mm512_add_epi64(*sum, products);
            }
        }
    }

    /// In each 16 bytes, the sum of `a`'s two lanes and then that of `b`'s.
    #[inline(always)]
    fn add_pairs(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_add_epi64(_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)) }
    }

    #[inline(always)]
    fn add_neighbours<const PASSES: usize>(self, sums: [__m512i; PASSES]) -> Quarters {
        let mut quarters = [self.splat(0); 2];
        for (out, pair) in quarters.iter_mut().zip(sums.chunks(2)) {
            *out = self.add_pairs(pair[0], pair[pair.len() - 1]);
        }
        Quarters(self, quarters)
    }
}

/// Four partial sums for each pass: those of passes 0 and 1 in turn, then those of 2 and 3.
struct Quarters(Avx512, [__m512i; 2]);

impl<const PASSES: usize> Sums<PASSES> for Quarters {
    #[inline(always)]
    fn total(&self) -> [u64; PASSES] {
        self.0.framed(
            #[inline(always)]
            move || {
                let mut totals = [0; PASSES];
                for (out, quarters) in totals.chunks_mut(2).zip(self.1) {
                    // SAFETY: `self.0` proves AVX-512, and any 16 bytes are two `u64`s.
                    let pair = unsafe {
                        let halves = _mm256_add_epi64(
                            _mm512_castsi512_si256(quarters),
                            _mm512_extracti64x4_epi64::<1>(quarters),
                        );
                        transmute::<__m128i, [u64; 2]>(_mm_add_epi64(
                            _mm256_castsi256_si128(halves),
                            _mm256_extracti128_si256::<1>(halves),
                        ))
                    };
                    out.copy_from_slice(&pair[..out.len()]);
                }
                totals
            },
        )
    }

    /// Shuffles across 16-byte lanes hold up NH, so the scalar units add the quarters from memory.
    /// The barrier and the volatile reads keep the compiler from making shuffles of it again.
    #[inline(always)]
    fn total_aside(&self) -> [u64; PASSES] {
        zeroize::optimization_barrier(self);
        let mut totals = [0u64; PASSES];
        for (pass, total) in totals.iter_mut().enumerate() {
            let lanes = (&raw const self.1[pass / 2]).cast::<u64>();
            for quarter in 0..4 {
                // SAFETY: a vector is eight aligned `u64`s, and the index is below 8.
                let part = unsafe { lanes.add(2 * quarter + pass % 2).read_volatile() };
                *total = total.wrapping_add(part);
            }
        }
        totals
    }

    #[inline(always)]
    fn wipe(&mut self) {
        self.1 = [self.0.zero(); 2];
        zeroize::optimization_barrier(self);
    }
}
