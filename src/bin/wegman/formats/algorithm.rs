//! The MACs, by the names that key files and vector files give them.

use std::{fmt, ops::RangeInclusive};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Algorithm {
    /// The classic MAC.
    Wegman,
    Coded,
    NonceFree,
    Umac32,
    Umac64,
    Umac96,
    Umac128,
    Poly1305Aes,
}

use Algorithm::*;

impl Algorithm {
    pub(crate) const ALL: [Self; 8] = [
        Wegman,
        Coded,
        NonceFree,
        Umac32,
        Umac64,
        Umac96,
        Umac128,
        Poly1305Aes,
    ];

    pub(crate) fn named(name: &[u8]) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|algorithm| name.eq_ignore_ascii_case(algorithm.name().as_bytes()))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Wegman => "wegman",
            Coded => "wegman-coded",
            NonceFree => "wegman-nonce-free",
            Umac32 => "umac-32",
            Umac64 => "umac-64",
            Umac96 => "umac-96",
            Umac128 => "umac-128",
            Poly1305Aes => "poly1305-aes",
        }
    }

    /// The MAC whose key files this one takes. The three wegman MACs expand a key independently,
    /// so they can share it.
    pub(crate) fn key_kind(self) -> Self {
        match self {
            Coded | NonceFree => Wegman,
            other => other,
        }
    }

    pub(crate) fn key_len(self) -> usize {
        if self.is_umac() { 16 } else { 32 }
    }

    /// None for the MAC that takes no nonce.
    pub(crate) fn nonce_lens(self) -> Option<RangeInclusive<usize>> {
        (self != NonceFree).then(|| if self.is_umac() { 1..=16 } else { 16..=16 })
    }

    pub(crate) fn tag_len(self) -> usize {
        match self {
            Umac32 => 4,
            Umac64 => 8,
            Umac96 => 12,
            Wegman | Coded | NonceFree | Umac128 | Poly1305Aes => 16,
        }
    }

    fn is_umac(self) -> bool {
        matches!(self, Umac32 | Umac64 | Umac96 | Umac128)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
