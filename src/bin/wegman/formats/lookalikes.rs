//! Names that differ only in Unicode normalisation or in case, as a copy between systems leaves them.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::{manifest, name};

/// Past this many bytes of unmatched names, no more are remembered.
const MOST_HELD: usize = 4 << 20;
/// A few are enough to show what happened.
pub(crate) const MOST_PAIRS: usize = 5;

/// How two names differ, if it is only in one of those ways.
pub(crate) fn difference(left: &[u8], right: &[u8]) -> Option<&'static str> {
    let (left, right) = (str::from_utf8(left).ok()?, str::from_utf8(right).ok()?);
    if left == right || folded(left) != folded(right) {
        None
    } else if left.nfd().eq(right.nfd()) {
        Some("Unicode normalisation")
    } else {
        Some("case")
    }
}

/// The same for all names that look alike. Going through both cases joins `ß` with `SS`.
fn folded(name: &str) -> String {
    let lower = name.nfd().flat_map(char::to_lowercase);
    lower.flat_map(char::to_uppercase).nfd().collect()
}

/// Pairs the names that went with the names that came.
#[derive(Default)]
pub(crate) struct Lookalikes {
    /// Those that went and those that came, by their folded names.
    unmatched: [HashMap<String, Vec<u8>>; 2],
    held: usize,
    pairs: Vec<[Vec<u8>; 2]>,
}

impl Lookalikes {
    pub(crate) fn went(&mut self, name: &[u8]) {
        self.add(0, name);
    }

    pub(crate) fn came(&mut self, name: &[u8]) {
        self.add(1, name);
    }

    /// A sentence for each pair, with these words for going and for coming.
    pub(crate) fn sentences(&self, went: &str, came: &str) -> impl Iterator<Item = String> {
        self.pairs.iter().filter_map(move |[old, new]| {
            let way = difference(old, new)?;
            let (old, new) = (name::escape(old), name::escape(new));
            Some(format!(
                "{old} ({went}) and {new} ({came}) differ only in {way}"
            ))
        })
    }

    fn add(&mut self, side: usize, name: &[u8]) {
        let Ok(text) = str::from_utf8(name) else {
            return;
        };
        if self.pairs.len() == MOST_PAIRS {
            return;
        }
        let key = folded(text);
        if let Some(other) = self.unmatched[1 - side].remove(&key) {
            // What is inside a renamed folder needs no sentence of its own.
            if name::last_part(&other) != name::last_part(name) || !self.is_below_a_pair(name) {
                let mut pair = [name.to_vec(), other];
                pair.swap(0, side);
                self.pairs.push(pair);
            }
        } else if self.held < MOST_HELD {
            self.held += key.len() + name.len() + size_of::<(String, Vec<u8>)>();
            self.unmatched[side].insert(key, name.into());
        }
    }

    fn is_below_a_pair(&self, name: &[u8]) -> bool {
        let mut folders = self.pairs.iter().flatten();
        folders.any(|folder| manifest::is_within(name, folder))
    }
}
