//! What the targets for the two kinds of token share.

use std::sync::LazyLock;

use wegman::{Key, token::Issuer};

use crate::reference::{self, Coded, NONCE_FREE_LABEL};

const PURPOSE: &str = "session";
/// The key that issues, an old one that still opens, and a stranger's.
const KEYS: [[u8; 32]; 3] = [[7; 32], [8; 32], [9; 32]];

pub static ISSUER: LazyLock<Issuer> = LazyLock::new(|| {
    Issuer::new(&Key::from_bytes(KEYS[0]), PURPOSE).also_accepting(&Key::from_bytes(KEYS[1]))
});
pub static SIGNERS: LazyLock<[Coded; 3]> = LazyLock::new(|| {
    KEYS.map(|key| {
        let root = reference::block(&key, u128::from_le_bytes(*b"wegman tok key 1"));
        let key = reference::derive_for(&root[..32], PURPOSE.as_bytes());
        Coded::new(&key, NONCE_FREE_LABEL)
    })
});

/// An input is `expiry ‖ now ‖ edit ‖ rest`.
pub struct Input<'a> {
    pub expiry: u64,
    pub now: u64,
    edit: [u8; 7],
    pub rest: &'a [u8],
}

impl<'a> Input<'a> {
    pub fn split(input: &'a [u8]) -> Option<Self> {
        let (expiry, rest) = input.split_first_chunk()?;
        let (now, rest) = rest.split_first_chunk()?;
        let (&edit, rest) = rest.split_first_chunk()?;
        let [expiry, now] = [*expiry, *now].map(u64::from_le_bytes);
        Some(Self {
            expiry,
            now,
            edit,
            rest,
        })
    }

    /// `text`, with a few characters replaced.
    pub fn edited(&self, mut text: String) -> String {
        let [from_end, removed, added, ref new @ ..] = self.edit;
        let end = text.len().saturating_sub(from_end.into());
        let start = end.saturating_sub(usize::from(removed % 5));
        let new = String::from_utf8_lossy(&new[..usize::from(added % 5)]);
        text.replace_range(start..end, &new);
        text
    }
}
