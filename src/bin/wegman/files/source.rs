//! Inputs that only one reader can have: a key, a list and a message cannot all be standard input.

use std::{fs, path::Path};

use super::{
    input,
    places::{self, FileId},
};
use crate::terminal::{console::Stop, standard};

/// A pipe, a device or an open descriptor. A file that is opened by its name is not one.
#[derive(PartialEq)]
pub(crate) enum Source {
    Known(FileId),
    /// Where files have no identity.
    StandardInput,
}

impl Source {
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let file = fs::metadata(path).ok()?;
        let is_source = !file.is_dir() && (!file.is_file() || places::is_descriptor(path));
        FileId::of(&file).filter(|_| is_source).map(Self::Known)
    }

    /// With `-` for standard input.
    pub(crate) fn of_argument(path: &Path) -> Option<Self> {
        if !input::is_standard_input(path) {
            return Self::of_path(path);
        }
        let known = standard::input_metadata().and_then(|file| FileId::of(&file));
        Some(known.map_or(Self::StandardInput, Self::Known))
    }
}

/// Fails if `source`, which is for `what`, is also one of the `others`.
pub(crate) fn keep_apart(
    what: &str,
    source: Option<Source>,
    others: impl IntoIterator<Item: AsRef<Path>>,
) -> Result<(), Stop> {
    let mut others = others.into_iter();
    if source.is_some() && others.any(|other| Source::of_argument(other.as_ref()) == source) {
        return Err(Stop::Usage(format!(
            "{what} and the data cannot come from the same input"
        )));
    }
    Ok(())
}
