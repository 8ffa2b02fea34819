//! Batches of ChaCha20 with a block in each lane, written once over the vector width.

use super::{
    Batch, ChaChaKey, Indexes, KeystreamBlock,
    rounds::{Lanes, rounds, starting_state},
};

/// What it takes to run a block in each lane.
pub(in crate::arch) trait Blocks: Lanes {
    const BLOCKS: usize;

    fn splat(self, word: u32) -> Self::Vector;

    /// Panics unless there are `BLOCKS` words or more.
    fn load_lanes(self, words: &[u32]) -> Self::Vector;

    /// `a0 b0 a1 b1` and `a2 b2 a3 b3`, within each 16 bytes.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// Stores the `i`th 16 bytes of the four `rows` as block `first + 4·i`.
    fn store_rows(self, rows: [Self::Vector; 4], first: usize, out: &mut [KeystreamBlock]);
}

/// A batch, with a state word of many blocks in each vector. `first` is a multiple of the batch's
/// length, so only word 12 differs between its blocks.
#[inline(always)]
pub(in crate::arch) fn blocks<W: Blocks>(cpu: W, key: &ChaChaKey, first: u128, out: &mut Batch) {
    let lane_numbers = cpu.load_lanes(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);
    for (group, out) in out.chunks_exact_mut(W::BLOCKS).enumerate() {
        let mut start = splat_state(cpu, key, first | (group * W::BLOCKS) as u128);
        start[12] = cpu.add(start[12], lane_numbers);
        finish_blocks(cpu, start, out);
    }
}

/// The blocks at the first `count` of `indexes`, and at any others in the same vector.
#[inline(always)]
pub(in crate::arch) fn blocks_at<W: Blocks>(
    cpu: W,
    key: &ChaChaKey,
    indexes: &Indexes,
    count: usize,
    out: &mut Batch,
) {
    for (first, out) in (0..count)
        .step_by(W::BLOCKS)
        .zip(out.chunks_exact_mut(W::BLOCKS))
    {
        let mut start = splat_state(cpu, key, 0);
        for (vector, lanes) in start[12..].iter_mut().zip(&*indexes.0) {
            *vector = cpu.load_lanes(&lanes[first..]);
        }
        finish_blocks(cpu, start, out);
    }
}

#[inline(always)]
fn splat_state<W: Blocks>(cpu: W, key: &ChaChaKey, index: u128) -> [W::Vector; 16] {
    let mut state = [cpu.splat(0); 16];
    for (vector, word) in state.iter_mut().zip(starting_state(key, index)) {
        *vector = cpu.splat(word);
    }
    state
}

#[inline(always)]
fn finish_blocks<W: Blocks>(cpu: W, start: [W::Vector; 16], out: &mut [KeystreamBlock]) {
    let mut x = start;
    rounds(cpu, &mut x);
    for (word, start) in x.iter_mut().zip(start) {
        *word = cpu.add(*word, start);
    }

    // Transpose each row's 4 × 4 squares, which brings a block's four words together.
    for row in x.as_chunks_mut::<4>().0 {
        let [ac_low, ac_high] = cpu.interleave(row[0], row[2]);
        let [bd_low, bd_high] = cpu.interleave(row[1], row[3]);
        [row[0], row[1]] = cpu.interleave(ac_low, bd_low);
        [row[2], row[3]] = cpu.interleave(ac_high, bd_high);
    }
    for i in 0..4 {
        cpu.store_rows([x[i], x[4 + i], x[8 + i], x[12 + i]], i, out);
    }
}
