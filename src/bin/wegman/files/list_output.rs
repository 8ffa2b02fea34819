//! Where `tag` writes its list, and keeping that list out of itself.

use std::{
    fs::Metadata,
    io::{self, BufWriter, Seek, Write},
    path::{Path, PathBuf},
};

use tempfile::SpooledTempFile;

use super::{
    places::{self, FileId},
    record::{Older, Record},
    walk,
};
use crate::{
    formats::{list::Entry, name},
    terminal::{
        console::{Console, Stop},
        standard,
    },
};

/// A longer list waits in a nameless file in the system's temporary folder.
const HELD_IN_MEMORY: usize = 4 << 20;

pub(crate) enum ListOutput<'a> {
    Standard,
    /// The file, and the lines that it gets once they are complete.
    File(Record<'a>, BufWriter<SpooledTempFile>),
}

impl<'a> ListOutput<'a> {
    pub(crate) fn to(record: Record<'a>) -> Self {
        Self::File(record, BufWriter::new(SpooledTempFile::new(HELD_IN_MEMORY)))
    }

    pub(crate) fn own_file(&self) -> OwnFile {
        match self {
            Self::Standard => OwnFile::standard_output(),
            Self::File(record, _) => {
                places::locate(record.path).map_or(OwnFile::Unknown, OwnFile::At)
            }
        }
    }

    pub(crate) fn add(&mut self, entry: &Entry, console: &mut Console) -> Result<(), Stop> {
        match self {
            Self::Standard => console.print(entry),
            Self::File(_, lines) => writeln!(lines, "{entry}").map_err(cannot_hold),
        }
    }

    /// The result is that of [`Record::write`].
    pub(crate) fn finish(self, older: Older, console: &Console) -> Result<Option<String>, Stop> {
        match self {
            Self::Standard => Ok(None),
            Self::File(record, _) if console.has_failed() => Err(Stop::Failed(format!(
                "the list would be incomplete, so {} was not written",
                name::show(record.path)
            ))),
            Self::File(record, mut lines) => {
                lines.rewind().map_err(cannot_hold)?;
                record.write(older, |file| io::copy(lines.get_mut(), file).map(drop))
            }
        }
    }
}

/// The error's own text would name the temporary file, unescaped.
fn cannot_hold(error: io::Error) -> Stop {
    Stop::Failed(format!(
        "cannot keep the list in {} until it is complete: {}",
        name::show(&std::env::temp_dir()),
        error.kind()
    ))
}

/// The file that the list is going to. It is left out, since its line could never verify.
pub(crate) enum OwnFile {
    Unknown,
    /// Standard output, by any name.
    Open(FileId),
    /// This place, which may be empty as yet. A hard link to an older list is another file.
    At(PathBuf),
}

impl OwnFile {
    pub(crate) fn standard_output() -> Self {
        let file = standard::output_metadata().filter(Metadata::is_file);
        (file.and_then(|file| FileId::of(&file))).map_or(Self::Unknown, Self::Open)
    }

    /// Whether `path`, which leads to `file` if to anything, leads to the list.
    pub(crate) fn is(&self, path: &Path, file: Option<FileId>) -> bool {
        match self {
            Self::Unknown => false,
            Self::Open(list) => file == Some(*list),
            Self::At(list) => places::hops(path).any(|hop| {
                end_alike(list, &hop) && places::locate(&hop).is_ok_and(|hop| hop == *list)
            }),
        }
    }

    /// The same, with no system call for most entries.
    pub(crate) fn is_entry(&self, entry: &walk::Entry) -> bool {
        let is_likely = match self {
            Self::Unknown => return false,
            Self::Open(list) => list.inode == entry.inode,
            Self::At(list) => end_alike(list, &entry.path),
        };
        (is_likely || entry.file_type.is_symlink()) && self.is(&entry.path, FileId::at(&entry.path))
    }
}

fn end_alike(left: &Path, right: &Path) -> bool {
    let names = left.file_name().zip(right.file_name());
    names.is_some_and(|(left, right)| left.eq_ignore_ascii_case(right))
}
