//! How a new manifest or list differs from the one that it replaces.

use std::fmt;

use crate::{
    formats::{lookalikes::Lookalikes, name},
    terminal::console::{Console, Stop},
};

/// How many names are shown.
const SCREENFUL: usize = 20;

/// In the order shown, so that new files never push a damaged one off the screen.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Difference {
    Changed,
    /// With `--add`, where the older item stays.
    OtherKind,
    Removed,
    Added,
}

const WORDS: [&str; 4] = [
    "changed",
    "its kind has changed, and its older item is kept",
    "removed",
    "added",
];

#[derive(Default)]
pub(crate) struct Differences {
    counts: [u64; WORDS.len()],
    first_names: [Vec<String>; WORDS.len()],
    lookalikes: Lookalikes,
}

impl Differences {
    pub(crate) fn add(&mut self, name: &[u8], difference: Difference) {
        self.counts[difference as usize] += 1;
        let names = &mut self.first_names[difference as usize];
        if names.len() < SCREENFUL {
            names.push(name::escape(name));
        }
        match difference {
            Difference::Removed => self.lookalikes.went(name),
            Difference::Added => self.lookalikes.came(name),
            _ => {}
        }
    }

    pub(crate) fn count(&self, difference: Difference) -> u64 {
        self.counts[difference as usize]
    }

    pub(crate) fn total(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// Whether the older record says something that the new one does not.
    pub(crate) fn lose_something(&self) -> bool {
        self.count(Difference::Changed) + self.count(Difference::Removed) > 0
    }

    pub(crate) fn name_them(&self, console: &mut Console) -> Result<(), Stop> {
        let lines = (self.first_names.iter().zip(WORDS))
            .flat_map(|(names, word)| names.iter().map(move |name| (name, word)));
        for (name, word) in lines.take(SCREENFUL) {
            console.note(format_args!("{name}: {word}"))?;
        }
        if let more @ 1.. = self.total().saturating_sub(SCREENFUL as u64) {
            console.note(format_args!("and {more} more"))?;
        }
        let mut sentences = self.lookalikes.sentences("removed", "added");
        sentences.try_for_each(|sentence| console.note(sentence))
    }
}

impl fmt::Display for Differences {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [changed, _, removed, added] = self.counts;
        write!(f, "{changed} changed, {added} added, {removed} removed")
    }
}
