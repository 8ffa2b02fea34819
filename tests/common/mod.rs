//! What the integration tests share.

#![allow(
    dead_code,
    unreachable_pub,
    reason = "each test binary uses a part of this"
)]

pub mod macs;
pub mod reference;
pub mod splits;
pub mod wycheproof;

use chacha20::ChaCha8Rng;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;
use wegman::{Authenticator, Key, Nonce, rand_core::SeedableRng};

/// The key of the fixed vectors.
pub const KEY: [u8; 32] = *b"\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f\
                             \x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f";

pub fn authenticator() -> Authenticator {
    Authenticator::new(&Key::from_bytes(KEY))
}

pub fn nonce(value: u128) -> Nonce {
    Nonce::from_bytes(value.to_le_bytes())
}

/// Byte i is i mod 251.
pub fn counting(len: usize) -> Vec<u8> {
    (0..251).cycle().take(len).collect()
}

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1305),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn unhex(value: &Value) -> Vec<u8> {
    hex::decode(value.as_str().unwrap()).unwrap()
}

pub fn known_answers() -> Value {
    serde_json::from_str(include_str!("../known-answers.json")).unwrap()
}

pub fn coded_answers() -> Value {
    serde_json::from_str(include_str!("../coded-answers.json")).unwrap()
}
