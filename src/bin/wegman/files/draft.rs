//! Files that appear whole or not at all.

use std::{
    fs::File,
    io::{self, BufWriter, ErrorKind, Write},
    path::Path,
};

use tempfile::NamedTempFile;

use super::places;
use crate::{formats::name, terminal::console::Stop};

/// Gives `path` the content that `fill` writes, or leaves it as it was.
///
/// Call it once the content is known. The draft lies beside `path` meanwhile, where a walk would
/// meet it and an interrupted run would leave it.
pub(crate) fn replace(
    path: &Path,
    fill: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>,
) -> Result<(), Stop> {
    let written = successor(path).and_then(|draft| {
        let mut writer = BufWriter::with_capacity(64 << 10, draft.as_file());
        fill(&mut writer)?;
        sync(writer.into_inner()?)?;
        draft.persist(path)?;
        sync_folder_of(path);
        Ok(())
    });
    written.map_err(|error| cannot_write(path, &error))
}

/// Fails if [`replace`] could not even start, so that hours of reading do not end in that.
pub(crate) fn require_replaceable(path: &Path) -> Result<(), Stop> {
    let trial = successor(path);
    trial.map(drop).map_err(|error| cannot_write(path, &error))
}

/// An empty draft with the permissions of `path`. That must be absent or a regular file, since a
/// rename would replace a link or a device and not write to it.
fn successor(path: &Path) -> io::Result<NamedTempFile> {
    let old = path.symlink_metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("not a regular file"));
    }
    let draft = beside(path, Readers::Usual)?;
    if let Some(old) = old {
        // Not every file system has permissions.
        let _ = draft.as_file().set_permissions(old.permissions());
    }
    Ok(draft)
}

/// Creates a file for its owner alone, and never replaces one.
pub(crate) fn create_private(path: &Path, content: &[u8]) -> io::Result<()> {
    // The real guards are below. This gives the right cause in a read-only folder too.
    if path.symlink_metadata().is_ok() {
        return Err(ErrorKind::AlreadyExists.into());
    }
    let fill = |mut file: &File| file.write_all(content).and_then(|()| sync(file));
    let draft = beside(path, Readers::Owner)?;
    fill(draft.as_file())?;
    if draft.persist_noclobber(path).is_err() {
        // Some file systems have neither hard links nor a rename that refuses to replace. If the
        // cause was another, this meets it too.
        let file = create_new(path, Readers::Owner)?;
        fill(&file).inspect_err(|_| drop(std::fs::remove_file(path)))?;
    }
    sync_folder_of(path);
    Ok(())
}

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Stop {
    let mut text = error.to_string();
    if let Some(initial) = text.get_mut(..1) {
        initial.make_ascii_lowercase();
    }
    let cause = match (error.kind(), text.split_once(" (os error")) {
        (ErrorKind::NotFound, _) => "no such folder",
        (_, Some((cause, _))) => cause,
        (_, None) => &text,
    };
    Stop::Failed(format!("cannot write {}: {cause}", name::show(path)))
}

#[derive(Clone, Copy)]
enum Readers {
    Owner,
    Usual,
}

fn beside(path: &Path, readers: Readers) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".wegman-")
        .make_in(places::folder_of(path), |path| create_new(path, readers))
}

fn create_new(path: &Path, readers: Readers) -> io::Result<File> {
    let mut options = File::options();
    options.write(true).create_new(true);
    match readers {
        #[cfg(unix)]
        Readers::Owner => {
            use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
            let file = options.mode(0o600).open(path)?;
            // This undoes a strict umask. Where there are no modes, the caller warns.
            let _ = file.set_permissions(PermissionsExt::from_mode(0o600));
            Ok(file)
        }
        _ => options.open(path),
    }
}

/// A file system that cannot sync at all is no failure.
fn sync(file: &File) -> io::Result<()> {
    file.sync_all().or_else(|error| match error.kind() {
        ErrorKind::Unsupported | ErrorKind::InvalidInput => Ok(()),
        _ => Err(error),
    })
}

/// The file is in place by now, and not every system can sync a folder.
fn sync_folder_of(path: &Path) {
    let _ = File::open(places::folder_of(path)).and_then(|folder| folder.sync_all());
}
