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
    change::Reading,
    draft,
    input::{self, Input, Links},
    list_output::OwnFile,
    places,
    scope::Scope,
    walk::Walk,
    wildcards,
};
use crate::{
    formats::{
        manifest::{self, FolderKey, Kind, Manifest, Refusal},
        name,
        selection::Place,
    },
    terminal::{
        console::{Console, Stop},
        progress::Progress,
    },
};

pub(crate) const USUAL_MANIFEST: &str = "wegman.manifest";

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
    #[arg(value_name = "DIR", value_parser = wildcards::single())]
    pub(crate) top: PathBuf,
}

/// An entry that the walk came upon.
pub(crate) struct Found<'a> {
    key: &'a FolderKey,
    pub(super) path: PathBuf,
    pub(crate) name: Vec<u8>,
    /// None for a device, a FIFO or a socket.
    pub(crate) kind: Option<Kind>,
    /// Why it can have no tag, if the walk could tell.
    pub(crate) obstacle: Option<String>,
}

impl Tree {
    pub(crate) fn usual_manifest(&self) -> PathBuf {
        self.top.join(USUAL_MANIFEST)
    }

    /// Fails unless the folder is there. It alone may be reached through a link.
    pub(crate) fn require(&self) -> Result<(), Stop> {
        let listing = fs::read_dir(&self.top);
        listing.map(drop).map_err(|error| self.unreadable(&error))
    }

    /// The entries in `scope` and those on the way to them, in a manifest's order. The file that
    /// is `printed_to` can have no tag, since it is about to change.
    pub(crate) fn entries<'a>(
        &self,
        key: &'a FolderKey,
        scope: &Scope,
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
                if scope.selection.place_of(&name) == Place::Outside
                    || scope.leaves_out(&name, file_type.is_file())
                {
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

    /// The name under which the walk will meet `file`, if it will. It is never told by its inode:
    /// a manifest's comments are not authenticated, and a hard link would carry them elsewhere.
    pub(crate) fn name_of(&self, file: &Path) -> Option<Vec<u8>> {
        if input::is_standard_input(file) {
            return None;
        }
        let (file, top) = (places::locate(file).ok()?, self.top.canonicalize().ok()?);
        name::of_path(file.strip_prefix(top).ok()?).ok()
    }

    /// Whether anything has this name. Only a walk tells whether it is an entry.
    pub(crate) fn has(&self, name: &[u8]) -> bool {
        name::to_path(name).is_ok_and(|path| self.top.join(path).symlink_metadata().is_ok())
    }

    fn unreadable(&self, error: &io::Error) -> Stop {
        Stop::Failed(format!("{}: {error}", name::show(&self.top)))
    }
}

impl Found<'_> {
    /// Whether it is a folder whose entries are not known.
    pub(crate) fn is_unreadable_folder(&self) -> bool {
        self.kind == Some(Kind::Folder) && self.obstacle.is_some()
    }

    /// Says what is odd about it, if anything is.
    pub(crate) fn remark(&self, scope: &Scope, console: &mut Console) -> Result<(), Stop> {
        if self.kind == Some(Kind::File) {
            draft::warn_if_named_as_one(&self.name, console)?;
        }
        scope
            .reason_to_take_the_manifest(self)
            .map_or(Ok(()), |reason| {
                console.note(format_args!("{}: {reason}", name::escape(&self.name)))
            })
    }

    fn taggable_kind(&self) -> io::Result<Kind> {
        match (self.kind, &self.obstacle) {
            (Some(kind), None) => Ok(kind),
            (_, obstacle) => Err(io::Error::other(obstacle.clone().unwrap_or_default())),
        }
    }
}

impl Job for Found<'_> {
    type Output = Tag;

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

    fn tag(&self, content: Input<'_>, progress: &Progress) -> io::Result<Reading<Tag>> {
        let (kind, mut stream) = (self.taggable_kind()?, self.key.start());
        let reading = content.feed(&mut stream, progress)?;
        Ok(reading.map(|_| FolderKey::finish(stream, kind, &self.name)))
    }
}

pub(crate) fn read_manifest(key: &FolderKey, input: Input<'_>) -> Result<Manifest, Refusal> {
    if input.stated_len() > manifest::SIZE_LIMIT {
        return Err(Refusal::Whole(manifest::TOO_BIG));
    }
    Manifest::parse(key, BufReader::with_capacity(64 << 10, input.into_reader()))
}
