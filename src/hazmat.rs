//! The classic MAC's two hashes on their own, for building and checking other constructions.
//!
//! Neither is a MAC that can be used as it stands. Read each one's security note.

use core::fmt;

use crate::{
    arch::{Backend, CHUNK_LEN, Scrubbed},
    hash::{self, nh::AdiantumNh},
    types::Tag,
    words,
};

/// The NH of Adiantum: 32 bytes of output for each 1024 bytes of input.
///
/// ```
/// use wegman::hazmat::Nh;
///
/// let nh = Nh::new(&[7; Nh::KEY_LEN]);
/// assert_eq!(nh.hash(&[0; 1500]).count(), 2);
/// ```
///
/// # Security
///
/// Under a random key, two different messages *of the same length* collide with probability at
/// most 2^-128. Messages that differ only in trailing zeros may always collide. The output gives
/// the key away, so it must stay as secret as the key.
#[derive(Clone)]
pub struct Nh(Scrubbed<AdiantumNh>);

impl Nh {
    /// The length of a key in bytes.
    pub const KEY_LEN: usize = hash::nh::KEY_LEN;

    /// Takes `key` as little-endian words. This copy of it is wiped on drop.
    #[must_use]
    pub fn new(key: &[u8; Self::KEY_LEN]) -> Self {
        let mut nh = const { Self(Scrubbed::new(AdiantumNh::BLANK)) };
        (nh.0).set(Backend::widest(), |words| *words = *words::from_bytes(key));
        nh
    }

    /// The four little-endian sums of each 1024-byte chunk of `message`, the last padded with
    /// zeros to a multiple of 16 bytes. An empty message has no chunks.
    pub fn hash(&self, message: &[u8]) -> impl Iterator<Item = [u8; 32]> {
        message.chunks(CHUNK_LEN).map(|chunk| {
            let mut output = [0; 32];
            output.copy_from_slice(
                self.0
                    .hash_part(0, chunk)
                    .map(u64::to_le_bytes)
                    .as_flattened(),
            );
            output
        })
    }
}

impl fmt::Debug for Nh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Nh").finish_non_exhaustive()
    }
}

/// Poly1305 as RFC 8439 defines it. `one_time_key` is `r`, which this clamps, and then `s`.
///
/// ```
/// // With r = 0 the hash vanishes, and the tag is s.
/// let mut key = [0; 32];
/// key[16..].fill(9);
/// assert_eq!(wegman::hazmat::poly1305(&key, b"anything").to_bytes(), [9; 16]);
/// ```
///
/// # Security
///
/// A key serves one message. Two tags under one key let anyone forge more.
#[must_use]
pub fn poly1305(one_time_key: &[u8; 32], message: &[u8]) -> Tag {
    Tag::from_integer(hash::poly1305::tag(
        &words::from_bytes(one_time_key),
        message,
    ))
}
