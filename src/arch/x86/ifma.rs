//! AVX-512 IFMA, which multiplies 52-bit limbs. Only the dot product gains from it.

use super::{
    Avx512,
    intrinsics::*,
    power_table::{Columns, Limbs, PowerTable, weighted},
    token::token,
    wide::Wide,
};
use crate::arch::{LaneJob, Vectors};

token! {
    /// Proof that the CPU has all that [`Avx512`] stands for, and IFMA.
    Ifma: "avx512f", "avx512bw", "avx512vl", "bmi2", "avx512ifma";
    dot_product, dot_product_of
}

pub(super) const LIMB_BITS: usize = 52;
/// Below this many bytes, scalar code is done before the lanes are added up.
pub(super) const SHORTEST: usize = 56;

/// The sums of the products with each word's low 52 bits, and with its top 12. Column i has the
/// weight 2^(52·i), and takes at most four values below 2^52 for each of 64 words.
struct Products {
    cpu: Ifma,
    low: [__m512i; 4],
    top: [__m512i; 4],
}

impl Columns<Avx512> for Products {
    #[inline(always)]
    fn add(&mut self, cpu: Avx512, words: __m512i, limbs: &Limbs, part: usize) {
        let Self {
            cpu: Ifma(()),
            low,
            top,
        } = self;
        // SAFETY: `self.cpu` proves AVX-512 and IFMA.
        unsafe {
            let tops = _mm512_srli_epi64::<52>(words);
            for i in 0..3 {
                let limb = cpu.load_words(&limbs[i], part);
                low[i] = _mm512_madd52lo_epu64(low[i], words, limb);
                low[i + 1] = _mm512_madd52hi_epu64(low[i + 1], words, limb);
                top[i + 1] = _mm512_madd52lo_epu64(top[i + 1], tops, limb);
                // The last limb has 23 bits, so its product with 12 has no high part.
                if i < 2 {
                    top[i + 2] = _mm512_madd52hi_epu64(top[i + 2], tops, limb);
                }
            }
        }
    }
}

impl Products {
    #[inline(always)]
    fn new(cpu: Ifma) -> Self {
        let zeros = [Avx512::implied_by(cpu).zero(); 4];
        Self {
            cpu,
            low: zeros,
            top: zeros,
        }
    }

    #[inline(always)]
    fn total(self) -> [u128; 2] {
        let mut columns = self.low;
        for (column, top) in columns.iter_mut().zip(self.top) {
            // SAFETY: `self.cpu` proves AVX-512.
            *column = unsafe { _mm512_add_epi64(*column, top) };
        }
        let totals = Avx512::implied_by(self.cpu).four_totals(columns);
        weighted(totals, [0, 52, 104, 156])
    }
}

#[inline(always)]
fn dot_product(cpu: Ifma, table: &PowerTable, message: &[u8]) -> [u128; 2] {
    let mut products = Products::new(cpu);
    table.add_products(Avx512::implied_by(cpu), message, &mut products);
    products.total()
}

#[inline(always)]
fn dot_product_of<const N: usize>(
    cpu: Ifma,
    table: &PowerTable,
    sums: impl LaneJob<N>,
) -> [u128; 2] {
    let (wide, mut products) = (Avx512::implied_by(cpu), Products::new(cpu));
    let rows = wide.total_rows(sums.lanes(wide));
    for (words, limbs) in rows.into_iter().zip(table.rows()) {
        products.add(wide, words, limbs, 0);
    }
    products.total()
}
