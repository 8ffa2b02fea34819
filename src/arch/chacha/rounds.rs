//! ChaCha20's rounds (RFC 8439), written once for words and for vectors of them.

use super::ChaChaKey;
use crate::words;

/// "expand 32-byte k".
pub(in crate::arch) const CONSTANTS: [u32; 4] =
    [0x6170_7865, 0x3320_646e, 0x7962_2d32, 0x6b20_6574];
pub(in crate::arch) const DOUBLE_ROUNDS: usize = 10;

/// Lane-wise arithmetic on 32-bit words, implemented by the token that makes it safe.
pub(in crate::arch) trait Lanes: Copy {
    type Vector: Copy;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// `(a ^ b).rotate_left(BITS)`.
    fn xor_rotate<const BITS: i32>(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

#[inline(always)]
pub(in crate::arch) fn starting_state(key: &ChaChaKey, index: u128) -> [u32; 16] {
    let ([c0, c1, c2, c3], [k0, k1, k2, k3, k4, k5, k6, k7], [i0, i1, i2, i3]) =
        (CONSTANTS, *key, words::split(index));
    [
        c0, c1, c2, c3, k0, k1, k2, k3, k4, k5, k6, k7, i0, i1, i2, i3,
    ]
}

#[inline(always)]
pub(in crate::arch) fn quarter_round<L: Lanes, const N: usize>(
    cpu: L,
    x: &mut [L::Vector; N],
    [a, b, c, d]: [usize; 4],
) {
    x[a] = cpu.add(x[a], x[b]);
    x[d] = cpu.xor_rotate::<16>(x[d], x[a]);
    x[c] = cpu.add(x[c], x[d]);
    x[b] = cpu.xor_rotate::<12>(x[b], x[c]);
    x[a] = cpu.add(x[a], x[b]);
    x[d] = cpu.xor_rotate::<8>(x[d], x[a]);
    x[c] = cpu.add(x[c], x[d]);
    x[b] = cpu.xor_rotate::<7>(x[b], x[c]);
}

/// All twenty rounds, on one state in each lane.
#[inline(always)]
pub(in crate::arch) fn rounds<L: Lanes>(cpu: L, x: &mut [L::Vector; 16]) {
    for _ in 0..DOUBLE_ROUNDS {
        quarter_round(cpu, x, [0, 4, 8, 12]);
        quarter_round(cpu, x, [1, 5, 9, 13]);
        quarter_round(cpu, x, [2, 6, 10, 14]);
        quarter_round(cpu, x, [3, 7, 11, 15]);
        quarter_round(cpu, x, [0, 5, 10, 15]);
        quarter_round(cpu, x, [1, 6, 11, 12]);
        quarter_round(cpu, x, [2, 7, 8, 13]);
        quarter_round(cpu, x, [3, 4, 9, 14]);
    }
}
