//! `sums` where no block needs padding. Rows of k can then stay in registers from block to block.

use super::{BLOCK_LEN, CodedHash, SUMS, block};
use crate::arch::{ReadAhead, Vectors};

impl CodedHash {
    /// [`sums`](Self::sums) of one or more whole blocks. After each but the first, it calls
    /// `between` with the next number from 0.
    #[inline(always)]
    pub(super) fn sums_of_whole_blocks<V: Vectors>(
        &self,
        cpu: V,
        first_block: usize,
        blocks: &[[u8; BLOCK_LEN]],
        read_ahead: ReadAhead,
        mut between: impl FnMut(usize),
    ) -> [V::Sum; SUMS] {
        let (mut s, mut kept) = ([cpu.zero(); SUMS], None);
        let k = &self.k[first_block..][..blocks.len() + SUMS - 1];
        macro_rules! add {
            ($t:expr) => {
                read_ahead.after_block(&blocks[$t]);
                let rows = &k[$t..$t + SUMS].as_chunks().0[0];
                kept = block::add_whole(cpu, &mut s, rows, &blocks[$t], kept);
            };
        }
        // Outside the loop, its additions to zero cost nothing.
        add!(0);
        for t in 1..blocks.len() {
            add!(t);
            between(t - 1);
        }
        s
    }
}
