//! A list: for each file a line of `NONCE:TAG`, two spaces and the escaped name.

use std::{fmt, io::BufRead, iter, mem};

use wegman::{Nonce, Tag};

use super::{
    manifest, name,
    text::{Lines, Problem},
};

#[derive(Debug, PartialEq)]
pub(crate) struct Entry {
    pub(crate) nonce: Nonce,
    pub(crate) tag: Tag,
    pub(crate) name: Vec<u8>,
}

impl Entry {
    /// The length of a line before its name.
    pub(crate) const PREFIX_LEN: usize = 2 * Nonce::LEN + 1 + 2 * Tag::LEN + 2;

    pub(crate) fn parse(line: &str) -> Result<Self, String> {
        const SHAPE: &str = "expected NONCE:TAG, two spaces and a name";
        let (codes, name) = line.split_once("  ").ok_or(SHAPE)?;
        let (nonce, tag) = codes.split_once(':').ok_or(SHAPE)?;
        let describe = |error: wegman::Error| error.to_string();
        Ok(Self {
            nonce: nonce.parse().map_err(describe)?,
            tag: tag.parse().map_err(describe)?,
            name: name::unescape(name)?,
        })
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}:{}  {}",
            self.nonce,
            self.tag,
            name::escape(&self.name)
        )
    }
}

/// Reads a list a line at a time, going on past a malformed one unless that begins a manifest.
pub(crate) fn entries(reader: impl BufRead) -> impl Iterator<Item = Result<Entry, Problem>> {
    let mut lines = Lines::new(reader);
    let (mut is_first, mut is_manifest) = (true, false);
    iter::from_fn(move || {
        if is_manifest {
            return None;
        }
        lines.parse_next(|line| {
            is_manifest = mem::take(&mut is_first) && line.starts_with(manifest::MAGIC);
            if is_manifest {
                return Err("not a list but a manifest, which is for `wegman verify`".into());
            }
            Entry::parse(line)
        })
    })
}
