//! Dot products of a short message's words with powers of r, on AVX2 and AVX-512.
//!
//! Each power is cut into limbs that the vector multipliers can take. The products of each limb
//! are summed exactly in columns, and only then are the columns weighted and added up.

use super::wide::Wide;
pub(super) use crate::arch::columns::{LIMB_BITS, weighted};
use crate::{
    arch::{ROW_LEN, TABLE_WORDS, columns::HALVES_BY_LIMBS, opaque},
    secret::Secret,
};

/// For each row of a message, a row for each limb of its eight powers.
#[derive(Clone)]
#[repr(align(64))]
pub(crate) struct PowerTable(Secret<[Limbs; TABLE_WORDS / 8]>);

pub(super) type Limbs = [[u64; 8]; 5];

/// Below this many bytes, scalar code is done before the lanes are added up.
pub(super) const SHORTEST: usize = 128;

impl PowerTable {
    pub(super) const BLANK: Self = Self(Secret::blank());

    pub(super) fn fill<const BITS: usize>(&mut self, powers: &[u128]) {
        for (limbs, powers) in self.0.iter_mut().zip(powers.as_chunks::<8>().0) {
            for (lane, power) in powers.iter().enumerate() {
                for (i, row) in limbs[..const { 127usize.div_ceil(BITS) }]
                    .iter_mut()
                    .enumerate()
                {
                    row[lane] = (power >> (BITS * i)) as u64 & ((1 << BITS) - 1);
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn rows(&self) -> &[Limbs] {
        &*self.0
    }

    /// Gives `columns` each vector of `message`, the last padded with zeros, with its limbs.
    #[inline(always)]
    pub(super) fn add_products<W: Wide>(
        &self,
        cpu: W,
        message: &[u8],
        columns: &mut impl Columns<W>,
    ) {
        debug_assert!(message.len() < 8 * TABLE_WORDS);
        let (rows, tail) = message.as_chunks::<ROW_LEN>();
        // The tail goes first. Its padding may take a call, around which the columns would be spilled.
        if !tail.is_empty()
            && let Some(limbs) = self.0.get(rows.len())
        {
            let row = cpu.last_row(message, tail.len());
            for part in 0..W::PARTS {
                columns.add(cpu, cpu.load(&row, part), limbs, part);
            }
        }
        for (row, limbs) in rows.iter().zip(&*self.0) {
            for part in 0..W::PARTS {
                columns.add(cpu, cpu.load(row, part), limbs, part);
            }
        }
    }
}

pub(super) trait Columns<W: Wide> {
    fn add(&mut self, cpu: W, words: W::Vector, limbs: &Limbs, part: usize);
}

/// Columns 2·i and 2·i + 1 are for limb i, with the words' low and high halves. Over all its lanes,
/// each has at most 64 products below 2^32 · 2^26, so it does not wrap.
struct Halves<W: Wide>([W::Vector; 10]);

impl<W: Wide> Columns<W> for Halves<W> {
    #[inline(always)]
    fn add(&mut self, cpu: W, words: W::Vector, limbs: &Limbs, part: usize) {
        let high = cpu.high_halves(words);
        for (columns, limb) in self.0.as_chunks_mut::<2>().0.iter_mut().zip(limbs) {
            let limb = cpu.load_words(limb, part);
            columns[0] = cpu.add_product(columns[0], words, limb);
            columns[1] = cpu.add_product(columns[1], high, limb);
        }
    }
}

#[inline(always)]
pub(super) fn dot_product<W: Wide>(cpu: W, table: &PowerTable, message: &[u8]) -> [u128; 2] {
    let mut columns = Halves([cpu.zero(); 10]);
    table.add_products(cpu, message, &mut columns);
    let totals = Secret(cpu.totals(columns.0));
    weighted(*opaque::reference(&*totals), HALVES_BY_LIMBS)
}
