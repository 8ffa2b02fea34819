//! ChaCha20: its rounds for any width, and its blocks for backends with no kernel of their own.

pub(super) mod rounds;
#[allow(dead_code, reason = "only targets with vectors need it")]
pub(super) mod side_by_side;

use chacha20::{
    ChaChaCore, KeyIvInit, R20,
    cipher::{StreamCipherCore, array::Array},
    variants::Ietf,
};

use self::rounds::{Lanes, rounds, starting_state};
use super::{InstructionSet, Native, Portable};
use crate::{secret::Secret, words};

// These are words, not bytes, so that a CPU without unaligned loads can still load them whole.
pub(crate) type ChaChaKey = [u32; 8];
pub(crate) type KeystreamBlock = [u32; 16];

pub(crate) const BATCH_BLOCKS: usize = Native::BATCH_BLOCKS;

pub(crate) type Batch = [KeystreamBlock; BATCH_BLOCKS];

/// An index for each block of a batch, which may be secret. It is stored as a kernel loads it.
pub(crate) struct Indexes(pub(super) Secret<[[u32; BATCH_BLOCKS]; 4]>);

impl Indexes {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(Secret::blank())
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, lane: usize, index: u128) {
        for (lanes, word) in self.0.iter_mut().zip(words::split(index)) {
            lanes[lane] = word;
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, lane: usize) -> u128 {
        let [a, b, c, d] = &*self.0;
        words::join([a[lane], b[lane], c[lane], d[lane]])
    }
}

/// The batch that starts with block `first`.
#[inline(always)]
pub(super) fn batch(key: &ChaChaKey, first: u128, out: &mut Batch) {
    // A constant condition keeps the crate's code out of even a debug build. On soft-float x86
    // its vector code would crash the compiler, and on big-endian AArch64 it would pick NEON code
    // that is written for little-endian.
    if const { BATCH_BLOCKS == 1 } {
        block(key, first, &mut out[0]);
    } else {
        blocks_from_crate(key, first, out);
    }
}

/// One block. On a Cortex-M the crate needs over 300 bytes of stack for it, and more instructions.
#[inline(never)]
pub(super) fn block(key: &ChaChaKey, index: u128, out: &mut KeystreamBlock) {
    let mut x = starting_state(key, index);
    *out = x;
    // Otherwise the compiler keeps a second copy of the starting state on the stack.
    let out = core::hint::black_box(out);
    rounds(Portable, &mut x);
    // Spelled out, since a loop would keep the state in memory when optimising for size.
    macro_rules! add_to_start {
        ($($i:literal)*) => { $(out[$i] = out[$i].wrapping_add(x[$i]);)* };
    }
    add_to_start!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
}

impl Lanes for Portable {
    type Vector = u32;

    #[inline(always)]
    fn add(self, a: u32, b: u32) -> u32 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn xor_rotate<const BITS: i32>(self, a: u32, b: u32) -> u32 {
        (a ^ b).rotate_left(BITS.cast_unsigned())
    }
}

/// The `N` blocks from `first` on, which must be a multiple of `N`: the crate's 32-bit counter
/// does not carry.
///
/// This takes the crate's core rather than its `ChaCha20` wrapper, which refuses the block at
/// counter 2^32 − 1 and keeps keystream in a buffer that it does not wipe.
#[inline(never)]
pub(super) fn blocks_from_crate<const N: usize>(
    key: &ChaChaKey,
    first: u128,
    out: &mut [KeystreamBlock; N],
) {
    const { assert!(N.is_power_of_two()) };
    debug_assert!(first.is_multiple_of(N as u128));
    let [_, _, _, _, nonce @ ..] = first.to_le_bytes();
    let mut core = ChaChaCore::<R20, Ietf>::new((&*words::to_bytes(key)).into(), (&nonce).into());
    core.set_block_pos(first as u32);
    let mut blocks = Secret::<[[u8; 64]; N]>::blank();
    core.write_keystream_blocks(Array::cast_slice_from_core_mut(&mut *blocks));
    for (word, bytes) in out
        .as_flattened_mut()
        .iter_mut()
        .zip(blocks.as_flattened().as_chunks().0)
    {
        *word = u32::from_le_bytes(*bytes);
    }
}
