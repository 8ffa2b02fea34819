//! The files that `tag`'s operands stand for.

use std::{
    fmt::Display,
    iter,
    path::{Path, PathBuf},
};

use super::{
    list_output::OwnFile,
    places::FileId,
    walk::{self, Walk},
};
use crate::formats::name;

pub(crate) fn problem(path: &Path, cause: impl Display) -> String {
    format!("{}: {cause}", name::show(path))
}

/// The files at or under `root`. Links to folders are not entered, except for `root` itself.
pub(crate) fn files_at(
    root: &Path,
    recursive: bool,
    own: &OwnFile,
) -> impl Iterator<Item = Result<PathBuf, String>> {
    let mut walk = Walk::default();
    let first = match root.metadata() {
        Ok(folder) if folder.is_dir() && recursive => walk
            .enter(root)
            .err()
            .map(|error| Err(problem(root, error))),
        Ok(folder) if folder.is_dir() => Some(Err(problem(
            root,
            "a folder; give -r to tag the files under it",
        ))),
        file => {
            let id = file.ok().as_ref().and_then(FileId::of);
            (!own.is(root, id)).then(|| Ok(root.into()))
        }
    };
    let below = iter::from_fn(move || {
        loop {
            let entry = walk.next()?;
            let walk::Entry {
                path, file_type, ..
            } = &entry;
            if file_type.is_dir() {
                if let Err(error) = walk.enter(path) {
                    return Some(Err(problem(path, error)));
                }
            } else if file_type.is_symlink() && path.is_dir() {
                return Some(Err(problem(
                    path,
                    "a link to a folder, which is not followed",
                )));
            } else if !own.is_entry(&entry) {
                return Some(Ok(entry.path));
            }
        }
    });
    first.into_iter().chain(below)
}
