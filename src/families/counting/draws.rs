//! A bound is an average over the whole family, so `random` has to draw all of it, evenly.

use std::collections::BTreeMap;
use std::vec::Vec;

use chacha20::ChaCha20Rng;
use rand_core::SeedableRng;

use super::toy::{Toy, W2, W4, arrays, every, family, pairs, prime, up_to};
use crate::families::{
    CarterWegman, DotProduct, Family, Multilinear, MultiplyAddShift, RabinFingerprint,
    VectorMultiplyShift,
};

fn assert_draws_evenly<H: Family<Key: Ord>>(shape: H::Shape, candidates: Vec<H::Key>) {
    const MEAN: usize = 100;
    const FIVE_DEVIATIONS: usize = 50;
    let functions = family::<H>(shape, candidates);
    let mut counts: BTreeMap<_, usize> = functions.iter().map(|h| (h.key(), 0)).collect();
    let mut rng = ChaCha20Rng::from_seed([1; 32]);
    for _ in 0..MEAN * functions.len() {
        let key = H::random(shape, &mut rng).unwrap().key();
        *counts.get_mut(&key).unwrap() += 1;
    }
    let furthest = counts.values().map(|count| count.abs_diff(MEAN)).max();
    assert!(furthest.unwrap() < FIVE_DEVIATIONS);
}

#[test]
fn every_kind_of_draw_is_uniform() {
    assert_draws_evenly::<CarterWegman<Toy<5>, _>>((prime(11), 2), pairs(&up_to(11), &up_to(11)));
    assert_draws_evenly::<DotProduct<Toy<5>, _, 2>>((prime(5), None), arrays(&up_to(5)));
    assert_draws_evenly::<MultiplyAddShift<W4>>(2, pairs(&every(), &every()));
    assert_draws_evenly::<VectorMultiplyShift<W2, 2>>(2, arrays(&every()));
    assert_draws_evenly::<Multilinear<W2, 1>>(2, pairs(&every(), &arrays(&every())));
    assert_draws_evenly::<RabinFingerprint>((8, 1), (0..512).collect());
}
