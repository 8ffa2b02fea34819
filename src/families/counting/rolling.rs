use std::vec::Vec;

use super::census::{Census, assert_within, worst_collision_rate};
use super::toy::{W4, arrays, every, family, prime, sequences, up_to};
use crate::families::{Buzhash, Family, RabinFingerprint, RabinKarp, RollingHash};

fn worst_window_rate<H: RollingHash>(functions: &[H], windows: &[Vec<u8>]) -> f64 {
    let rate = worst_collision_rate(functions, windows, |h, window| h.hash(window).unwrap());
    assert_within(rate, functions[0].collision_bound());
    rate
}

#[test]
fn rabin_karp_reaches_its_bound() {
    for len in 1..=4 {
        let functions = family::<RabinKarp<_>>((prime(257), len), up_to(257));
        let rate = worst_window_rate(&functions, &sequences(&[0, 1, 2, 255], len));
        assert_eq!(rate, (len - 1) as f64 / 257.0);
        assert_within(functions[0].collision_bound(), rate);
    }
}

fn fingerprints(degree: u32, len: usize) -> Vec<RabinFingerprint> {
    family((degree, len), (0..4 << degree).collect())
}

/// Gauss's formula gives these counts.
#[test]
fn rabin_fingerprint_accepts_as_many_polynomials_as_are_irreducible() {
    let counts = [8, 9, 10, 11, 12].map(|degree| fingerprints(degree, 1).len());
    assert_eq!(counts, [30, 56, 99, 186, 335]);
}

/// A fingerprint is linear, so comparing every window with zero covers every pair.
#[test]
fn rabin_fingerprint_keeps_its_bound_on_every_difference() {
    let functions = fingerprints(8, 2);
    let divisors = |window: u16| {
        let divides = |h: &&RabinFingerprint| h.hash(&window.to_be_bytes()) == Ok(0);
        functions.iter().filter(divides).count()
    };
    assert_eq!((1..=u16::MAX).map(divisors).max(), Some(1));
    assert_within(1.0 / 30.0, functions[0].collision_bound());
}

/// The worst difference is a product of as many of the family's polynomials as fit the window.
#[test]
fn rabin_fingerprint_keeps_its_bound_on_the_worst_difference() {
    let functions = fingerprints(8, 15);
    let times = |a: u128, b: u128| (0..=8).fold(0, |sum, i| sum ^ ((a << i) * (b >> i & 1)));
    let product = functions[..14].iter().map(Family::key).fold(1, times);
    let windows = [0, product].map(|window| window.to_be_bytes()[1..].to_vec());
    assert_eq!(worst_window_rate(&functions, &windows), 14.0 / 30.0);
}

/// Windows are made of three letters, so three table entries are all of the key that matters.
#[test]
fn buzhash_is_strongly_universal_for_every_window_it_accepts() {
    let tables: Vec<[W4; 256]> = (arrays::<W4, 3>(&every()).into_iter())
        .map(|entries| core::array::from_fn(|byte| entries[byte % 3]))
        .collect();
    for len in 1..=4 {
        let functions = family::<Buzhash<W4>>(len, tables.clone());
        let windows = sequences(&[0, 1, 2], len);
        let rate = worst_window_rate(&functions, &windows);
        assert_eq!(rate, functions[0].collision_bound());

        let hash = |h: &Buzhash<W4>, window: &Vec<u8>| h.hash(window).unwrap();
        let census = Census::new(&functions, &windows, functions[0].max_hash(), hash);
        assert!(census.is_strongly_universal());
    }
}
