//! Files that appear whole or not at all.

use std::{
    fs::{self, File},
    io::{self, BufWriter, ErrorKind, Write},
    path::Path,
};

use tempfile::NamedTempFile;

use super::places;
use crate::{
    formats::name,
    terminal::{
        console::{Console, Stop},
        signals::Reprieve,
    },
};

const PREFIX: &str = ".wegman-";

/// A file beside the one that it is to become. Dropping it removes it, and so does a signal.
pub(crate) struct Draft {
    file: NamedTempFile,
    /// Dropped after the file.
    reprieve: Reprieve,
}

impl Draft {
    fn beside(path: &Path, create: fn(&Path) -> io::Result<File>) -> io::Result<Self> {
        let reprieve = Reprieve::start();
        let file = tempfile::Builder::new()
            .prefix(PREFIX)
            .make_in(places::folder_of(path), create)?;
        Ok(Self { file, reprieve })
    }

    /// An empty draft with the permissions of `path`. That must be absent or a regular file, since
    /// a rename would replace a link or a device and not write to it.
    pub(super) fn to_replace(path: &Path) -> io::Result<Self> {
        let old = path.symlink_metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Err(io::Error::other("not a regular file"));
        }
        let draft = Self::beside(path, |path| File::create_new(path))?;
        if let Some(old) = old {
            // Not every file system has permissions.
            let _ = draft.file.as_file().set_permissions(old.permissions());
        }
        Ok(draft)
    }

    pub(crate) fn len(&self) -> io::Result<u64> {
        Ok(self.file.as_file().metadata()?.len())
    }

    fn settle(&self) -> io::Result<()> {
        sync(self.file.as_file())?;
        self.reprieve.check()
    }
}

impl Write for &Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.reprieve.check()?;
        self.file.as_file().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Gives `path` the content that `fill` writes, or leaves it as it was.
///
/// Call it once the content is known, since a walk would meet the draft.
pub(super) fn replace(
    path: &Path,
    fill: impl FnOnce(&mut BufWriter<&Draft>) -> io::Result<()>,
) -> io::Result<()> {
    let draft = Draft::to_replace(path)?;
    let mut writer = BufWriter::with_capacity(64 << 10, &draft);
    fill(&mut writer)?;
    writer.into_inner()?.settle()?;
    draft.file.persist(path)?;
    sync_folder_of(path);
    Ok(())
}

/// Creates a file for its owner alone, and never replaces one.
pub(crate) fn create_private(path: &Path, content: &[u8]) -> io::Result<()> {
    // The real guards are below. This gives the right cause in a read-only folder too.
    if path.symlink_metadata().is_ok() {
        return Err(ErrorKind::AlreadyExists.into());
    }
    let draft = Draft::beside(path, create_for_owner)?;
    (&draft).write_all(content)?;
    draft.settle()?;
    if draft.file.persist_noclobber(path).is_err() {
        // Some file systems have neither hard links nor a rename that refuses to replace. If the
        // cause was another, this meets it too.
        let mut file = create_for_owner(path)?;
        let written = file.write_all(content).and_then(|()| sync(&file));
        written.inspect_err(|_| drop(fs::remove_file(path)))?;
    }
    sync_folder_of(path);
    Ok(())
}

/// Anyone can give a file such a name, so it is never a reason to leave one out.
pub(crate) fn warn_if_named_as_one(name: &[u8], console: &mut Console) -> Result<(), Stop> {
    let last_part = name.rsplit(|&byte| byte == b'/').next();
    if !last_part.is_some_and(|part| part.starts_with(PREFIX.as_bytes())) {
        return Ok(());
    }
    console.warn(format_args!(
        "{} looks like a draft that a killed run left; if it is, delete it",
        name::escape(name)
    ))
}

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Stop {
    Stop::Failed(format!(
        "cannot write {}: {}",
        name::show(path),
        cause(error)
    ))
}

/// Why a file could not be made, for the end of a sentence.
pub(super) fn cause(error: &io::Error) -> String {
    if error.kind() == ErrorKind::NotFound {
        return "no such folder".into();
    }
    let mut text = error.to_string();
    if let Some(initial) = text.get_mut(..1) {
        initial.make_ascii_lowercase();
    }
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text
}

#[cfg(unix)]
pub(super) fn create_for_owner(path: &Path) -> io::Result<File> {
    use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
    let mut options = File::options();
    let file = options
        .write(true)
        .create_new(true)
        .mode(0o600)
        .open(path)?;
    // This undoes a strict umask. Where there are no modes, `keygen` warns.
    let _ = file.set_permissions(PermissionsExt::from_mode(0o600));
    Ok(file)
}

/// The file gets its folder's access list.
#[cfg(not(unix))]
pub(super) fn create_for_owner(path: &Path) -> io::Result<File> {
    File::create_new(path)
}

/// A file system that cannot sync at all is no failure.
pub(super) fn sync(file: &File) -> io::Result<()> {
    file.sync_all().or_else(|error| match error.kind() {
        ErrorKind::Unsupported | ErrorKind::InvalidInput => Ok(()),
        _ => Err(error),
    })
}

/// The file is in place by now, and not every system can sync a folder.
fn sync_folder_of(path: &Path) {
    let _ = File::open(places::folder_of(path)).and_then(|folder| sync(&folder));
}
