//! Walking folders depth first, each sorted by the bytes of its names.

use std::{
    ffi::OsStr,
    fs::{self, DirEntry, FileType},
    io,
    path::{Path, PathBuf},
};

/// Gives the entries of the folders that it is told to enter, the latest folder's first. It keeps
/// no folder open and does not recurse, so depth costs neither descriptors nor stack.
#[derive(Default)]
pub(crate) struct Walk {
    /// What is left of each folder, last name first.
    folders: Vec<(PathBuf, Vec<Listed>)>,
}

pub(crate) struct Entry {
    pub(crate) path: PathBuf,
    /// Of the entry itself, and not of what it links to.
    pub(crate) file_type: FileType,
    /// Zero where there are none.
    pub(crate) inode: u64,
}

struct Listed {
    name: Box<OsStr>,
    file_type: FileType,
    inode: u64,
}

impl Walk {
    pub(crate) fn enter(&mut self, folder: &Path) -> io::Result<()> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            entries.push(Listed {
                name: entry.file_name().as_os_str().into(),
                file_type: entry.file_type()?,
                inode: inode(&entry),
            });
        }
        entries.sort_unstable_by(|a, b| b.name.as_encoded_bytes().cmp(a.name.as_encoded_bytes()));
        self.folders.push((folder.into(), entries));
        Ok(())
    }
}

impl Iterator for Walk {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        loop {
            let (folder, entries) = self.folders.last_mut()?;
            if let Some(Listed {
                name,
                file_type,
                inode,
            }) = entries.pop()
            {
                let path = folder.join(&*name);
                return Some(Entry {
                    path,
                    file_type,
                    inode,
                });
            }
            self.folders.pop();
        }
    }
}

#[cfg(unix)]
fn inode(entry: &DirEntry) -> u64 {
    std::os::unix::fs::DirEntryExt::ino(entry)
}

#[cfg(not(unix))]
fn inode(_entry: &DirEntry) -> u64 {
    0
}
