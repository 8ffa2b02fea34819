//! The coded hash, its two MACs and `derive_for`, as plainly as the rest of the oracle.

use std::vec::Vec;

use super::block;

pub const CODED_LABEL: &[u8; 16] = b"wegman cod key 1";
pub const NONCE_FREE_LABEL: &[u8; 16] = b"wegman prf key 1";

const P: u128 = (1 << 127) - 1;

/// For `a` and `b` up to p.
fn add(a: u128, b: u128) -> u128 {
    let sum = a + b;
    if sum < P { sum } else { (sum - P) % P }
}

/// A bit at a time, so that it shares no limbs or carries with the crate.
fn multiply(a: u128, b: u128) -> u128 {
    // Since 2^127 = 1 mod p, to multiply by 2^bit is to rotate 127 bits.
    (0..127)
        .filter(|bit| b >> bit & 1 == 1)
        .map(|bit| (a << bit | a >> (127 - bit)) & P)
        .fold(0, add)
}

/// The last word is zero-padded.
fn words(bytes: &[u8]) -> Vec<u64> {
    let word = |bytes: &[u8]| bytes.iter().rfold(0, |word, &b| word << 8 | u64::from(b));
    bytes.chunks(8).map(word).collect()
}

fn nh(x: u64, k: u64) -> u64 {
    let half = |shift: u32| u64::from(((x >> shift) as u32).wrapping_add((k >> shift) as u32));
    half(0) * half(32)
}

pub struct Coded {
    pub mask_key: Vec<u8>,
    pub k: Vec<u64>,
    /// Below 2^127.
    pub r: u128,
}

impl Coded {
    pub fn new(key: &[u8], label: &[u8; 16]) -> Self {
        let halves = block(key, u128::from_le_bytes(*label));
        let stream = (0..).flat_map(|index| block(&halves[32..], index));
        let stream: Vec<u8> = stream.take(1808).collect();
        Self {
            mask_key: halves[..32].to_vec(),
            k: words(&stream[..1792]),
            r: u128::from_le_bytes(stream[1792..].try_into().unwrap()) % (1 << 127),
        }
    }

    pub fn sums(&self, chunk: &[u8]) -> [u64; 13] {
        let mut m = words(chunk);
        m.resize(m.len().next_multiple_of(64), 0);
        let mut s = [0u64; 13];
        for t in 0..m.len() / 64 {
            for l in 0..8 {
                let mut x = [0; 13];
                for i in 0..8 {
                    x[i] = m[64 * t + 8 * i + l];
                }
                let (a, b, c) = (x[0] ^ x[1] ^ x[2], x[3] ^ x[4] ^ x[5], x[6] ^ x[7]);
                x[8] = a ^ x[4] ^ x[7];
                x[9] = b ^ x[1] ^ x[7];
                x[10] = c ^ x[2] ^ x[3];
                x[11] = a ^ c ^ x[5];
                x[12] = b ^ c ^ x[0];
                for i in 0..13 {
                    s[i] = s[i].wrapping_add(nh(x[i], self.k[8 * (t + i) + l]));
                }
            }
        }
        s
    }

    /// h·r^len(w) + value(w), by Horner's rule.
    fn append(&self, h: u128, w: &[u64]) -> u128 {
        w.iter()
            .rfold(h, |h, &word| add(multiply(h, self.r), word.into()))
    }

    pub fn hash(&self, message: &[u8]) -> u128 {
        let h = if message.len() < 512 {
            self.append(0, &words(message))
        } else {
            let chunks = message.chunks(8192);
            chunks.fold(0, |h, chunk| self.append(h, &self.sums(chunk)))
        };
        multiply(add(multiply(h, self.r), message.len() as u128), self.r)
    }

    pub fn coded_tag(&self, nonce: u128, message: &[u8]) -> [u8; 16] {
        let pad = block(&self.mask_key, nonce >> 2).as_chunks().0[(nonce & 3) as usize];
        let tag = self.hash(message).wrapping_add(u128::from_le_bytes(pad));
        tag.to_le_bytes()
    }

    pub fn nonce_free_tag(&self, message: &[u8]) -> [u8; 16] {
        block(&self.mask_key, self.hash(message)).as_chunks().0[0]
    }

    pub fn fields_tag(&self, fields: &[&[u8]]) -> [u8; 16] {
        let framed = |field: &&[u8]| [field, &(field.len() as u64).to_le_bytes()[..]].concat();
        let frame: Vec<u8> = fields.iter().flat_map(framed).collect();
        block(&self.mask_key, self.hash(&frame)).as_chunks().0[1]
    }
}

pub fn derive_for(key: &[u8], context: &[u8]) -> Vec<u8> {
    let step = |key: Vec<u8>, index: u128| block(&key, index)[..32].to_vec();
    let index = |bytes: &[u8]| bytes.iter().rfold(0, |i, &b| i << 8 | u128::from(b));
    [index(b"wegman ctx key 1"), context.len() as u128]
        .into_iter()
        .chain(context.chunks(16).map(index))
        .fold(key.to_vec(), step)
}
