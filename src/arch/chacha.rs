//! ChaCha20 from the `chacha20` crate, for the backends without a kernel of their own.

use chacha20::{
    ChaChaCore, KeyIvInit, R20,
    cipher::{StreamCipherCore, array::Array},
    variants::Ietf,
};

pub(crate) type KeystreamBlock = [u8; 64];

/// Blocks made at once. Without vector ChaCha20 a batch would only cost memory.
pub(crate) const BATCH_BLOCKS: usize =
    if cfg!(any(target_feature = "sse2", target_arch = "aarch64")) {
        16
    } else {
        1
    };

pub(crate) type Batch = [KeystreamBlock; BATCH_BLOCKS];

/// The `N` blocks from `first` on, which must be a multiple of `N`: the crate's 32-bit counter
/// does not carry.
///
/// This takes the crate's core rather than its `ChaCha20` wrapper, which refuses the block at
/// counter 2^32 − 1 and keeps keystream in a buffer that it does not wipe.
#[inline(never)]
pub(super) fn blocks<const N: usize>(key: &[u8; 32], first: u128, out: &mut [KeystreamBlock; N]) {
    const { assert!(N.is_power_of_two()) };
    debug_assert!(first.is_multiple_of(N as u128));
    let [_, _, _, _, nonce @ ..] = first.to_le_bytes();
    let mut core = ChaChaCore::<R20, Ietf>::new(key.into(), (&nonce).into());
    core.set_block_pos(first as u32);
    core.write_keystream_blocks(Array::cast_slice_from_core_mut(out));
}
