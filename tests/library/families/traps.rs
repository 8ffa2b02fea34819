//! Inputs that defeat a tempting shortcut under every key, and that the families keep apart.

use std::collections::HashSet;
use std::hash::{BuildHasher, Hasher};

use rand_core::Rng;
use wegman::families::*;

use super::{draw, rng};

const KEYS: std::ops::Range<u64> = 0..20;

/// Asserts that each hash of strings tells all of `strings` apart, under each of several keys.
fn assert_kept_apart(strings: &[&[u8]]) {
    type Last = MultiplyAddShift<u64>;
    let all_differ = |hash: &dyn Fn(&[u8]) -> u64| {
        let hashes: HashSet<u64> = strings.iter().map(|string| hash(string)).collect();
        assert_eq!(hashes.len(), strings.len());
    };
    for seed in KEYS {
        let polynomial: Polynomial<Last> = draw(64, seed);
        all_differ(&|string| polynomial.hash(string));
        let blocked: Blocked<VectorMultiplyShift<u64, 4>, Last> = draw((64, 64), seed);
        all_differ(&|string| blocked.hash(string));
        let state = UniversalState::random(&mut rng(seed)).unwrap();
        all_differ(&|string| {
            let mut hasher = state.build_hasher();
            hasher.write(string);
            hasher.finish()
        });
    }
}

/// `Σ byte·multiplier^i mod 2^64`.
fn wrapping_polynomial(multiplier: u64, bytes: &[u8]) -> u64 {
    let step = |hash: u64, &byte| hash.wrapping_mul(multiplier).wrapping_add(u64::from(byte));
    bytes.iter().fold(0, step)
}

#[test]
fn an_input_above_2_61_is_not_its_remainder() {
    let (x, above) = (5, 5 + Mersenne61.get());
    let too_small = CarterWegman::<u64, _>::new((Mersenne61, 8), (1, 0));
    assert_eq!(too_small.err(), Some(Error::ModulusTooSmall));
    for seed in KEYS {
        let hash: CarterWegman<u64, _> = draw((Mersenne89, u64::MAX), seed);
        assert_ne!(hash.hash(&x), hash.hash(&above));
    }
    assert_kept_apart(&[&x.to_le_bytes(), &above.to_le_bytes()]);
}

#[test]
fn thue_morse_strings_collide_modulo_2_64_but_not_modulo_a_prime() {
    let [left, right] = [0, 1].map(|flip| {
        let letter = |i: u32| b'a' + ((i.count_ones() + flip) % 2) as u8;
        (0..2048).map(letter).collect::<Vec<u8>>()
    });
    for seed in KEYS {
        let odd = rng(seed).next_u64() | 1;
        assert_eq!(
            wrapping_polynomial(odd, &left),
            wrapping_polynomial(odd, &right)
        );
        let hash: RabinKarp<_> = draw((Mersenne61, 2048), seed);
        assert_ne!(hash.hash(&left), hash.hash(&right));
    }
    assert_kept_apart(&[&left, &right]);
}

#[test]
fn zeros_before_or_after_a_string_change_its_hash() {
    let mut padded = [0; 601];
    padded[300] = b'x';
    let zeros = (0..300).map(|len| &padded[..len]);
    let before = (0..300).map(|start| &padded[start..=300]);
    let after = (300..601).map(|end| &padded[300..=end]);
    assert_kept_apart(&zeros.chain(before).chain(after).collect::<Vec<_>>());
}

#[test]
fn order_matters_where_each_position_has_its_own_key() {
    type PerLetter = XorOfHashes<Tabulation<u8>, 2>;
    for seed in KEYS {
        let independent: PerLetter = draw(64, seed);
        assert_ne!(independent.hash(b"ab"), independent.hash(b"ba"));

        let shared = PerLetter::new(64, [independent.key()[0]; 2]).unwrap();
        assert_eq!(shared.hash(b"ab"), shared.hash(b"ba"));
    }
    assert_kept_apart(&[b"ab", b"ba"]);
}

#[test]
fn fixed_multipliers_have_fixed_collisions() {
    for (multiplier, left, right) in [(31, b"Aa", b"BB"), (33, b"az", b"bY"), (5, b"af", b"ba")] {
        let hash = |string| wrapping_polynomial(multiplier, string);
        assert_eq!(hash(left), hash(right));
        assert_kept_apart(&[left, right]);
    }
}

#[test]
fn buzhash_over_twice_its_word_would_send_every_run_to_zero() {
    let table = draw::<Buzhash<u32>>(16, 0).key();
    let unchecked = |entry: u32| (0..64).fold(0u32, |hash, _| hash.rotate_left(1) ^ entry);
    assert_eq!(table.map(unchecked), [0; 256]);
    let refused = Buzhash::new(64, table).err();
    assert_eq!(refused, Some(Error::WindowTooWide { max: 32 }));
}

#[test]
fn the_rabin_hashes_send_a_run_of_zeros_to_zero_under_every_key() {
    for seed in KEYS {
        let karp: RabinKarp<_> = draw((Mersenne61, 48), seed);
        let fingerprint: RabinFingerprint = draw((64, 48), seed);
        assert_eq!(karp.hash(&[0; 48]), Ok(0));
        assert_eq!(fingerprint.hash(&[0; 48]), Ok(0));
    }
}

#[test]
fn a_wide_buzhash_window_leaves_few_bits() {
    for (window, bits) in [(48, 17), (56, 9), (64, 1)] {
        assert_eq!(draw::<Buzhash<u64>>(window, 0).max_hash(), (1 << bits) - 1);
    }
}

#[test]
fn a_seed_xored_into_a_buzhash_table_changes_no_collision() {
    let difference = |table: [u64; 256]| {
        let hash = Buzhash::new(4, table).unwrap();
        hash.hash(b"left").unwrap() ^ hash.hash(b"rite").unwrap()
    };
    let table_of = |seed| draw::<Buzhash<u64>>(4, seed).key();
    let fixed = table_of(KEYS.end);
    for seed in KEYS {
        let mask = rng(seed).next_u64();
        assert_eq!(
            difference(fixed.map(|entry| entry ^ mask)),
            difference(fixed)
        );
        assert_ne!(difference(table_of(seed)), difference(fixed));
    }
}
