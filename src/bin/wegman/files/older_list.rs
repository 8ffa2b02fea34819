//! The list that `tag -o` is about to replace.

use std::{
    hash::{BuildHasher, RandomState},
    io::{BufReader, ErrorKind},
    path::Path,
};

use wegman::{Nonce, Tag};

use super::{
    file_tags::MOST_LINES_FOR_A_NAME,
    input::{Input, Links},
};
use crate::formats::{
    list::{self, Entry},
    text::Problem,
};

/// Its lines, by a hash of their names. Two names with one hash would only show as changed, since
/// a tag covers its name.
#[derive(Default)]
pub(crate) struct OlderList {
    hasher: RandomState,
    /// Sorted by hash.
    lines: Vec<Line>,
    /// Why some of the file cannot be compared.
    pub(crate) fault: Option<String>,
}

struct Line {
    hash: u64,
    nonce: Nonce,
    tag: Tag,
    is_claimed: bool,
}

impl OlderList {
    /// An absent or empty file is an empty list.
    pub(crate) fn read(path: &Path) -> Self {
        let mut older = Self::default();
        match Input::regular(path, Links::Refuse) {
            Ok(file) => older.take_lines(file),
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => older.fault = Some(error.to_string()),
        }
        older.lines.sort_unstable_by_key(|line| line.hash);
        older
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// The lines with this name.
    pub(crate) fn claim(&mut self, name: &[u8]) -> Vec<(Nonce, Tag)> {
        let lines = self.lines_named(name).take(MOST_LINES_FOR_A_NAME);
        let claim = |line: &mut Line| {
            line.is_claimed = true;
            (line.nonce, line.tag)
        };
        lines.map(claim).collect()
    }

    /// The names of the lines that were never claimed, which takes reading the file again.
    pub(crate) fn unclaimed(&mut self, path: &Path) -> impl Iterator<Item = Vec<u8>> {
        let file = self.has_unclaimed().then_some(path);
        let file = file.and_then(|path| Input::regular(path, Links::Refuse).ok());
        let names = file
            .into_iter()
            .flat_map(entries)
            .flatten()
            .map(|entry| entry.name);
        names.filter(|name| {
            self.lines_named(name)
                .next()
                .is_some_and(|line| !line.is_claimed)
        })
    }

    pub(crate) fn has_unclaimed(&self) -> bool {
        self.lines.iter().any(|line| !line.is_claimed)
    }

    fn lines_named(&mut self, name: &[u8]) -> impl Iterator<Item = &mut Line> {
        let hash = self.hasher.hash_one(name);
        let first = self.lines.partition_point(|line| line.hash < hash);
        self.lines[first..]
            .iter_mut()
            .take_while(move |line| line.hash == hash)
    }

    fn take_lines(&mut self, file: Input<'static>) {
        let has_content = file.stated_len() > 0;
        for entry in entries(file) {
            match entry {
                Ok(Entry { nonce, tag, name }) => self.lines.push(Line {
                    hash: self.hasher.hash_one(&name[..]),
                    nonce,
                    tag,
                    is_claimed: false,
                }),
                Err(problem) => drop(self.fault.get_or_insert_with(|| problem.to_string())),
            }
        }
        if has_content && self.is_empty() {
            self.fault.get_or_insert_with(|| "it has no entries".into());
        }
    }
}

fn entries(file: Input<'static>) -> impl Iterator<Item = Result<Entry, Problem>> {
    list::entries(BufReader::new(file.into_reader()))
}
