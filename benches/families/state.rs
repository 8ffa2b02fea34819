//! `UniversalState` beside the standard library's hasher, `polymur-hash` and `foldhash`.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::hint::black_box;

use criterion::{Criterion, Throughput};
use indexmap::IndexMap;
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

/// Hides a state's own `hash_one`, as a map that calls `build_hasher` does.
struct ViaHasher<S>(S);

impl<S: BuildHasher> BuildHasher for ViaHasher<S> {
    type Hasher = S::Hasher;

    #[inline]
    fn build_hasher(&self) -> S::Hasher {
        self.0.build_hasher()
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
        let state = ViaHasher(UniversalState::from_seed([1; 32]));
        $bench(group, "wegman-build_hasher", state, $keys);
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
    for (count, len) in [(500, 16), (300, 24), (100, 64), (10, 1024)] {
        let strings = strings(count, len);
        let slices: Vec<&[u8]> = strings.iter().map(String::as_bytes).collect();
        for_each_state!(hash_each, c, format!("hash/str/{len}"), &strings);
        for_each_state!(hash_each, c, format!("hash/bytes/{len}"), &slices);
    }
}

/// The two maps have the same methods, but no trait in common.
macro_rules! insert_and_get {
    ($bench:ident, $map:ident) => {
        fn $bench<K: Hash + Eq + Copy>(
            group: &mut Group,
            name: &str,
            state: impl BuildHasher,
            keys: &[K],
        ) {
            let mut map = $map::with_capacity_and_hasher(keys.len(), black_box(state));
            let refill = |map: &mut $map<K, usize, _>| {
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
    };
}

insert_and_get!(use_hash_map, HashMap);
insert_and_get!(use_index_map, IndexMap);

pub(crate) fn maps(c: &mut Criterion) {
    const ENTRIES: usize = 10_000;
    let integers: Vec<u64> = random_words(ENTRIES).collect();
    let owned = strings(ENTRIES, 16);
    let strings: Vec<&str> = owned.iter().map(String::as_str).collect();
    for_each_state!(use_hash_map, c, "HashMap/u64", &integers);
    for_each_state!(use_hash_map, c, "HashMap/str/16", &strings);
    for_each_state!(use_index_map, c, "IndexMap/u64", &integers);
    for_each_state!(use_index_map, c, "IndexMap/str/16", &strings);
}

fn make_empty<S>(group: &mut Group, name: &str, state: impl Fn() -> S) {
    group.bench_function(name, |b| {
        b.iter(|| HashMap::<u64, u64, S>::with_hasher(state()));
    });
}

pub(crate) fn empty_maps(c: &mut Criterion) {
    let group = &mut c.benchmark_group("empty");
    make_empty(group, "wegman", UniversalState::new);
    make_empty(group, "wegman-generate", || {
        UniversalState::generate().unwrap()
    });
    make_empty(group, "std", RandomState::new);
    make_empty(group, "foldhash", foldhash::fast::RandomState::default);
}

/// Fills a growing map from another, which has the same key or not.
///
/// These sizes fill a little over half of the buckets, where a shared order hurts most.
pub(crate) fn copies(c: &mut Criterion) {
    for entries in [70_000, 600_000] {
        let group = &mut c.benchmark_group(format!("copy/{entries}"));
        group.throughput(Throughput::Elements(entries as u64));
        let mut source = HashMap::with_hasher(UniversalState::from_seed([1; 32]));
        source.extend(random_words(entries).zip(0u64..));
        let other = UniversalState::from_seed([2; 32]);
        for (name, state) in [("cloned", source.hasher()), ("own", &other)] {
            group.bench_function(name, |b| {
                b.iter(|| {
                    let mut copy = HashMap::with_hasher(state.clone());
                    for (&key, &value) in &source {
                        copy.insert(key, value);
                    }
                    copy
                });
            });
        }
    }
}
