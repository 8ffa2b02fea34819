//! Dot products of 64-bit words with powers of r, on NEON.
//!
//! A Cortex-A53, an A72 or a Neoverse N1 takes several cycles for each half of a 64-bit product.
//! So each power is cut into five limbs of 26 bits, and their products with the words' halves are
//! summed exactly in columns.

use core::arch::aarch64::*;

use super::Neon;
use crate::{
    arch::{
        Finish, LaneJob, TABLE_WORDS,
        columns::{HALVES_BY_LIMBS, LIMB_BITS, weighted},
        pairs::Pairs,
    },
    secret::Secret,
};

/// For each four words of a message, a vector for each limb of their powers.
#[derive(Clone)]
#[repr(align(16))]
pub(crate) struct PowerTable(Secret<[Limbs; TABLE_WORDS / 4]>);

type Limbs = [[u32; 4]; 5];

impl PowerTable {
    pub(super) const BLANK: Self = Self(Secret::blank());

    pub(super) fn fill(&mut self, powers: &[u128]) {
        for (limbs, powers) in self.0.iter_mut().zip(powers.as_chunks::<4>().0) {
            for (lane, power) in powers.iter().enumerate() {
                for (i, limb) in limbs.iter_mut().enumerate() {
                    limb[lane] = (power >> (LIMB_BITS * i)) as u32 & ((1 << LIMB_BITS) - 1);
                }
            }
        }
    }

    /// `finish` of the sum of each word of the zero-padded `message` times its power.
    #[inline(never)]
    pub(super) fn dot_product(&self, cpu: Neon, message: &[u8], finish: impl Finish) -> u128 {
        debug_assert!(message.len() < 8 * TABLE_WORDS);
        let mut columns = Columns::new(cpu);
        let pairs = message.as_chunks().0.as_chunks().0;
        if let left @ 1.. = message.len() - size_of_val(pairs)
            && let Some(limbs) = self.0.get(pairs.len())
        {
            columns.add(cpu.load_last(message, left), limbs);
        }
        for (pair, limbs) in pairs.iter().zip(&*self.0) {
            columns.add(cpu.load_pair(pair), limbs);
        }
        finish(columns.halves())
    }

    /// [`dot_product`](Self::dot_product), with the totals of `sums` for words.
    #[inline(never)]
    pub(super) fn dot_product_of<const N: usize>(
        &self,
        cpu: Neon,
        sums: impl LaneJob<N>,
        finish: impl Finish,
    ) -> u128 {
        const { assert!(N <= 16) };
        let sums = sums.lanes(cpu);
        let sum = |i: usize| sums.get(i).copied().unwrap_or(cpu.empty_sum());
        // SAFETY: `cpu` proves NEON.
        let totals = |i: usize| unsafe { vreinterpretq_u32_u64(vpaddq_u64(sum(i), sum(i + 1))) };
        let mut columns = Columns::new(cpu);
        // Spelled out, since a loop would take the sums through memory.
        macro_rules! add {
            ($($i:literal)*) => { $(columns.add([totals(4 * $i), totals(4 * $i + 2)], &self.0[$i]);)* };
        }
        add!(0 1 2 3);
        finish(columns.halves())
    }
}

/// For each limb, its products with the words' low halves and with their high halves. Over both its
/// lanes, a column has at most 64 products below 2^32 · 2^26, so it does not wrap.
struct Columns(Neon, [[uint64x2_t; 2]; 5]);

impl Columns {
    #[inline(always)]
    fn new(cpu: Neon) -> Self {
        Self(cpu, [[cpu.empty_sum(); 2]; 5])
    }

    /// Takes four words.
    #[inline(always)]
    fn add(&mut self, [a, b]: [uint32x4_t; 2], limbs: &Limbs) {
        let Self(cpu, columns) = self;
        let [lows, highs] = cpu.unzip(a, b);
        // Spelled out, since a loop would keep the columns in memory when optimising for size.
        macro_rules! add {
            ($($i:literal)*) => { $(
                // SAFETY: `cpu` proves NEON, and a limb is one vector long.
                let limb = unsafe { vld1q_u32(limbs[$i].as_ptr()) };
                columns[$i][0] = cpu.add_products(columns[$i][0], lows, limb);
                columns[$i][1] = cpu.add_products(columns[$i][1], highs, limb);
            )* };
        }
        add!(0 1 2 3 4);
    }

    /// What [`Finish`] takes.
    #[inline(always)]
    fn halves(self) -> [u128; 2] {
        let Self(cpu, columns) = self;
        macro_rules! totals {
            ($($i:literal)*) => { [$(cpu.add_lanes(columns[$i][0]), cpu.add_lanes(columns[$i][1])),*] };
        }
        weighted(totals!(0 1 2 3 4), HALVES_BY_LIMBS)
    }
}
