//! Files that appear whole or not at all.

use std::{
    fs::{self, File},
    io::{self, BufWriter, ErrorKind, Write},
    path::Path,
};

use tempfile::NamedTempFile;

use super::{places, sync};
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
        // On Windows they are one mark, and a read-only draft could not be removed.
        if let Some(old) = old.filter(|_| cfg!(not(windows))) {
            // Not every file system has permissions.
            let _ = draft.file.as_file().set_permissions(old.permissions());
        }
        Ok(draft)
    }

    pub(crate) fn len(&self) -> io::Result<u64> {
        Ok(self.file.as_file().metadata()?.len())
    }

    fn settle(&self) -> io::Result<()> {
        sync::file(self.file.as_file())?;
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
    let mut draft = Draft::to_replace(path)?;
    let mut writer = BufWriter::with_capacity(64 << 10, &draft);
    fill(&mut writer)?;
    writer.into_inner()?.settle()?;
    // `persist` would not take a long path on Windows.
    rename_over(draft.file.path(), path)?;
    draft.file.disable_cleanup(true);
    sync::folder_of(path);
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
    // The first cannot take a long path on Windows.
    let placed = (draft.file.persist_noclobber(path).map(drop))
        .or_else(|refusal| fs::hard_link(refusal.file.path(), path));
    if placed.is_err() {
        // Some file systems have neither hard links nor a rename that refuses to replace. If the
        // cause was another, this meets it too.
        let mut file = create_for_owner(path)?;
        let written = file.write_all(content).and_then(|()| sync::file(&file));
        written.inspect_err(|_| drop(fs::remove_file(path)))?;
    }
    sync::folder_of(path);
    Ok(())
}

/// Anyone can give a file such a name, so it is never a reason to leave one out.
pub(crate) fn warn_if_named_as_one(name: &[u8], console: &mut Console) -> Result<(), Stop> {
    if !name::last_part(name).starts_with(PREFIX.as_bytes()) {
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

#[cfg(not(windows))]
fn rename_over(draft: &Path, path: &Path) -> io::Result<()> {
    fs::rename(draft, path)
}

/// Windows replaces no read-only file, so that mark is lifted meanwhile. It may also refuse while
/// another process has a look at the file, as a virus scanner or a waiting run does.
#[cfg(windows)]
#[expect(clippy::permissions_set_readonly_false, reason = "it is about Unix")]
fn rename_over(draft: &Path, path: &Path) -> io::Result<()> {
    let rename = || {
        for _ in 0..100 {
            match fs::rename(draft, path) {
                Err(error) if error.kind() == ErrorKind::PermissionDenied => {}
                renamed => return renamed,
            }
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
        fs::rename(draft, path)
    };
    let old = path.symlink_metadata().map(|old| old.permissions());
    let Some(marked) = old.ok().filter(fs::Permissions::readonly) else {
        return rename();
    };
    let mut lifted = marked.clone();
    lifted.set_readonly(false);
    fs::set_permissions(path, lifted)?;
    let renamed = rename();
    let _ = fs::set_permissions(path, marked);
    renamed
}
