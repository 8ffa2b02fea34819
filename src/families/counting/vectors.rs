use std::vec::Vec;

use super::census::{Census, counted_and_bound};
use super::toy::{Toy, W2, W3, W4, arrays, every, family, pairs, prime, up_to};
use crate::families::word::Unsigned;
use crate::families::{
    BinaryMatrix, DotProduct, KIndependent, Multilinear, Nh, PairMultiplyShift, Prime, SumOfHashes,
    VectorMultiplyShift, WideMultiplyAddShift, XorOfHashes,
};

fn every_array<T: Unsigned, const N: usize>() -> Vec<[T; N]> {
    arrays(&every())
}

fn every_offset_and_array<T: Unsigned, const N: usize>() -> Vec<(T, [T; N])> {
    pairs(&every(), &every_array())
}

#[test]
fn a_sum_keeps_uniform_differences() {
    let keys = arrays(&pairs(&every(), &every()));
    let in_bits = family::<SumOfHashes<WideMultiplyAddShift<W2>, 2>>(2, keys);
    assert!(Census::of(&in_bits, &every_array()).has_uniform_differences());

    let keys = arrays(&arrays(&up_to(5)));
    let in_field = family::<SumOfHashes<KIndependent<Toy<5>, Prime, 2>, 2>>(prime(5), keys);
    assert_eq!(counted_and_bound(&in_field, &every_array()), [100, 100]);
    assert!(Census::of(&in_field, &every_array()).has_uniform_differences());
}

#[test]
fn an_xor_stays_xor_universal() {
    let functions = family::<XorOfHashes<BinaryMatrix<W3, 2>, 2>>((), arrays(&every_array()));
    assert_eq!(counted_and_bound(&functions, &every_array()), [100, 100]);
    assert!(Census::of(&functions, &every_array()).is_xor_universal());
}

#[test]
fn vector_multiply_shift_reaches_two_in_m() {
    let functions = family::<VectorMultiplyShift<W4, 2>>(4, every_array());
    assert_eq!(counted_and_bound(&functions, &every_array()), [200, 200]);
    for bits in 2..=3 {
        let functions = family::<VectorMultiplyShift<W3, 2>>(bits, every_array());
        counted_and_bound(&functions, &every_array());
    }
}

#[test]
fn multilinear_is_strongly_universal() {
    for bits in 1..=2 {
        let functions = family::<Multilinear<W2, 2>>(bits, every_offset_and_array());
        assert!(Census::of(&functions, &every_array()).is_strongly_universal());
    }
    let functions = family::<Multilinear<W3, 2>>(3, every_offset_and_array());
    assert_eq!(counted_and_bound(&functions, &every_array()), [100, 100]);
}

#[test]
fn pair_multiply_shift_is_strongly_universal() {
    for bits in 1..=2 {
        let functions = family::<PairMultiplyShift<W2, 2>>(bits, every_offset_and_array());
        assert!(Census::of(&functions, &every_array()).is_strongly_universal());
    }
    let functions = family::<PairMultiplyShift<W3, 2>>(3, every_offset_and_array());
    assert_eq!(counted_and_bound(&functions, &every_array()), [100, 100]);
}

#[test]
fn dot_product_reaches_one_in_p() {
    let functions = family::<DotProduct<Toy<31>, _, 2>>((prime(31), None), arrays(&up_to(31)));
    assert_eq!(counted_and_bound(&functions, &every_array()), [100, 100]);
}

#[test]
fn dot_product_in_bins_exceeds_one_in_m() {
    let functions = family::<DotProduct<Toy<31>, _, 2>>((prime(31), Some(5)), arrays(&up_to(31)));
    assert_eq!(counted_and_bound(&functions, &every_array()), [177, 216]);
}

/// There are 2^2w bins, so a rate of 2^-w is 2^w/m.
#[test]
fn nh_reaches_its_bound() {
    let one_pair = family::<Nh<W4, 2>>((), every_array());
    assert_eq!(counted_and_bound(&one_pair, &every_array()), [1600, 1600]);
    let two_pairs = family::<Nh<W2, 4>>((), every_array());
    assert_eq!(counted_and_bound(&two_pairs, &every_array()), [400, 400]);
}
