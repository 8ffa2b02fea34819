//! A folder as a manifest sees it.

use std::{
    fs,
    io::{self, BufReader, Cursor},
    iter,
    path::{Path, PathBuf},
};

use wegman::Tag;

use super::{
    batches::Job,
    input::{self, Input, Links},
    list_output::OwnFile,
    places,
    walk::Walk,
};
use crate::{
    formats::{
        manifest::{self, FolderKey, Kind, Manifest, Pattern, Refusal},
        name,
    },
    terminal::{console::Stop, progress::Progress},
};

/// The options that `seal` and `verify` share.
#[derive(clap::Args)]
pub(crate) struct Tree {
    /// A name for this folder, so that another's manifest cannot pass for its own. It is not
    /// stored: give the same one to seal and to verify
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        hide_default_value = true
    )]
    pub(crate) label: String,
    /// The folder
    #[arg(value_name = "DIR")]
    top: PathBuf,
}

/// An entry that the walk came upon.
pub(crate) struct Found<'a> {
    key: &'a FolderKey,
    path: PathBuf,
    pub(crate) name: Vec<u8>,
    /// None for a device, a FIFO or a socket.
    pub(crate) kind: Option<Kind>,
    /// Why it can have no tag, if the walk could tell.
    pub(crate) obstacle: Option<String>,
}

impl Tree {
    pub(crate) fn usual_manifest(&self) -> PathBuf {
        self.top.join("wegman.manifest")
    }

    /// Fails unless the folder is there. It alone may be reached through a link.
    pub(crate) fn require(&self) -> Result<(), Stop> {
        let listing = fs::read_dir(&self.top);
        listing.map(drop).map_err(|error| self.unreadable(&error))
    }

    /// The entries in a manifest's order, without what the `patterns` match or the `manifest`,
    /// whose path is from [`path_in_walk`](Self::path_in_walk). The file that is `printed_to` can
    /// have no tag, since it is about to change.
    pub(crate) fn entries<'a>(
        &self,
        key: &'a FolderKey,
        patterns: &[Pattern],
        manifest: Option<PathBuf>,
        printed_to: OwnFile,
    ) -> Result<impl Iterator<Item = Found<'a>>, Stop> {
        let mut walk = Walk::default();
        walk.enter(&self.top)
            .map_err(|error| self.unreadable(&error))?;
        // Where an entry's name starts in its path.
        let start = self.top.join("").as_os_str().len();
        Ok(iter::from_fn(move || {
            loop {
                let entry = walk.next()?;
                let is_output = entry.file_type.is_file() && printed_to.is_entry(&entry);
                let (path, file_type) = (entry.path, entry.file_type);
                let name = name::with_slashes(&path.as_os_str().as_encoded_bytes()[start..]);
                let is_manifest = file_type.is_file() && manifest.as_ref() == Some(&path);
                if is_manifest || patterns.iter().any(|pattern| pattern.matches(&name)) {
                    continue;
                }
                let (kind, mut readable) = if file_type.is_symlink() {
                    (Some(Kind::Link), Ok(()))
                } else if file_type.is_dir() {
                    (Some(Kind::Folder), walk.enter(&path))
                } else if is_output {
                    (
                        Some(Kind::File),
                        Err(io::Error::other("it is this command's standard output")),
                    )
                } else if file_type.is_file() {
                    (Some(Kind::File), Ok(()))
                } else {
                    (None, Err(io::Error::other("a device, FIFO or socket")))
                };
                readable = readable.and(name::to_path(&name).map(drop));
                let obstacle = readable.err().map(|error| error.to_string());
                return Some(Found {
                    key,
                    path,
                    name,
                    kind,
                    obstacle,
                });
            }
        }))
    }

    /// The path under which the walk will meet `file`, if it will. It is never told by its inode:
    /// a manifest's comments are not authenticated, and a hard link would carry them elsewhere.
    pub(crate) fn path_in_walk(&self, file: &Path) -> Option<PathBuf> {
        if input::is_standard_input(file) {
            return None;
        }
        let (file, top) = (places::locate(file).ok()?, self.top.canonicalize().ok()?);
        Some(self.top.join(file.strip_prefix(top).ok()?))
    }

    fn unreadable(&self, error: &io::Error) -> Stop {
        Stop::Failed(format!("{}: {error}", name::show(&self.top)))
    }
}

impl Found<'_> {
    fn taggable_kind(&self) -> io::Result<Kind> {
        match (self.kind, &self.obstacle) {
            (Some(kind), None) => Ok(kind),
            (_, obstacle) => Err(io::Error::other(obstacle.clone().unwrap_or_default())),
        }
    }
}

impl Job for Found<'_> {
    fn name(&self) -> &[u8] {
        &self.name
    }

    fn open(&self) -> io::Result<Input<'static>> {
        let content = match self.taggable_kind()? {
            Kind::File => return Input::seen_regular(&self.path, Links::Refuse),
            Kind::Link => name::of_path(&self.path.read_link()?)?,
            Kind::Folder | Kind::Pattern => Vec::new(),
        };
        Ok(Input::Other(Box::new(Cursor::new(content))))
    }

    fn tag(&self, content: Input<'_>, progress: &Progress) -> io::Result<Tag> {
        let kind = self.taggable_kind()?;
        self.key
            .tag(kind, &self.name, |stream| content.feed(stream, progress))
    }
}

pub(crate) fn read_manifest(key: &FolderKey, input: Input<'_>) -> Result<Manifest, Refusal> {
    match input {
        Input::Regular(_, len) if len > manifest::SIZE_LIMIT => {
            Err(Refusal::Whole(manifest::TOO_BIG))
        }
        _ => Manifest::parse(key, BufReader::with_capacity(64 << 10, input.into_reader())),
    }
}
