//! Where a path leads, and whether two lead to one thing.

use std::{
    env,
    fs::{self, Metadata},
    io, iter,
    path::{Path, PathBuf},
};

/// A file, by whatever name. It is known only on Unix.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct FileId {
    device: u64,
    pub(crate) inode: u64,
}

impl FileId {
    #[cfg(unix)]
    pub(crate) fn of(file: &Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        let (device, inode) = (file.dev(), file.ino());
        Some(Self { device, inode })
    }

    #[cfg(not(unix))]
    pub(crate) fn of(_file: &Metadata) -> Option<Self> {
        None
    }

    pub(crate) fn at(path: &Path) -> Option<Self> {
        Self::of(&fs::metadata(path).ok()?)
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

/// The one absolute spelling of `path`, whose last part need not exist and is never followed.
pub(crate) fn locate(path: &Path) -> io::Result<PathBuf> {
    match path.file_name() {
        Some(name) if path.is_symlink() || !path.exists() => {
            Ok(folder_of(path).canonicalize()?.join(name))
        }
        // This also settles the last part's case, where case is ignored.
        _ => path.canonicalize(),
    }
}

/// Whether `path` leads to `folder` or to something below it.
pub(crate) fn is_inside(path: &Path, folder: &Path) -> bool {
    let both = path.canonicalize().ok().zip(folder.canonicalize().ok());
    both.is_some_and(|(path, folder)| path.starts_with(folder))
}

/// The system's temporary folder, unless a file there would be added to one of these `folders`.
pub(crate) fn temporary_folder_outside(folders: &[&Path]) -> io::Result<PathBuf> {
    let temporary = env::temp_dir();
    if folders.iter().any(|folder| is_inside(&temporary, folder)) {
        return Err(io::Error::other("it is inside the folder that was read"));
    }
    Ok(temporary)
}

/// `path`, and then each path that it links to in turn.
pub(crate) fn hops(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MOST_LINKS: usize = 40;
    let next = |link: &PathBuf| Some(folder_of(link).join(link.read_link().ok()?));
    iter::successors(Some(path.into()), next).take(MOST_LINKS + 1)
}

/// Whether `path` stands for something that is already open, as `/dev/stdin` does.
pub(crate) fn is_descriptor(path: &Path) -> bool {
    hops(path).any(|hop| {
        folder_of(&hop).canonicalize().is_ok_and(|folder| {
            folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
        })
    })
}
