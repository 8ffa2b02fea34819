//! The bare hashes against Google's Adiantum vectors, which are not part of this project.
//!
//! Put `NH.json` and `NHPoly1305.json` from the `google/adiantum` repository in a folder, and run
//! `ADIANTUM_VECTORS=folder cargo test --test library adiantum -- --ignored`.

use serde_json::Value;
use wegman::hazmat;

use crate::common::unhex;

/// Each case's key, message and hash.
fn cases(name: &str, count: usize) -> Vec<[Vec<u8>; 3]> {
    let folder = std::env::var_os("ADIANTUM_VECTORS").expect("ADIANTUM_VECTORS names a folder");
    let text = std::fs::read(std::path::Path::new(&folder).join(name)).unwrap();
    let cases: Vec<Value> = serde_json::from_slice(&text).unwrap();
    assert_eq!(cases.len(), count);
    let fields = |case: &Value| {
        [
            &case["input"]["key_hex"],
            &case["input"]["message_hex"],
            &case["hash_hex"],
        ]
        .map(unhex)
    };
    cases.iter().map(fields).collect()
}

fn nh(key: &[u8], message: &[u8]) -> Vec<u8> {
    hazmat::Nh::new(key.try_into().unwrap())
        .hash(message)
        .flatten()
        .collect()
}

#[test]
#[ignore = "needs ADIANTUM_VECTORS"]
fn nh_15_vectors() {
    for [key, message, hash] in cases("NH.json", 15) {
        assert_eq!(nh(&key, &message), hash);
    }
}

#[test]
#[ignore = "needs ADIANTUM_VECTORS"]
fn nh_poly1305_30_vectors() {
    for [key, message, hash] in cases("NHPoly1305.json", 30) {
        let (r, nh_key) = key.split_at(16);
        let r_with_zero_s = [r, &[0; 16]].concat().try_into().unwrap();
        assert_eq!(
            hazmat::poly1305(&r_with_zero_s, &nh(nh_key, &message)).to_bytes()[..],
            hash
        );
    }
}
