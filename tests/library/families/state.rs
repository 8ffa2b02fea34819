//! `UniversalState`: what counts as one input, and the bound on the bits that a map uses.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, Hash, Hasher};
use std::panic::{RefUnwindSafe, UnwindSafe};

use proptest::collection::vec;
use proptest::prelude::*;
use rand_core::Rng;
use wegman::families::UniversalState;

use super::rng;

fn state(seed: u64) -> UniversalState {
    UniversalState::random(&mut rng(seed)).unwrap()
}

fn hash_writes<'a>(state: &UniversalState, writes: impl IntoIterator<Item = &'a [u8]>) -> u64 {
    let mut hasher = state.build_hasher();
    writes.into_iter().for_each(|bytes| hasher.write(bytes));
    hasher.finish()
}

fn random_bytes(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    rng(len as u64).fill_bytes(&mut bytes);
    bytes
}

#[test]
fn every_split_gives_the_same_hash() {
    let state = state(0);
    for len in (0..50).chain(250..275).chain([511, 512, 513, 800]) {
        let bytes = random_bytes(len);
        let whole = hash_writes(&state, [&bytes[..]]);
        for at in 0..=len {
            let (left, right) = bytes.split_at(at);
            assert_eq!(
                hash_writes(&state, [left, &[], right]),
                whole,
                "{at} of {len}"
            );
            assert_eq!(
                hash_writes(&state, bytes.chunks(at + 1)),
                whole,
                "{at} of {len}"
            );
        }
    }
}

type Integers = (
    (u8, u16, u32, u64, u128, usize),
    (i8, i16, i32, i64, i128, isize),
);

proptest! {
    #![proptest_config(super::seeded_cases())]

    #[test]
    fn integers_count_as_little_endian_bytes(rows in vec(any::<Integers>(), 0..8)) {
        let state = state(0);
        let (mut hasher, mut bytes) = (state.build_hasher(), Vec::new());
        for row in rows {
            row.hash(&mut hasher);
            macro_rules! push {
                ($($value:expr),*) => { $(bytes.extend($value.to_le_bytes());)* };
            }
            let (u, i) = row;
            push!(u.0, u.1, u.2, u.3, u.4, u.5 as u64, i.0, i.1, i.2, i.3, i.4, i.5 as i64);
            // Finishing along the way must not disturb the hasher.
            assert_eq!(hasher.finish(), hash_writes(&state, [&bytes[..]]));
        }
    }

    #[test]
    #[expect(clippy::manual_hash_one, reason = "the two ways are what is compared")]
    fn hash_one_agrees_with_build_hasher(value: (u8, String, Vec<u32>, u64)) {
        let state = state(0);
        let mut hasher = state.build_hasher();
        value.hash(&mut hasher);
        assert_eq!(state.hash_one(&value), hasher.finish());
    }
}

/// One pair for each case of the argument, chosen to differ as little as they can.
fn close_pairs() -> Vec<[Vec<u8>; 2]> {
    let flipped = |len: usize, at: usize, bit: u8| {
        let mut other = vec![0; len];
        other[at] = 1 << bit;
        [vec![0; len], other]
    };
    let swapped = |half: usize| {
        let (a, b) = (vec![1; half], vec![2; half]);
        [[&a[..], &b].concat(), [&b[..], &a].concat()]
    };
    vec![
        [vec![], vec![0]],
        [vec![0; 256], vec![0; 512]],
        flipped(8, 0, 0),
        flipped(8, 7, 7),
        flipped(16, 15, 7),
        flipped(600, 7, 7),
        flipped(600, 599, 7),
        swapped(8),
        swapped(16),
        swapped(256),
    ]
}

