//! WebAssembly's simd128: 16 bytes a vector.

mod chacha;

use core::arch::wasm32::*;

use super::{
    Batch, ChaChaKey, Indexes, InstructionSet, Job, Row,
    chacha::side_by_side,
    opaque,
    pairs::{self, PLACES, Pairs},
};

/// Proof that the engine has simd128.
#[derive(Clone, Copy)]
pub(crate) struct Simd128(());

impl InstructionSet for Simd128 {
    const BATCH_BLOCKS: usize = 4;
    type NhLayout<const PASSES: usize> = ();
    type PowerTable = ();
    const BLANK_TABLE: () = ();
    const BASELINE: Option<Self> = Some(Self(()));

    /// WebAssembly has no detection: a module built with simd128 loads only where it is supported.
    #[inline]
    fn available() -> impl Iterator<Item = Self> {
        core::iter::once(Self(()))
    }

    fn name(self) -> &'static str {
        "simd128"
    }

    #[inline(always)]
    fn run<J: Job>(self, job: &mut J) -> J::Output {
        job.run(self)
    }

    #[inline(never)]
    fn chacha_batch(self, key: &ChaChaKey, first: u128, out: &mut Batch) {
        side_by_side::blocks(self, key, first, out);
    }

    #[inline(never)]
    fn chacha_at(self, key: &ChaChaKey, indexes: &Indexes, count: usize, out: &mut Batch) -> bool {
        side_by_side::blocks_at(self, key, indexes, count, out);
        true
    }

    #[inline]
    fn arrange_rows(self, rows: &mut [Row]) {
        pairs::arrange_rows(self, rows);
    }
}

impl Pairs for Simd128 {
    type Words = v128;
    type Sum = v128;

    #[inline(always)]
    fn empty_sum(self) -> v128 {
        u64x2_splat(0)
    }

    #[inline(always)]
    fn zeros(self) -> v128 {
        u32x4_splat(0)
    }

    #[inline(always)]
    fn load_bytes(self, bytes: &[u8; 16]) -> v128 {
        // SAFETY: `bytes` is one vector long, and the load needs no alignment.
        unsafe { v128_load(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn to_bytes(self, words: v128) -> [u8; 16] {
        // SAFETY: any 16 bytes are such an array.
        unsafe { core::mem::transmute(words) }
    }

    #[inline(always)]
    fn load_words(self, words: &[u32; 4]) -> v128 {
        // SAFETY: `words` is one vector long, and the load needs no alignment.
        unsafe { v128_load(words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_words(self, words: v128, out: &mut [u32; 4]) {
        // SAFETY: `out` is one vector long, and the store needs no alignment.
        unsafe { v128_store(out.as_mut_ptr().cast(), words) }
    }

    #[inline(always)]
    fn ready_key<T>(self, key: &T) -> &T {
        opaque::base(key)
    }

    #[inline(always)]
    fn add_key(self, words: v128, key: &[u32; 4]) -> v128 {
        u32x4_add(words, self.load_words(key))
    }

    #[inline(always)]
    fn xor_words(self, a: v128, b: v128) -> v128 {
        v128_xor(a, b)
    }

    #[inline(always)]
    fn slide_down(self, words: v128, bytes: u8) -> v128 {
        u8x16_swizzle(
            words,
            u8x16_add(self.load_bytes(&PLACES), u8x16_splat(bytes)),
        )
    }

    #[inline(always)]
    fn unzip(self, a: v128, b: v128) -> [v128; 2] {
        [
            u32x4_shuffle::<0, 2, 4, 6>(a, b),
            u32x4_shuffle::<1, 3, 5, 7>(a, b),
        ]
    }

    #[inline(always)]
    fn swap_halves(self, a: v128, b: v128) -> [v128; 2] {
        [u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)]
    }

    #[inline(always)]
    fn add_products(self, sum: v128, a: v128, b: v128) -> v128 {
        u64x2_add(
            sum,
            u64x2_add(u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b)),
        )
    }

    #[inline(always)]
    fn add_lanes(self, sum: v128) -> u64 {
        u64x2_extract_lane::<0>(sum).wrapping_add(u64x2_extract_lane::<1>(sum))
    }
}
