//! The specification, written slowly and plainly, as the tests' oracle. It shares no code with
//! the crate: ChaCha20 is its own, and Poly1305 is the `poly1305` crate's.

#[path = "coded_reference.rs"]
mod coded;

use std::vec::Vec;

use poly1305::{Poly1305, universal_hash::KeyInit};

#[allow(unused_imports, reason = "each test binary uses a part of this")]
pub use self::coded::{CODED_LABEL, Coded, NONCE_FREE_LABEL, derive_for};

fn words(bytes: &[u8]) -> Vec<u32> {
    bytes
        .as_chunks()
        .0
        .iter()
        .map(|word| u32::from_le_bytes(*word))
        .collect()
}

pub fn block(key: &[u8], index: u128) -> Vec<u8> {
    let start = words(&[b"expand 32-byte k", key, &index.to_le_bytes()].concat());
    let mut x = start.clone();
    for round in 0..20 {
        for column in 0..4 {
            let [a, b, c, d] = [0, 1, 2, 3].map(|row| 4 * row + (column + row * (round % 2)) % 4);
            for (sum, addend, mixed, bits) in
                [(a, b, d, 16), (c, d, b, 12), (a, b, d, 8), (c, d, b, 7)]
            {
                x[sum] = x[sum].wrapping_add(x[addend]);
                x[mixed] = (x[mixed] ^ x[sum]).rotate_left(bits);
            }
        }
    }
    x.iter()
        .zip(start)
        .flat_map(|(x, start)| x.wrapping_add(start).to_le_bytes())
        .collect()
}

pub fn nh(key: &[u8], message: &[u8]) -> Vec<u8> {
    let k = words(key);
    let mut output = Vec::new();
    for chunk in message.chunks(1024) {
        let mut padded = chunk.to_vec();
        padded.resize(chunk.len().next_multiple_of(16), 0);
        let m = words(&padded);
        for p in [0, 4, 8, 12] {
            let factor = |j: usize| u64::from(m[j].wrapping_add(k[j + p]));
            let products = (0..m.len())
                .filter(|j| j % 4 < 2)
                .map(|j| factor(j) * factor(j + 2));
            output.extend(products.fold(0, u64::wrapping_add).to_le_bytes());
        }
    }
    output
}

pub fn poly1305(key: &[u8], message: &[u8]) -> [u8; 16] {
    Poly1305::new_from_slice(key)
        .unwrap()
        .compute_unpadded(message)
        .into()
}

pub struct Reference {
    pub pad_key: Vec<u8>,
    pub nh_key: Vec<u8>,
}

impl Reference {
    pub fn new(key: &[u8]) -> Self {
        let halves = block(key, u128::from_le_bytes(*b"wegman mac key 1"));
        let stream = (0..).flat_map(|index| block(&halves[32..], index));
        Self {
            pad_key: halves[..32].to_vec(),
            nh_key: stream.take(1072).collect(),
        }
    }

    pub fn one_time_key(&self, nonce: u128) -> Vec<u8> {
        block(&self.pad_key, nonce >> 1)[32 * (nonce & 1) as usize..][..32].to_vec()
    }

    pub fn tag(&self, nonce: u128, message: &[u8]) -> [u8; 16] {
        let digest = if message.len() <= 32 {
            message.to_vec()
        } else {
            [
                &nh(&self.nh_key, message)[..],
                &(message.len() as u64).to_le_bytes(),
            ]
            .concat()
        };
        poly1305(&self.one_time_key(nonce), &digest)
    }
}
