use std::vec::Vec;

use super::census::{Census, counted_and_bound, worst_collision_rate};
use super::toy::{Toy, W3, W4, W6, arrays, every, family, pairs, prime, up_to};
use crate::families::{
    BinaryMatrix, CarterWegman, KIndependent, MultiplyAddShift, MultiplyModPrime, MultiplyShift,
    Prime, Tabulation, UniversalHash, WideMultiplyAddShift,
};

fn carter_wegman(bins: u64) -> Vec<CarterWegman<Toy<61>, Prime>> {
    family((prime(61), bins), pairs(&up_to(61), &up_to(61)))
}

#[test]
fn carter_wegman_stays_under_one_in_m() {
    assert_eq!(carter_wegman(8).len(), 60 * 61);
    assert_eq!(counted_and_bound(&carter_wegman(8), &every()), [89, 100]);
    for bins in [2, 7, 60, 61, 100] {
        counted_and_bound(&carter_wegman(bins), &every());
    }
}

#[test]
fn carter_wegman_is_no_part_for_a_sum_or_an_xor() {
    let census = Census::of(&carter_wegman(8), &every());
    assert!(!census.has_uniform_differences());
    assert!(!census.is_xor_universal());
}

#[test]
fn multiply_mod_prime_needs_its_factor_of_two() {
    let functions = family::<MultiplyModPrime<Toy<251>, _>>((prime(251), 8), up_to(251));
    assert_eq!(counted_and_bound(&functions, &every()), [173, 200]);
}

#[test]
fn multiply_shift_reaches_two_in_m() {
    for bits in 2..=6 {
        let functions = family::<MultiplyShift<u8>>(bits, every());
        assert_eq!(counted_and_bound(&functions, &every()), [200, 200]);

        let x = 1 << (8 - bits - 2);
        let rate = worst_collision_rate(&functions, &[x, 3 * x], MultiplyShift::hash);
        assert_eq!(rate, functions[0].collision_bound());
    }
    for bits in 7..=8 {
        counted_and_bound(&family::<MultiplyShift<u8>>(bits, every()), &every());
    }
}

#[test]
fn multiply_add_shift_reaches_one_in_m() {
    let functions = family::<MultiplyAddShift<u8>>(3, pairs(&every(), &every()));
    assert_eq!(functions.len(), 128 * 32);
    assert_eq!(counted_and_bound(&functions, &every()), [100, 100]);
    for bits in 1..=6 {
        let functions = family::<MultiplyAddShift<W6>>(bits, pairs(&every(), &every()));
        counted_and_bound(&functions, &every());
    }
}

#[test]
fn wide_multiply_add_shift_is_strongly_universal() {
    let functions = family::<WideMultiplyAddShift<W4>>(3, pairs(&every(), &every()));
    assert_eq!(counted_and_bound(&functions, &every()), [100, 100]);
    assert!(Census::of(&functions, &every()).is_strongly_universal());
    for bits in 1..=3 {
        let functions = family::<WideMultiplyAddShift<W3>>(bits, pairs(&every(), &every()));
        assert!(Census::of(&functions, &every()).is_strongly_universal());
    }
}

#[test]
fn only_a_strongly_universal_hash_keeps_its_bound_on_some_bits() {
    fn worst_on<H: UniversalHash<Input = W3, Output = u64>>(functions: &[H], mask: u64) -> f64 {
        worst_collision_rate(functions, &every(), |h, x| h.hash(x) & mask)
    }
    let weak = family::<MultiplyAddShift<W3>>(3, pairs(&every(), &every()));
    assert_eq!(worst_on(&weak, 0b011), 1.0);

    let strong = family::<WideMultiplyAddShift<W3>>(3, pairs(&every(), &every()));
    for mask in 1..8 {
        let bins = 1 << u64::count_ones(mask);
        assert_eq!(worst_on(&strong, mask), 1.0 / f64::from(bins));
    }
}

#[test]
fn k_independent_is_exactly_that() {
    fn check<const K: usize>() {
        let functions = family::<KIndependent<Toy<7>, _, K>>(prime(7), arrays(&up_to(7)));
        assert_eq!(counted_and_bound(&functions, &every()), [100, 100]);
        let census = Census::of(&functions, &every());
        assert!(census.is_independent(K));
        assert!(!census.is_independent(K + 1));
    }
    check::<2>();
    check::<3>();
    check::<5>();
}

#[test]
fn binary_matrix_is_xor_universal_but_not_strongly() {
    let functions = family::<BinaryMatrix<W4, 3>>((), arrays(&every()));
    assert_eq!(counted_and_bound(&functions, &every()), [100, 100]);
    let census = Census::of(&functions, &every());
    assert!(census.is_xor_universal());
    assert!(!census.is_strongly_universal());
}

/// Inputs are made of three letters, so six table entries are all of the key that matters.
#[test]
fn tabulation_is_three_independent_but_not_four() {
    const LETTERS: [u8; 3] = [0, 1, 255];
    let tables = arrays::<u64, 3>(&[0, 1, 2, 3]).into_iter().map(|entries| {
        let mut table = [0; 256];
        for (letter, entry) in LETTERS.into_iter().zip(entries) {
            table[usize::from(letter)] = entry;
        }
        table
    });
    let functions = family::<Tabulation<u16>>(2, arrays(&tables.collect::<Vec<_>>()));
    let inputs: Vec<u16> = arrays(&LETTERS)
        .into_iter()
        .map(u16::from_le_bytes)
        .collect();
    assert_eq!(counted_and_bound(&functions, &inputs), [100, 100]);
    let census = Census::of(&functions, &inputs);
    assert!(census.is_independent(3));
    assert!(!census.is_independent(4));
}
