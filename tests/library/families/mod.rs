//! The families at full size, through the public API. The exhaustive counts at toy sizes are unit
//! tests, in `src/families/counting`.

mod big_integers;
mod bin_sizes;
#[cfg(feature = "getrandom")]
mod fresh_keys;
mod refusals;
mod rolling;
mod state;
mod traps;
mod vectors;

use chacha20::ChaCha20Rng;
use proptest::test_runner::{Config, RngSeed};
use rand_core::SeedableRng;
use wegman::families::Family;

fn rng(seed: u64) -> ChaCha20Rng {
    ChaCha20Rng::seed_from_u64(seed)
}

fn draw<H: Family>(shape: H::Shape, seed: u64) -> H {
    H::random(shape, &mut rng(seed)).unwrap()
}

fn seeded_cases() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
