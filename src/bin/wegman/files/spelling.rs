//! Finding a listed file under a name that looks like its own.

use std::fs;

use super::places;
use crate::formats::{lookalikes, name};

/// A sentence about what is there in place of the first absent part of `name`, if it looks alike.
pub(crate) fn lookalike_of_absent(name: &[u8]) -> Option<String> {
    let ancestors = name::to_path(name).ok()?.ancestors();
    let absent = ancestors
        .take_while(|path| path.file_name().is_some() && path.symlink_metadata().is_err())
        .last()?;
    let part = absent.file_name()?.as_encoded_bytes();
    let mut entries = fs::read_dir(places::folder_of(absent)).ok()?.flatten();
    entries.find_map(|entry| {
        let way = lookalikes::difference(part, entry.file_name().as_encoded_bytes())?;
        let present = name::of_path(&absent.with_file_name(entry.file_name())).ok()?;
        Some(format!(
            "{} (listed) and {} (present) differ only in {way}",
            name::show(absent),
            name::escape(&present)
        ))
    })
}
