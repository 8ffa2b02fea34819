//! What the programs share.

use chacha20::ChaCha8Rng;
use wegman::rand_core::SeedableRng;

pub fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1305)
}
