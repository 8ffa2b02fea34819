//! A manifest or a list that is to be written, and the older file in its place.

use std::{
    env,
    fs::File,
    io::{self, BufWriter},
    path::Path,
};

use tempfile::NamedTempFile;

use super::{
    draft::{self, Draft},
    input::{Input, Links},
    places, sync,
    turn::Turn,
};
use crate::{
    formats::name,
    terminal::console::{Console, Stop},
};

/// While this lives, other runs that write the same file wait.
pub(crate) struct Record<'a> {
    pub(crate) path: &'a Path,
    /// The folders that it covers.
    walked: Vec<&'a Path>,
    _turn: Turn,
}

/// What becomes of the older file.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Older {
    /// The new one says all that it did.
    Superseded,
    Kept,
}

impl<'a> Record<'a> {
    /// Waits for this run's turn. It fails if the writing could not even start, so that hours of
    /// reading do not end in that.
    pub(crate) fn reserve(
        path: &'a Path,
        walked: Vec<&'a Path>,
        console: &mut Console,
    ) -> Result<Self, Stop> {
        let _turn = Turn::take(path, &walked, console)?;
        Draft::to_replace(path).map_err(|error| draft::cannot_write(path, &error))?;
        Ok(Self {
            path,
            walked,
            _turn,
        })
    }

    /// Gives the file the content that `fill` writes, or leaves it as it was. The result is a
    /// note on where the older file is, if it was to be kept.
    pub(crate) fn write(
        &self,
        older: Older,
        fill: impl FnOnce(&mut BufWriter<&Draft>) -> io::Result<()>,
    ) -> Result<Option<String>, Stop> {
        let has_content = self.path.metadata().is_ok_and(|file| file.len() > 0);
        let copy = (older == Older::Kept && has_content).then(|| self.copy_older());
        draft::replace(self.path, fill).map_err(|error| draft::cannot_write(self.path, &error))?;

        let path = name::show(self.path);
        Ok(copy.map(|copy| match copy {
            Ok(mut copy) => {
                copy.disable_cleanup(true);
                format!("the older {path} is kept as {}", name::show(copy.path()))
            }
            Err(error) => format!(
                "warning: cannot keep the older {path} in {}: {}",
                name::show(&env::temp_dir()),
                draft::cause(&error)
            ),
        }))
    }

    fn copy_older(&self) -> io::Result<NamedTempFile<File>> {
        let mut older = Input::regular(self.path, Links::Refuse)?.into_reader();
        let folder = places::temporary_folder_outside(&self.walked)?;
        let copy = tempfile::Builder::new()
            .prefix("wegman-older-")
            .make_in(folder, draft::create_for_owner)?;
        io::copy(&mut older, &mut copy.as_file())?;
        sync::file(copy.as_file())?;
        Ok(copy)
    }
}
