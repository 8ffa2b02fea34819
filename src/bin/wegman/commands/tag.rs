//! `wegman tag`.

use std::{
    ffi::{OsStr, OsString},
    fmt::Display,
    iter,
    path::{Path, PathBuf},
};

use wegman::Nonce;

use super::common::key_option::KeyOption;
use crate::{
    files::{
        batches::{self, Done, Job, Step},
        file_tags::{ListKey, Request},
        input::{self, Input},
        list_output::{ListOutput, OwnFile},
        overwriting,
        places::FileId,
        source::Source,
        walk::{self, Walk},
    },
    formats::{list::Entry, name, text},
    terminal::console::{Console, Stop},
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
    /// Write the list to this file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The files to tag; each is listed under the name as given here
    #[arg(value_name = "PATH", required_unless_present = "name")]
    paths: Vec<PathBuf>,
}

/// A file to tag, or why one cannot be.
type Wanted<'a> = Step<Request<'a, ()>, String>;

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    let Options { name, paths, .. } = options;
    let dashes = paths
        .iter()
        .filter(|path| input::is_standard_input(path))
        .count();
    if name.is_none() && dashes > 0 {
        return Err(Stop::Usage(
            "standard input needs a name in the list: give --name NAME".into(),
        ));
    }
    if name.is_some() && paths.len() > dashes {
        return Err(Stop::Usage(
            "--name is for standard input, and takes no files".into(),
        ));
    }
    match name {
        Some(_) => options.key.keep_apart_from(["-"])?,
        None => options.key.keep_apart_from(paths)?,
    }
    let file = options
        .output
        .as_deref()
        .filter(|path| !input::is_standard_input(path));
    if let Some(file) = file {
        options.key.protect_from(file)?;
        let is_list = |line: &str| Entry::parse(line).is_ok();
        overwriting::require_dispensable(file, is_list, || is_input(file, options))?;
    }
    let key = &ListKey::new(&options.key.read_wegman(console)?);

    let mut output = ListOutput::new(file)?;
    if let Some(name) = name {
        let done = tag_standard_input(key, name, console)?;
        report(done, &mut output, console)?;
    } else {
        let own = &output.own_file();
        let files = paths
            .iter()
            .flat_map(|root| files_at(root, options.recursive, own));
        let mut wanted = files.map(|file| request(key, file)).peekable();
        if wanted.peek().is_none() {
            // `check` would refuse the empty list, perhaps much later.
            return Err(Stop::Failed("there are no files to tag".into()));
        }
        batches::for_each(wanted, console, |console, done| {
            report(done, &mut output, console)
        })?;
    }
    output.finish(console)
}

/// Whether `file` is standard input, or one of the paths or under one.
fn is_input(file: &Path, options: &Options) -> bool {
    if options.name.is_some() {
        return FileId::at(file).map(Source::Known) == Source::of_argument("-".as_ref());
    }
    let mut roots = (options.paths.iter()).filter_map(|root| root.canonicalize().ok());
    (file.canonicalize()).is_ok_and(|file| roots.any(|root| file.starts_with(root)))
}

fn tag_standard_input<'a>(
    key: &'a ListKey,
    name: &OsStr,
    console: &Console,
) -> Result<Done<Request<'a, ()>, String>, Stop> {
    let request = match request(key, Ok(name.into())) {
        Step::Job(request) => request,
        Step::Notice(problem) => return Err(Stop::Failed(problem)),
    };
    if name.is_empty() || Entry::PREFIX_LEN + name::escape(&request.name).len() > text::LINE_LIMIT {
        return Err(Stop::Usage(
            "the name is empty, or too long for a line of 256 KiB".into(),
        ));
    }
    let tag = Input::standard().and_then(|data| request.tag(data, &console.progress));
    Ok(Step::Job((request, tag)))
}

fn report(
    done: Done<Request<'_, ()>, String>,
    output: &mut ListOutput<'_>,
    console: &mut Console,
) -> Result<(), Stop> {
    match done {
        Step::Job((Request { name, nonce, .. }, Ok(tag))) => {
            output.add(&Entry { nonce, tag, name }, console)
        }
        Step::Job((request, Err(error))) => {
            console.fail_with(format_args!("{}: {error}", name::escape(&request.name)))
        }
        Step::Notice(problem) => console.fail_with(problem),
    }
}

fn request(key: &ListKey, file: Result<PathBuf, String>) -> Wanted<'_> {
    let request = file.and_then(|path| {
        Ok(Request {
            key,
            name: name::of_path(&path).map_err(|error| problem(&path, error))?,
            nonce: Nonce::random().map_err(|error| problem(&path, error))?,
            context: (),
        })
    });
    request.map_or_else(Step::Notice, Step::Job)
}

fn problem(path: &Path, cause: impl Display) -> String {
    format!("{}: {cause}", name::show(path))
}

/// The files at or under `root`. Links to folders are not entered, except for `root` itself.
fn files_at(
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
