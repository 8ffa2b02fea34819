//! The shortened extended Hamming code, which turns 8 words into 13 at distance 4.
//!
//! Two circuits compute the specification's parities. A value's name lists the data words that it
//! is the sum of, unless it is a word of the codeword.

use crate::arch::{DATA_WORDS, Vectors};

/// The words of a codeword.
pub(super) const WORDS: usize = 13;

/// Gives `emit` each word of the codeword with its position. It takes 14 XORs, in an order that
/// leaves most registers to the sums.
#[inline(always)]
pub(super) fn encode<V: Vectors>(
    cpu: V,
    data: impl Fn(usize) -> V::Vector,
    mut emit: impl FnMut(usize, V::Vector),
) {
    let x2 = data(2);
    emit(2, x2);
    let x7 = data(7);
    let s27 = cpu.xor(x7, x2);
    emit(7, x7);
    let x3 = data(3);
    let s37 = cpu.xor(x7, x3);
    emit(3, x3);
    let x6 = data(6);
    let s267 = cpu.xor(s27, x6);
    let x10 = cpu.xor(s267, x3);
    emit(10, x10);
    emit(6, x6);
    let x5 = data(5);
    let s56 = cpu.xor(x6, x5);
    emit(5, x5);
    let x1 = data(1);
    let s15 = cpu.xor(x5, x1);
    let s127 = cpu.xor(s27, x1);
    emit(1, x1);
    let x4 = data(4);
    let s347 = cpu.xor(s37, x4);
    let x9 = cpu.xor(s347, s15);
    emit(9, x9);
    let x0 = data(0);
    let s056 = cpu.xor(s56, x0);
    let x12 = cpu.xor(s056, s347);
    emit(12, x12);
    let x11 = cpu.xor(s127, s056);
    emit(11, x11);
    emit(0, x0);
    let s04 = cpu.xor(x4, x0);
    let x8 = cpu.xor(s127, s04);
    emit(4, x4);
    emit(8, x8);
}

/// The codeword, for a kernel with registers for all of it and an XOR of three. Each such gate
/// takes the result of one just before it, as [`Vectors::xor3`] asks.
#[inline(always)]
pub(super) fn codeword<V: Vectors>(cpu: V, data: [V::Vector; DATA_WORDS]) -> [V::Vector; WORDS] {
    let [x0, x1, x2, x3, x4, x5, x6, x7] = data;
    let s01 = cpu.xor(x0, x1);
    let s27 = cpu.xor(x2, x7);
    let x10 = cpu.xor3(s27, x3, x6);
    let s023567 = cpu.xor3(x10, x0, x5);
    let x12 = cpu.xor3(s023567, x2, x4);
    let x9 = cpu.xor3(x12, s01, x6);
    let x11 = cpu.xor3(s023567, x1, x3);
    let x8 = cpu.xor3(s27, s01, x4);
    [x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12]
}
