//! `wegman tag`.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use wegman::Nonce;

use super::common::{
    differences::{Difference, Differences},
    key_option::KeyOption,
};
use crate::{
    files::{
        batches::{self, Done, Job, Step},
        change, draft,
        file_tags::{ListKey, Request},
        input::{self, Input},
        list_output::ListOutput,
        older_list::OlderList,
        operands::{files_at, problem},
        overwriting,
        places::{self, FileId},
        record::{Older, Record},
        source::Source,
        wildcards,
    },
    formats::{
        list::Entry,
        name::{self, Escaped},
        text,
    },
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
type Wanted<'a> = Step<Request<'a>, String>;

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    let (name, paths) = (&options.name, &wildcards::expand(&options.paths, console)?);
    let file = (options.output.as_deref()).filter(|path| !input::is_standard_input(path));
    require_sound_usage(options, paths, file)?;
    let key = &ListKey::new(&options.key.read_wegman(console)?);

    let folders = paths.iter().map(PathBuf::as_path);
    let folders = Vec::from_iter(folders.filter(|path| options.recursive && path.is_dir()));
    for folder in &folders {
        options.key.warn_if_inside(folder, console)?;
    }

    let (mut output, mut older) = match file {
        Some(file) => (
            ListOutput::to(Record::reserve(file, folders, console)?),
            read_older(file, console)?,
        ),
        None => (ListOutput::Standard, OlderList::default()),
    };
    let (own, is_compared) = (&output.own_file(), !older.is_empty());
    let mut differences = Differences::default();
    let mut report = |console: &mut Console, done| {
        let differences = is_compared.then_some(&mut differences);
        record(done, &mut output, differences, console)
    };
    if let Some(name) = name {
        let done = tag_standard_input(request(key, Ok(name.into()), &mut older), console)?;
        report(console, done)?;
    } else {
        let files = paths
            .iter()
            .flat_map(|root| files_at(root, options.recursive, own));
        let mut wanted = files.map(|file| request(key, file, &mut older)).peekable();
        if wanted.peek().is_none() {
            // `check` would refuse the empty list, perhaps much later.
            return Err(Stop::Failed("there are no files to tag".into()));
        }
        batches::for_each(wanted, console, report)?;
    }

    if let Some(file) = file {
        for name in older.unclaimed(file) {
            differences.add(&name, Difference::Removed);
        }
    }
    let is_superseded =
        older.fault.is_none() && !older.has_unclaimed() && !differences.lose_something();
    let fate = if is_superseded {
        Older::Superseded
    } else {
        Older::Kept
    };
    let kept = output.finish(fate, console)?;
    differences.name_them(console)?;
    kept.map_or(Ok(()), |kept| console.note(kept))?;
    match differences.total() {
        0 => Ok(()),
        _ => console.note(differences),
    }
}

fn require_sound_usage(
    options: &Options,
    paths: &[PathBuf],
    file: Option<&Path>,
) -> Result<(), Stop> {
    let name = &options.name;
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
    if let Some(file) = file {
        options.key.protect_from(file)?;
        let is_list = |line: &str| Entry::parse(line).is_ok();
        overwriting::require_dispensable(file, is_list, || match name {
            Some(_) => feeds_standard_input(file),
            None => paths.iter().any(|root| places::is_inside(file, root)),
        })?;
    }
    Ok(())
}

fn feeds_standard_input(file: &Path) -> bool {
    FileId::at(file).map(Source::Known) == Source::of_argument("-".as_ref())
}

fn read_older(file: &Path, console: &mut Console) -> Result<OlderList, Stop> {
    let older = OlderList::read(file);
    if let Some(fault) = &older.fault {
        let file = name::show(file);
        console.warn(format_args!(
            "{file} will be replaced, and cannot be read as a list: {fault}"
        ))?;
    }
    Ok(older)
}

fn tag_standard_input<'a>(
    wanted: Wanted<'a>,
    console: &Console,
) -> Result<Done<Request<'a>, String>, Stop> {
    let request = match wanted {
        Step::Job(request) => request,
        Step::Notice(problem) => return Err(Stop::Failed(problem)),
    };
    let name = name::escape(&request.name);
    if name.is_empty() || Entry::PREFIX_LEN + name.len() > text::LINE_LIMIT {
        return Err(Stop::Usage(
            "the name is empty, or too long for a line of 256 KiB".into(),
        ));
    }
    let tag = Input::standard().and_then(|data| request.tag(data, &console.progress));
    Ok(Step::Job((request, tag)))
}

fn record(
    done: Done<Request<'_>, String>,
    output: &mut ListOutput<'_>,
    differences: Option<&mut Differences>,
    console: &mut Console,
) -> Result<(), Stop> {
    let (Request { name, .. }, reading) = match done {
        Step::Job(done) => done,
        Step::Notice(problem) => return console.fail_with(problem),
    };
    draft::warn_if_named_as_one(&name, console)?;
    let answer = match change::fit_to_record(reading, Escaped(&name), console)? {
        Ok(answer) => answer,
        Err(error) => return console.fail_with(format_args!("{}: {error}", name::escape(&name))),
    };
    match (differences, &answer.verdicts[..]) {
        (Some(differences), []) => differences.add(&name, Difference::Added),
        (Some(differences), older) if older.contains(&false) => {
            differences.add(&name, Difference::Changed);
        }
        _ => {}
    }
    let (nonce, tag) = answer.fresh.expect("every request here has a fresh nonce");
    output.add(&Entry { nonce, tag, name }, console)
}

fn request<'a>(
    key: &'a ListKey,
    file: Result<PathBuf, String>,
    older: &mut OlderList,
) -> Wanted<'a> {
    let request = file.and_then(|path| {
        let name = name::of_path(&path).map_err(|error| problem(&path, error))?;
        Ok(Request {
            key,
            listed: older.claim(&name),
            name,
            fresh: Some(Nonce::random().map_err(|error| problem(&path, error))?),
        })
    });
    request.map_or_else(Step::Notice, Step::Job)
}
