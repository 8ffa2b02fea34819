//! `UniversalState` beside the standard library's hasher, `polymur-hash` and `foldhash`.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::hint::black_box;

use criterion::{Criterion, Throughput};
use polymur_hash::PolymurHash;
use wegman::families::UniversalState;

use crate::{Group, random_bytes, random_words};

/// The crate's own `Hasher` copies its input into a `Vec`. This one shows the hash at its best:
/// each write is hashed in place, with the hash so far as the tweak.
#[derive(Clone, Copy)]
struct Polymur<'a> {
    key: &'a PolymurHash,
    hash: u64,
}

impl Hasher for Polymur<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.hash = self.key.hash_with_tweak(bytes, self.hash);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.hash
    }
}

impl BuildHasher for Polymur<'_> {
    type Hasher = Self;

    #[inline]
    fn build_hasher(&self) -> Self {
        *self
    }
}

/// Calls `$bench(group, name, state, keys)` for each contender.
macro_rules! for_each_state {
    ($bench:ident, $criterion:expr, $group:expr, $keys:expr) => {{
        let group = &mut $criterion.benchmark_group($group);
        group.throughput(Throughput::Elements($keys.len() as u64));
        let key = &PolymurHash::new(1);
        $bench(group, "wegman", UniversalState::from_seed([1; 32]), $keys);
        $bench(group, "std", RandomState::new(), $keys);
        $bench(group, "polymur", Polymur { key, hash: 0 }, $keys);
        $bench(
            group,
            "foldhash",
            foldhash::fast::RandomState::default(),
            $keys,
        );
    }};
}

/// Strings of `len` hex digits.
fn strings(count: usize, len: usize) -> Vec<String> {
    let bytes = random_bytes(count * len / 2);
    bytes.chunks(len / 2).map(hex::encode).collect()
}

fn hash_each<K: Hash>(group: &mut Group, name: &str, state: impl BuildHasher, keys: &[K]) {
    let state = black_box(state);
    group.bench_function(name, |b| {
        b.iter(|| {
            for key in keys {
                black_box(state.hash_one(key));
            }
        });
    });
}

pub(crate) fn hashing(c: &mut Criterion) {
    let integers: Vec<u64> = random_words(1000).collect();
    for_each_state!(hash_each, c, "hash/u64", &integers);
    for (count, len) in [(500, 16), (100, 64), (10, 1024)] {
        let strings = strings(count, len);
        let slices: Vec<&[u8]> = strings.iter().map(String::as_bytes).collect();
        for_each_state!(hash_each, c, format!("hash/str/{len}"), &strings);
        for_each_state!(hash_each, c, format!("hash/bytes/{len}"), &slices);
    }
}

fn insert_and_get<K: Hash + Eq + Copy>(
    group: &mut Group,
    name: &str,
    state: impl BuildHasher,
    keys: &[K],
) {
    let mut map = HashMap::with_capacity_and_hasher(keys.len(), black_box(state));
    let refill = |map: &mut HashMap<K, usize, _>| {
        map.clear();
        for (value, &key) in keys.iter().enumerate() {
            map.insert(key, value);
        }
    };
    group.bench_function(format!("insert/{name}"), |b| b.iter(|| refill(&mut map)));
    refill(&mut map);
    group.bench_function(format!("get/{name}"), |b| {
        b.iter(|| keys.iter().map(|key| map[key]).sum::<usize>());
    });
}

pub(crate) fn maps(c: &mut Criterion) {
    const ENTRIES: usize = 10_000;
    let integers: Vec<u64> = random_words(ENTRIES).collect();
    for_each_state!(insert_and_get, c, "map/u64", &integers);
    let owned = strings(ENTRIES, 16);
    let strings: Vec<&str> = owned.iter().map(String::as_str).collect();
    for_each_state!(insert_and_get, c, "map/str/16", &strings);
}
