//! Both accumulators and the last reduction, against big integers.

use std::vec::Vec;

use chacha20::ChaCha8Rng;
use num_bigint::BigUint;
use rand_core::{Rng, SeedableRng};

use super::{Accumulator, P, below_p, limbs32, limbs64, reduce_halves};

/// Values that fill or empty each limb of either width.
fn edges() -> Vec<u128> {
    let limbs = [0, 1, u32::MAX >> 1, u32::MAX];
    let mut edges = std::vec![P - 1, P + 1, P + 2, u128::MAX - 1];
    edges.extend((0..256).map(|i| crate::words::join([0, 2, 4, 6].map(|at| limbs[i >> at & 3]))));
    edges
}

fn residue(value: BigUint) -> u128 {
    (value % P).try_into().unwrap()
}

fn assert_sum(low: u128, high: u128, products: &[(u64, u128)]) {
    let mut exact = low + (BigUint::from(high) << 64);
    let mut narrow = limbs32::Accumulator::new(low, high);
    let mut wide = limbs64::Accumulator::new(low, high);
    for &(word, factor) in products {
        exact += BigUint::from(word) * factor;
    }
    let (groups, rest) = products.as_chunks::<13>();
    for group in groups {
        let (words, factors) = (group.map(|pair| pair.0), group.map(|pair| pair.1));
        narrow.add_products(&words, &factors);
        wide.add_products(&words, &factors);
    }
    for &(word, factor) in rest {
        narrow.add_product(word, factor);
        wide.add_product(word, factor);
    }
    let expected = residue(exact);
    for folded in [narrow.folded(), wide.folded()] {
        assert!(folded < (1 << 127) + (1 << 100));
        assert_eq!(
            below_p(folded),
            expected,
            "{low:#x} {high:#x} {products:x?}"
        );
    }
}

#[test]
fn full_limbs_carry_correctly() {
    for &a in &edges() {
        for b in [0, 1, P - 1, P, P + 1, u128::MAX >> 64, u128::MAX] {
            assert_sum(a, b, &[]);
            assert_sum(b, a, &[(u64::MAX, P)]);
            assert_sum(b, b, &[(a as u64, a), (u64::MAX, a)]);
        }
        assert_sum(u128::MAX, u128::MAX, &[(u64::MAX, a); 67]);
    }
}

#[test]
fn sums_that_land_beside_p_are_reduced() {
    let mut rng = ChaCha8Rng::seed_from_u64(127);
    for count in 0..200 {
        let mut factor = || (u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64())) & P;
        let products: Vec<_> = (0..count % 67)
            .map(|_| (factor() as u64, factor()))
            .collect();
        let sum = residue(
            products
                .iter()
                .map(|&(word, factor)| BigUint::from(word) * factor)
                .sum(),
        );
        for target in [P - 1, P, P + 1] {
            assert_sum(target - sum, 0, &products);
        }
    }
    assert_eq!(
        [P - 1, P, P + 1, 2 * P - 1].map(below_p),
        [P - 1, 0, 1, P - 1]
    );
}

#[test]
fn halves_are_reduced_up_to_their_bound() {
    let largest = (1 << 124) - 1;
    let check = |low: u128, high: u128, small: u32, factor: u128| {
        let exact = low + (BigUint::from(high) << 64) + BigUint::from(small) * factor;
        assert_eq!(reduce_halves([low, high], small, factor), residue(exact));
    };
    for &edge in &edges() {
        for (other, small) in [(0, 0), (1, 1), (largest, u32::MAX)] {
            check(edge & largest, other, small, P);
            check(other, edge & largest, small, P);
            check(other, other, small, edge & P);
        }
    }
    // These land on p − 1, p and p + 1.
    for low in 0..3 {
        check(low, 0, 1, P - 1);
    }
}

#[test]
fn wide_products_match() {
    for &value in &edges() {
        for factor in [0, 1, 1 << 63, (1 << 64) - 1, 1 << 126, P - 1, P, value & P] {
            let mut product = Accumulator::zero();
            product.add_wide_product(value, factor);
            assert_eq!(product.reduced(), residue(BigUint::from(value) * factor));
        }
    }
}
