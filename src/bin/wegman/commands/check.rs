//! `wegman check`.

use std::{
    ffi::{OsStr, OsString},
    io::{self, BufReader, ErrorKind::NotFound},
    path::{Path, PathBuf},
};

use super::common::key_option::KeyOption;
use crate::{
    files::{
        batches::{self, Job, Step},
        change::Reading,
        file_tags::{Answer, ListKey, MOST_LINES_FOR_A_NAME, Request},
        input::{self, Input},
        source::{self, Source},
        spelling, wildcards,
    },
    formats::{
        list::{self, Entry},
        lookalikes::MOST_PAIRS,
        name, windows_names,
    },
    terminal::console::{self, Console, Stop},
};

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
    /// Fail, unopened, any name that leads to another host, such as //host/share/file
    #[arg(long)]
    local: bool,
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
    let lists = &wildcards::expand(&options.lists, console)?;
    options.key.keep_apart_from(lists)?;
    if options.name.is_some() {
        options.key.keep_apart_from(["-"])?;
        source::keep_apart("a list", Source::of_argument("-".as_ref()), lists)?;
    }
    let key = &ListKey::new(&options.key.read_wegman(console)?);

    let mut tally = Tally::default();
    match &options.name {
        Some(name) => check_standard_input(options, key, lists, name, &mut tally, console)?,
        None => {
            for list in lists {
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
        ..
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

enum Unopened<'a> {
    Malformed(String),
    Remote(Request<'a>),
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
    let steps = steps.map(|line| match line {
        Step::Job(request) if options.local && windows_names::may_be_remote(&request.name) => {
            Step::Notice(Unopened::Remote(request))
        }
        Step::Job(request) => Step::Job(request),
        Step::Notice(problem) => Step::Notice(Unopened::Malformed(problem)),
    });
    let before = *tally;
    batches::for_each(steps, console, |console, done| match done {
        Step::Notice(Unopened::Malformed(problem)) => tally.record_malformed(&problem, console),
        Step::Notice(Unopened::Remote(request)) => {
            let refusal = io::Error::other("--local refuses a name that may lead to another host");
            tally.record(options, &request, &Err(refusal), console)
        }
        Step::Job((request, Err(error))) if error.kind() == NotFound => {
            tally.suggest_spelling(&request.name, console)?;
            if options.ignore_missing {
                tally.missing += 1;
                return Ok(());
            }
            tally.record(options, &request, &Err(error), console)
        }
        Step::Job((request, reading)) => tally.record(options, &request, &reading, console),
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
    lists: &[PathBuf],
    name: &OsStr,
    tally: &mut Tally,
    console: &mut Console,
) -> Result<(), Stop> {
    let shown = name::show(name.as_ref());
    let name =
        name::of_path(name.as_ref()).map_err(|error| Stop::Usage(format!("{shown}: {error}")))?;
    let mut listed = Vec::new();
    for list in lists {
        let Some(steps) = read_list(key, list, console)? else {
            continue;
        };
        let mut has_entries = false;
        for step in steps {
            has_entries |= matches!(step, Step::Job(_));
            match step {
                Step::Notice(problem) => tally.record_malformed(&problem, console)?,
                Step::Job(request) if request.name == name => listed.extend(request.listed),
                Step::Job(_) => {}
            }
            if listed.len() > MOST_LINES_FOR_A_NAME {
                let message = format!("over {MOST_LINES_FOR_A_NAME} lines have the name {shown}");
                return console.fail_with(message);
            }
        }
        if !has_entries {
            fail_as_empty(&input::describe(list), console)?;
        }
    }
    if listed.is_empty() {
        return console.fail_with(format_args!("no line has the name {shown}"));
    }

    let request = Request {
        key,
        name,
        listed,
        fresh: None,
    };
    let reading = Input::standard().and_then(|data| request.tag(data, &console.progress));
    tally.record(options, &request, &reading, console)?;
    if tally.good == 0 && tally.failed > 0 {
        console.note("no line verifies; either the data differs, or this is the wrong key")?;
    }
    Ok(())
}

fn fail_as_empty(list: &str, console: &mut Console) -> Result<(), Stop> {
    console.fail_with(format_args!("{list}: the list has no entries"))
}

/// A line to check, with its tag, or what is wrong with one.
type Line<'a> = Step<Request<'a>, String>;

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
            listed: vec![(nonce, tag)],
            fresh: None,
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
    /// How many absent names were looked for under another spelling.
    sought: usize,
}

impl Tally {
    fn checked(&self) -> u64 {
        self.good + self.failed + self.unreadable
    }

    fn record(
        &mut self,
        options: &Options,
        request: &Request<'_>,
        reading: &io::Result<Reading<Answer>>,
        console: &mut Console,
    ) -> Result<(), Stop> {
        let name = name::escape(&request.name);
        for line in 0..request.listed.len() {
            match reading {
                Ok(reading) if reading.value.verdicts[line] => {
                    self.good += 1;
                    if !options.quiet {
                        console.print(format_args!("{name}: OK"))?;
                    }
                    continue;
                }
                Ok(reading) => {
                    self.failed += 1;
                    reading.explain_mismatch(&name, console)?;
                }
                Err(error) => {
                    self.unreadable += 1;
                    console.note(format_args!("{name}: {error}"))?;
                }
            }
            console.fail();
            console.print(format_args!("{name}: FAILED"))?;
        }
        Ok(())
    }

    /// Each search lists a folder, so a list must not choose how many there are.
    fn suggest_spelling(&mut self, name: &[u8], console: &mut Console) -> Result<(), Stop> {
        if self.sought == MOST_PAIRS {
            return Ok(());
        }
        self.sought += 1;
        spelling::lookalike_of_absent(name).map_or(Ok(()), |sentence| console.note(sentence))
    }

    fn record_malformed(&mut self, problem: &str, console: &mut Console) -> Result<(), Stop> {
        self.malformed += 1;
        console.fail_with(problem)
    }
}