#[test]
fn the_low_and_the_top_bits_collide_as_by_chance() {
    const KEYS: u64 = 4096;
    const MEAN: usize = KEYS as usize / 16;
    const FOUR_DEVIATIONS: usize = 62;
    let states: Vec<_> = (0..KEYS).map(state).collect();
    for [x, y] in close_pairs() {
        let difference = |state| hash_writes(state, [&x[..]]) ^ hash_writes(state, [&y[..]]);
        let differences: Vec<u64> = states.iter().map(difference).collect();
        for four_bits in [0xf, 0xf << 60, 0b11 << 62 | 0b11] {
            let collisions = differences.iter().filter(|&d| d & four_bits == 0).count();
            assert!(collisions.abs_diff(MEAN) < FOUR_DEVIATIONS, "{collisions}");
        }
    }
}

/// Without the final permutation, a key now and then packs a progression into very few bins.
#[test]
fn no_key_clusters_evenly_spaced_integers() {
    for seed in 0..500 {
        let state = state(seed);
        for stride in [1u64, 1 << 32] {
            let hashes: Vec<u64> = (0..256).map(|i| state.hash_one(i * stride)).collect();
            for shift in [0, 56] {
                // A random function fills about 162 of the 256 bins, give or take 5.
                let filled: HashSet<u8> = hashes.iter().map(|h| (h >> shift) as u8).collect();
                assert!(filled.len() > 128, "seed {seed} fills {}", filled.len());
            }
        }
    }
}

#[test]
fn the_reported_bound_is_the_documented_one() {
    let (state, two) = (state(0), 2f64);
    assert_eq!(state.collision_bound(64, 255), two.powi(-63));
    assert_eq!(
        state.collision_bound(u32::MAX, 256),
        two.powi(-63) + 3.0 * two.powi(-61)
    );
    assert_eq!(
        state.collision_bound(20, 1 << 30),
        two.powi(-20) + 3.0 * two.powi(-39) + two.powi(-64)
    );
    assert_eq!(state.collision_bound(0, u64::MAX), 1.0);
}

#[test]
fn a_map_finds_what_it_was_given() {
    let mut map = HashMap::with_hasher(UniversalState::from_seed([1; 32]));
    map.extend((0..1000).map(|i| ("x".repeat(i), i)));
    assert!((0..1000).all(|i| map.get("x".repeat(i).as_str()) == Some(&i)));
    assert_eq!(map.get("y"), None);
}

#[test]
fn a_hasher_outlives_its_state_and_crosses_threads() {
    fn released_traits<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>(
        value: T,
    ) -> T {
        value
    }
    let mut hasher = released_traits(released_traits(state(0)).build_hasher());
    hasher.write(&[1; 10]);
    let elsewhere = std::thread::spawn(move || {
        hasher.write(&[1; 290]);
        hasher.finish()
    });
    let whole = hash_writes(&state(0), [&[1; 300][..]]);
    assert_eq!(elsewhere.join().unwrap(), whole);
}

/// `build_hasher` takes another path for a write by its size and by where it starts.
#[test]
fn both_hashers_agree_on_every_short_write_at_every_offset() {
    struct Writes<'a, T>(&'a [u8], &'a [u8], T);
    impl<T: Hash> Hash for Writes<'_, T> {
        fn hash<H: Hasher>(&self, hasher: &mut H) {
            hasher.write(self.0);
            hasher.write(self.1);
            self.2.hash(hasher);
        }
    }
    #[expect(clippy::manual_hash_one, reason = "the two ways are what is compared")]
    fn agree(state: &UniversalState, value: impl Hash) -> bool {
        let mut hasher = state.build_hasher();
        value.hash(&mut hasher);
        hasher.finish() == state.hash_one(&value)
    }
    let (state, bytes) = (state(0), random_bytes(300));
    for offset in (0..50).chain(220..260) {
        for len in 0..35 {
            let (first, second) = (&bytes[..offset], &bytes[offset..][..len]);
            let agreed = [
                agree(&state, Writes(first, second, ())),
                agree(&state, Writes(first, second, 0xa1u8)),
                agree(&state, Writes(first, second, (0xa1b2u16, "end"))),
                agree(&state, Writes(first, second, u128::MAX / 7)),
            ];
            assert_eq!(agreed, [true; 4], "{len} bytes at {offset}");
        }
    }
}
