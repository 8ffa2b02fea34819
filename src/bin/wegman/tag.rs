//! `wegman tag`.

use std::{
    ffi::{OsStr, OsString},
    io,
    path::{Path, PathBuf},
};

use walkdir::{DirEntry, WalkDir};
use wegman::{Nonce, Tag};

use crate::{
    console::{Console, Stop},
    file_tags::{FileTagger, Request},
    formats::{list::Entry, name, text},
    input::{self, Input},
    key_option::KeyOption,
};

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    key: KeyOption,
    /// Tag the files under each folder, in sorted order
    #[arg(short, long)]
    recursive: bool,
    /// Tag standard input, under this name
    #[arg(long, conflicts_with = "recursive")]
    name: Option<OsString>,
    /// The files to tag; each is listed under the name as given here
    #[arg(value_name = "PATH", required_unless_present = "name")]
    paths: Vec<PathBuf>,
}

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    let dashes = options
        .paths
        .iter()
        .filter(|path| input::is_standard_input(path))
        .count();
    if options.name.is_none() && dashes > 0 {
        return Err(Stop::Usage(
            "standard input needs a name in the list: give --name NAME".into(),
        ));
    }
    if options.name.is_some() && options.paths.len() > dashes {
        return Err(Stop::Usage(
            "--name is for standard input, and takes no files".into(),
        ));
    }
    let tagger = FileTagger::new(&options.key.read_for_lists()?);
    if let Some(name) = &options.name {
        return tag_standard_input(&tagger, name, console);
    }

    let list = ListFile::find();
    let mut requests = options
        .paths
        .iter()
        .flat_map(|path| walk(path, options.recursive, &list))
        .peekable();
    if requests.peek().is_none() {
        // `check` would refuse the empty list, perhaps much later.
        return Err(Stop::Failed("there are no files to tag".into()));
    }
    tagger.for_each(requests, console, report)
}

fn tag_standard_input(
    tagger: &FileTagger,
    name: &OsStr,
    console: &mut Console,
) -> Result<(), Stop> {
    let request = request(name.as_ref()).map_err(Stop::Failed)?;
    if name.is_empty() || Entry::PREFIX_LEN + name::escape(&request.name).len() > text::LINE_LIMIT {
        return Err(Stop::Usage(
            "the name is empty, or too long for a line of 256 KiB".into(),
        ));
    }
    let tag = tagger.tag(
        &request,
        Input::Other(Box::new(io::stdin())),
        &console.progress,
    );
    report(console, request, tag)
}

fn report(
    console: &mut Console,
    Request { name, nonce, .. }: Request<()>,
    tag: io::Result<Tag>,
) -> Result<(), Stop> {
    match tag {
        Ok(tag) => console.print(Entry { nonce, tag, name }),
        Err(error) => console.fail_with(format_args!("{}: {error}", name::escape(&name))),
    }
}

fn request(path: &Path) -> Result<Request<()>, String> {
    let problem = |cause: &dyn std::fmt::Display| format!("{}: {cause}", name::show(path));
    Ok(Request {
        name: name::of_path(path).map_err(|error| problem(&error))?,
        nonce: Nonce::random().map_err(|error| problem(&error))?,
        context: (),
    })
}

/// The files at or under `root`. Links to folders are not entered, except for `root` itself.
fn walk(
    root: &Path,
    recursive: bool,
    list: &ListFile,
) -> impl Iterator<Item = Result<Request<()>, String>> {
    let walker = WalkDir::new(root).max_depth(if recursive { usize::MAX } else { 0 });
    walker
        .sort_by_file_name()
        .into_iter()
        .filter_map(move |entry| {
            let entry = match entry {
                Ok(entry) => entry,
                Err(error) => {
                    let cause = error
                        .io_error()
                        .map_or("cannot be walked".into(), ToString::to_string);
                    return Some(Err(format!(
                        "{}: {cause}",
                        name::show(error.path().unwrap_or(root))
                    )));
                }
            };
            let refuse = |cause| Some(Err(format!("{}: {cause}", name::show(entry.path()))));
            let is_linked_folder = entry.path_is_symlink() && entry.path().is_dir();
            if is_linked_folder && entry.depth() > 0 {
                refuse("a link to a folder, which is not followed")
            } else if is_linked_folder || entry.file_type().is_dir() {
                if recursive {
                    None
                } else {
                    refuse("a folder; give -r to tag the files under it")
                }
            } else if list.is(&entry) {
                None
            } else {
                Some(request(entry.path()))
            }
        })
}

/// The file that standard output goes to. It is left out, since its line could never verify.
struct ListFile(#[cfg(unix)] Option<std::fs::Metadata>);

#[cfg(unix)]
impl ListFile {
    fn find() -> Self {
        let stdout = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
        Self(
            stdout
                .and_then(|stdout| std::fs::File::from(stdout).metadata())
                .ok()
                .filter(std::fs::Metadata::is_file),
        )
    }

    fn is(&self, entry: &DirEntry) -> bool {
        use std::os::unix::fs::MetadataExt;

        use walkdir::DirEntryExt;
        self.0.as_ref().is_some_and(|list| {
            list.ino() == entry.ino() && entry.metadata().is_ok_and(|file| file.dev() == list.dev())
        })
    }
}

#[cfg(not(unix))]
impl ListFile {
    fn find() -> Self {
        Self()
    }

    fn is(&self, _entry: &DirEntry) -> bool {
        false
    }
}
