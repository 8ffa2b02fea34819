//! NEON on little-endian AArch64: 16 bytes a vector.

mod block;
mod chacha;
mod memory;
mod power_table;

use core::arch::aarch64::*;

use power_table::PowerTable;

use super::{
    Batch, ChaChaKey, DATA_WORDS, Finish, Indexes, InstructionSet, Job, LaneJob, ROW_LEN, Row,
    chacha::side_by_side,
    opaque,
    pairs::{self, PLACES, Pairs},
    tuning,
};

/// Miri runs no assembly, and a narrow pointer does not fill its register.
const IN_ASSEMBLY: bool = cfg!(all(target_pointer_width = "64", not(miri)));

/// Proof that the CPU has NEON.
#[derive(Clone, Copy)]
pub(crate) struct Neon(());

impl InstructionSet for Neon {
    const BATCH_BLOCKS: usize = 16;
    type NhLayout<const PASSES: usize> = ();
    type PowerTable = PowerTable;
    const BLANK_TABLE: PowerTable = PowerTable::BLANK;
    const BASELINE: Option<Self> = Some(Self(()));

    /// This kernel is only built for targets that promise NEON.
    #[inline]
    fn available() -> impl Iterator<Item = Self> {
        core::iter::once(Self(()))
    }

    fn name(self) -> &'static str {
        "neon"
    }

    #[inline(always)]
    fn run<J: Job>(self, job: &mut J) -> J::Output {
        job.run(self)
    }

    #[inline(never)]
    fn chacha_batch(self, key: &ChaChaKey, first: u128, out: &mut Batch) {
        side_by_side::blocks(chacha::Doubled(self), key, first, out);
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

    #[inline]
    fn fill_table(self, table: &mut PowerTable, factors: &[u128]) {
        table.fill(factors);
    }

    #[inline(always)]
    fn dot_product(self, table: &PowerTable, message: &[u8], finish: impl Finish) -> Option<u128> {
        (message.len() >= tuning::NEON_DOT_PRODUCT_FROM)
            .then(|| table.dot_product(self, message, finish))
    }

    #[inline(always)]
    fn dot_product_of<const N: usize>(
        self,
        table: &PowerTable,
        sums: impl LaneJob<N>,
        finish: impl Finish,
    ) -> Option<u128> {
        Some(table.dot_product_of(self, sums, finish))
    }

    #[inline(always)]
    fn load_word(bytes: &[u8; 8]) -> u64 {
        Self(()).load_half(bytes)
    }
}

impl Pairs for Neon {
    type Words = uint32x4_t;
    type Sum = uint64x2_t;

    #[inline(always)]
    fn empty_sum(self) -> uint64x2_t {
        // SAFETY: `self` proves NEON.
        unsafe { vdupq_n_u64(0) }
    }

    #[inline(always)]
    fn zeros(self) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vdupq_n_u32(0) }
    }

    #[inline(always)]
    fn load_bytes(self, bytes: &[u8; 16]) -> uint32x4_t {
        self.load_one(bytes)
    }

    #[inline(always)]
    fn load_pair(self, pair: &[[u8; 16]; 2]) -> [uint32x4_t; 2] {
        self.load_two(pair)
    }

    #[inline(always)]
    fn to_bytes(self, words: uint32x4_t) -> [u8; 16] {
        // SAFETY: any 16 bytes are such an array.
        unsafe { core::mem::transmute(words) }
    }

    #[inline(always)]
    fn load_words(self, words: &[u32; 4]) -> uint32x4_t {
        self.load_one(words)
    }

    #[inline(always)]
    fn store_words(self, words: uint32x4_t, out: &mut [u32; 4]) {
        self.store_one(words, out);
    }

    /// Once it knows the alignment, the compiler loads the key in pairs of vectors on any target,
    /// and with no instruction spent on their addresses.
    #[inline(always)]
    fn ready_key<T>(self, key: &T) -> &T {
        let is_aligned = |key: &T| core::ptr::from_ref(key).cast::<uint32x4_t>().is_aligned();
        assert!(is_aligned(key));
        let key = opaque::reference(key);
        // SAFETY: this is the address that has just been checked.
        unsafe { core::hint::assert_unchecked(is_aligned(key)) };
        key
    }

    #[inline(always)]
    fn add_key(self, words: uint32x4_t, key: &[u32; 4]) -> uint32x4_t {
        // SAFETY: `self` proves NEON, and `key` is one vector long.
        unsafe { vaddq_u32(words, vld1q_u32(key.as_ptr())) }
    }

    #[inline(always)]
    fn xor_words(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { veorq_u32(a, b) }
    }

    #[inline(always)]
    fn slide_down(self, words: uint32x4_t, bytes: u8) -> uint32x4_t {
        // SAFETY: `self` proves NEON, and `PLACES` is one vector long.
        unsafe {
            let places = vaddq_u8(vld1q_u8(PLACES.as_ptr()), vdupq_n_u8(bytes));
            vreinterpretq_u32_u8(vqtbl1q_u8(vreinterpretq_u8_u32(words), places))
        }
    }

    #[inline(always)]
    fn unzip(self, a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
        // SAFETY: `self` proves NEON.
        unsafe { [vuzp1q_u32(a, b), vuzp2q_u32(a, b)] }
    }

    #[inline(always)]
    fn swap_halves(self, a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
        // SAFETY: `self` proves NEON.
        unsafe {
            [
                vcombine_u32(vget_low_u32(a), vget_low_u32(b)),
                vcombine_u32(vget_high_u32(a), vget_high_u32(b)),
            ]
        }
    }

    #[inline(always)]
    fn add_products(self, sum: uint64x2_t, a: uint32x4_t, b: uint32x4_t) -> uint64x2_t {
        // SAFETY: `self` proves NEON.
        unsafe { vmlal_high_u32(vmlal_u32(sum, vget_low_u32(a), vget_low_u32(b)), a, b) }
    }

    #[inline(always)]
    fn add_encoded<const N: usize>(
        self,
        sums: &mut [uint64x2_t; N],
        key: &[Row; N],
        rows: [&[u8; ROW_LEN]; DATA_WORDS],
    ) -> bool {
        if IN_ASSEMBLY {
            block::add::<N, 0>(self, sums, key, rows);
            block::add::<N, { ROW_LEN / 2 }>(self, sums, key, rows);
        }
        IN_ASSEMBLY
    }

    #[inline(always)]
    fn add_lanes(self, sum: uint64x2_t) -> u64 {
        // SAFETY: `self` proves NEON.
        unsafe { vaddvq_u64(sum) }
    }
}
