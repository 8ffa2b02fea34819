use std::vec::Vec;

use super::census::{assert_within, worst_collision_rate};
use super::toy::{W2, W3, W5, arrays, every, family, pairs, prime, sequences};
use crate::families::state::compress::{Compressor, Digest};
use crate::families::string::horner::Horner;
use crate::families::{
    Blocked, Family, MultiplyAddShift, MultiplyShift, Nh, Polynomial, Prime, StringHash, Word,
};

fn strings_up_to(max_len: usize, letters: &[u8]) -> Vec<Vec<u8>> {
    (0..=max_len)
        .flat_map(|len| sequences(letters, len))
        .collect()
}

/// Every point modulo 31 with every last function, for strings of 2-bit letters.
fn polynomials(bits: u32) -> Vec<Horner<MultiplyAddShift<W5>, W2, Prime>> {
    let lasts = family(bits, pairs(&every(), &every()));
    let keys = pairs(&Vec::from_iter(0..31), &lasts).into_iter();
    keys.map(|(point, last)| Horner::new(prime(31), point, last).unwrap())
        .collect()
}

#[test]
fn polynomial_keeps_its_bound_across_lengths() {
    for (bits, max_len) in [(2, 3), (3, 4), (5, 4)] {
        let functions = polynomials(bits);
        let strings = strings_up_to(max_len, &[0, 1, 2, 3]);
        let rate = worst_collision_rate(&functions, &strings, |h, s| h.hash_words(s));
        assert_within(rate, functions[0].words_bound(max_len as u64));
    }
}

/// With the identity as the last function, only ℓ/p is left.
#[test]
fn polynomial_on_padded_words_reaches_l_in_p() {
    let (p, identity) = (prime(65_537), MultiplyShift::<u32>::new(32, 1).unwrap());
    let at = |point| Horner::<_, u16, _>::new(p, point, identity.clone()).unwrap();
    let functions: Vec<_> = (0..65_537).map(at).collect();
    let strings = strings_up_to(4, &[0, 1]);
    let rate = worst_collision_rate(&functions, &strings, |h, s| h.hash_words(s));
    assert_eq!(rate, 2.0 / 65_537.0);
    assert_within(rate, functions[0].words_bound(4));
}

#[test]
fn blocked_keeps_the_sum_of_its_bounds() {
    let functions = pairs(&family::<Nh<W2, 2>>((), arrays(&every())), &polynomials(5));
    let strings = strings_up_to(4, &[0, 1, 2, 3]);
    let rate = worst_collision_rate(&functions, &strings, |(nh, h), s| h.hash_blocks(nh, s));
    let (nh, polynomial) = &functions[0];
    assert_within(rate, polynomial.blocks_bound(nh, 4));
}

/// The counts leave slack, so this pins each term, in units of 2^-61.
#[test]
fn full_size_bounds_are_the_sum_of_the_layers() {
    type Last = MultiplyAddShift<u64>;
    let (units, key) = (2f64.powi(61), (1, (1, 0)));
    let polynomial = Polynomial::<Last>::new(50, key).unwrap();
    assert_eq!(polynomial.collision_bound(9) * units, 3.0 + 2048.0);

    // Three blocks of 16 bytes give four coefficients each.
    let blocked = Blocked::<Nh<u64, 2>, Last>::new(((), 50), ([0; 2], key)).unwrap();
    assert_eq!(blocked.collision_bound(33) * units, 0.125 + 12.0 + 2048.0);
}

/// Counts the first two layers of `UniversalState` on inputs of `absorbed + 1` pairs of `words`.
/// The third is `Multilinear`, which has its own count.
fn compressor_rate_and_bound<W: Word, const N: usize>(
    p: u64,
    absorbed: usize,
    words: &[W],
) -> (f64, f64) {
    let keys = pairs(
        &family::<Nh<W, N>>((), arrays(&every())),
        &Vec::from_iter(0..p),
    );
    let new = |(nh, point)| Compressor::new(nh, prime(p), point);
    let functions: Vec<_> = keys.into_iter().map(new).collect();
    let inputs = sequences(&arrays(words), absorbed + 1);
    let rate = worst_collision_rate(&functions, &inputs, |compressor, input| {
        let mut digest = Digest::default();
        for (index, &pair) in (0..).zip(&input[..absorbed]) {
            compressor.absorb(&mut digest, index, pair);
        }
        compressor.add(&mut digest, absorbed as u64, input[absorbed]);
        digest
    });
    (rate, functions[0].collision_bound(absorbed as u64))
}

#[test]
fn universal_state_compresses_within_its_bound() {
    let open_only = compressor_rate_and_bound::<W2, 4>(5, 1, &every());
    assert_eq!(open_only, (0.25, 0.25));

    let three = |all: Vec<W3>| [all[0], all[1], all[4]];
    for (rate, bound) in [
        compressor_rate_and_bound::<W2, 2>(31, 1, &every()),
        compressor_rate_and_bound::<W2, 4>(13, 3, &every()[..2]),
        compressor_rate_and_bound::<W3, 2>(31, 2, &three(every())),
    ] {
        assert_within(rate, bound);
    }
}
