//! The speed of each family, and of `UniversalState` beside its peers.

mod classic;
mod state;

use std::time::Duration;

use chacha20::ChaCha20Rng;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion};
use rand_core::{Rng, SeedableRng};

type Group<'a> = BenchmarkGroup<'a, WallTime>;

fn rng() -> ChaCha20Rng {
    ChaCha20Rng::from_seed([1; 32])
}

fn random_bytes(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    rng().fill_bytes(&mut bytes);
    bytes
}

fn random_words(len: usize) -> impl Iterator<Item = u64> {
    let mut rng = rng();
    (0..len).map(move |_| rng.next_u64())
}

fn main() {
    // A run is short so that it can be repeated: a shared machine is seldom quiet for long.
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(20))
        .measurement_time(Duration::from_millis(80))
        .sample_size(10)
        .nresamples(2000)
        .configure_from_args();
    for group in [
        classic::clock,
        classic::integers,
        classic::vectors,
        classic::strings,
        classic::rolling,
        state::hashing,
        state::maps,
        state::empty_maps,
        state::copies,
    ] {
        group(&mut criterion);
    }
    criterion.final_summary();
}
