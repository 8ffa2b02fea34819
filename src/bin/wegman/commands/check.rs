//! `wegman check`.

use std::{
    ffi::{OsStr, OsString},
    io::{self, BufReader, ErrorKind::NotFound},
    path::{Path, PathBuf},
};

use wegman::Tag;

use super::common::key_option::KeyOption;
use crate::{
    files::{
        batches::{self, Step},
        file_tags::{self, ListKey, Request},
        input::{self, Input},
        source::{self, Source},
    },
    formats::{
        list::{self, Entry},
        name,
    },
    terminal::console::{self, Console, Stop},
};

/// Standard input is hashed once for each line that names it, so a list must not choose how often.
const MOST_LINES_FOR_A_NAME: usize = 64;

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    key: KeyOption,
    /// Print only what fails
    #[arg(short, long)]
    quiet: bool,
    /// Print nothing, and let the exit status tell
    #[arg(long)]
    status: bool,
    /// Pass over files that do not exist, but fail if a list has no others
    #[arg(long, conflicts_with = "name")]
    ignore_missing: bool,
    /// Check standard input against the lines with this name, and nothing else
    #[arg(long)]
    name: Option<OsString>,
    /// The lists that `tag` made, or - for standard input
    #[arg(value_name = "LIST", default_value = "-")]
    lists: Vec<PathBuf>,
}

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    if options.status {
        console.mute();
    }
    options.key.keep_apart_from(&options.lists)?;
    if options.name.is_some() {
        options.key.keep_apart_from(["-"])?;
        source::keep_apart("a list", Source::of_argument("-".as_ref()), &options.lists)?;
    }
    let key = &ListKey::new(&options.key.read_wegman(console)?);

    let mut tally = Tally::default();
    match &options.name {
        Some(name) => check_standard_input(options, key, name, &mut tally, console)?,
        None => {
            for list in &options.lists {
                check_list(options, key, list, &mut tally, console)?;
            }
        }
    }
    let Tally {
        good,
        failed,
        unreadable,
        malformed,
        missing,
    } = tally;
    if tally.checked() == 0 || options.quiet && failed + unreadable + malformed == 0 {
        return Ok(());
    }
    let others = [
        (failed, "FAILED"),
        (unreadable, "unreadable"),
        (malformed, "malformed"),
        (missing, "missing"),
    ];
    console.note(console::summary(good, others))
}

fn check_list(
    options: &Options,
    key: &ListKey,
    list: &Path,
    tally: &mut Tally,
    console: &mut Console,
) -> Result<(), Stop> {
    let Some(steps) = read_list(key, list, console)? else {
        return Ok(());
    };
    let before = *tally;
    batches::for_each(steps, console, |console, done| match done {
        Step::Notice(problem) => tally.record_malformed(&problem, console),
        Step::Job((_, Err(error))) if options.ignore_missing && error.kind() == NotFound => {
            tally.missing += 1;
            Ok(())
        }
        Step::Job((request, tag)) => tally.record(options, &request, tag.as_ref(), console),
    })?;

    let list = input::describe(list);
    if tally.checked() == before.checked() && tally.missing == before.missing {
        fail_as_empty(&list, console)
    } else if tally.checked() == before.checked() {
        console.fail_with(format_args!(
            "{list}: every file is missing, so nothing was checked"
        ))
    } else if tally.good == before.good && tally.failed > before.failed {
        console.note(format_args!(
            "{list}: no line verifies; is this the wrong key?"
        ))
    } else {
        Ok(())
    }
}

fn check_standard_input(
    options: &Options,
    key: &ListKey,
    name: &OsStr,
    tally: &mut Tally,
    console: &mut Console,
) -> Result<(), Stop> {
    let shown = name::show(name.as_ref());
    let name =
        name::of_path(name.as_ref()).map_err(|error| Stop::Usage(format!("{shown}: {error}")))?;
    let mut requests = Vec::new();
    for list in &options.lists {
        let Some(steps) = read_list(key, list, console)? else {
            continue;
        };
        let mut has_entries = false;
        for step in steps {
            has_entries |= matches!(step, Step::Job(_));
            match step {
                Step::Notice(problem) => tally.record_malformed(&problem, console)?,
                Step::Job(request) if request.name == name => requests.push(request),
                Step::Job(_) => {}
            }
            if requests.len() > MOST_LINES_FOR_A_NAME {
                let message = format!("over {MOST_LINES_FOR_A_NAME} lines have the name {shown}");
                return console.fail_with(message);
            }
        }
        if !has_entries {
            fail_as_empty(&input::describe(list), console)?;
        }
    }
    if requests.is_empty() {
        return console.fail_with(format_args!("no line has the name {shown}"));
    }

    let tags = Input::standard()
        .and_then(|data| file_tags::tag_together(&requests, data, &console.progress));
    for (index, request) in requests.iter().enumerate() {
        tally.record(
            options,
            request,
            tags.as_ref().map(|tags| &tags[index]),
            console,
        )?;
    }
    if tally.good == 0 && tally.failed > 0 {
        console.note("no line verifies; either the data differs, or this is the wrong key")?;
    }
    Ok(())
}

fn fail_as_empty(list: &str, console: &mut Console) -> Result<(), Stop> {
    console.fail_with(format_args!("{list}: the list has no entries"))
}

/// A line to check, with its tag, or what is wrong with one.
type Line<'a> = Step<Request<'a, Tag>, String>;

/// None if it cannot be opened, which fails the command.
fn read_list<'a>(
    key: &'a ListKey,
    list: &Path,
    console: &mut Console,
) -> Result<Option<impl Iterator<Item = Line<'a>> + use<'a>>, Stop> {
    let shown = input::describe(list);
    let reader = match Input::open(list) {
        Ok(input) => BufReader::new(input.into_reader()),
        Err(error) => {
            return console
                .fail_with(format_args!("{shown}: {error}"))
                .map(|()| None);
        }
    };
    Ok(Some(list::entries(reader).map(move |entry| match entry {
        Ok(Entry { nonce, tag, name }) => Step::Job(Request {
            key,
            name,
            nonce,
            context: tag,
        }),
        Err(problem) => Step::Notice(format!("{shown}: {problem}")),
    })))
}

#[derive(Clone, Copy, Default)]
struct Tally {
    good: u64,
    failed: u64,
    unreadable: u64,
    malformed: u64,
    missing: u64,
}

impl Tally {
    fn checked(&self) -> u64 {
        self.good + self.failed + self.unreadable
    }

    fn record(
        &mut self,
        options: &Options,
        request: &Request<'_, Tag>,
        right_tag: Result<&Tag, &io::Error>,
        console: &mut Console,
    ) -> Result<(), Stop> {
        let name = name::escape(&request.name);
        match right_tag {
            Ok(right_tag) if *right_tag == request.context => {
                self.good += 1;
                return if options.quiet {
                    Ok(())
                } else {
                    console.print(format_args!("{name}: OK"))
                };
            }
            Ok(_) => self.failed += 1,
            Err(error) => {
                self.unreadable += 1;
                console.note(format_args!("{name}: {error}"))?;
            }
        }
        console.fail();
        console.print(format_args!("{name}: FAILED"))
    }

    fn record_malformed(&mut self, problem: &str, console: &mut Console) -> Result<(), Stop> {
        self.malformed += 1;
        console.fail_with(problem)
    }
}
