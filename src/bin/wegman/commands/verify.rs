//! `wegman verify`. The manifest is only ever compared with a walk: no name in it is opened.

use std::{
    ffi::OsString,
    fmt::Display,
    path::{Path, PathBuf},
};

use itertools::{EitherOrBoth, Itertools};
use wegman::Tag;

use super::common::{
    key_option::KeyOption,
    manifest_options::{self, Expected},
    only::Only,
};
use crate::{
    files::{
        batches::{self, Done, Step},
        input::{self, Input, Links},
        list_output::OwnFile,
        scope::Scope,
        tree::{self, Found, Tree},
    },
    formats::{
        lookalikes::Lookalikes,
        manifest::{self, FolderKey, Item, Kind, Manifest, Pattern},
        name,
        selection::{Place, Selection},
    },
    terminal::console::{self, Console, Stop},
};

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    key: KeyOption,
    #[command(flatten)]
    tree: Tree,
    /// The manifest, if not DIR/wegman.manifest, or - for standard input
    #[arg(long, value_name = "FILE")]
    manifest: Option<PathBuf>,
    /// Fail unless the manifest has this seal, so that an older one cannot pass
    #[arg(long, value_name = "SEAL")]
    expect: Option<String>,
    /// Compare just this entry and what is below it. NAME is a path from DIR
    #[arg(long, value_name = "NAME")]
    only: Vec<PathBuf>,
    /// Pass over added regular files that match, with patterns as for `seal --exclude`
    #[arg(long, value_name = "PATTERN")]
    ignore_added: Vec<OsString>,
    /// Print nothing, and let the exit status tell
    #[arg(long)]
    status: bool,
}

#[derive(Clone, Copy)]
enum Verdict {
    Changed,
    Missing,
    Added,
    Unreadable,
}

const VERDICTS: [&str; 4] = ["CHANGED", "MISSING", "ADDED", "UNREADABLE"];

/// An entry that has the name and the kind of an item, and that item's tag.
type Comparison<'a> = (Found<'a>, Tag);

/// A difference that shows without reading.
enum Plain<'a> {
    Missing(Vec<u8>),
    Present(Found<'a>, Verdict),
}

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    let Options { tree, manifest, .. } = options;
    if options.status {
        console.mute();
    }
    let expected = Expected::parse(options.expect.as_deref())?;
    let mut only = Only::parse(&options.only)?;
    let ignored = manifest_options::patterns("--ignore-added", &options.ignore_added)?;
    options.key.keep_apart_from(manifest)?;
    let key = FolderKey::new(&options.key.read_wegman(console)?, &tree.label);
    tree.require()?;

    let path = manifest.clone().unwrap_or_else(|| tree.usual_manifest());
    let manifest = read(&key, &path, tree.name_of(&path).is_some(), &expected)?;
    let selection = only.select(tree, &manifest);
    let scope = &Scope::new(tree, &path, manifest.patterns(), selection);
    let entries = tree.entries(&key, scope, OwnFile::Unknown)?;
    let steps = compare(manifest.entries(), entries, &scope.selection);

    let mut report = Report {
        scope,
        only,
        ignored,
        tally: Tally::default(),
    };
    batches::for_each(steps, console, |console, done| report.add(done, console))?;
    report.only.fail_for_unmet(scope, console)?;
    report.tally.sum_up(console)
}

fn read(
    key: &FolderKey,
    path: &Path,
    is_inside: bool,
    expected: &Expected,
) -> Result<Manifest, Stop> {
    let refuse = |cause: &dyn Display| Stop::Failed(format!("{}: {cause}", input::describe(path)));
    // It may be a pipe, unless whoever can change the folder could have put that there.
    let input = if is_inside {
        Input::regular(path, Links::Follow)
    } else {
        Input::open(path)
    };
    let input = input.map_err(|error| refuse(&error))?;
    let manifest = tree::read_manifest(key, input).map_err(|refusal| refuse(&refusal))?;
    expected.check(&manifest).map_err(|cause| refuse(&cause))?;
    Ok(manifest)
}

/// Pairs the selected items with entries. Only a pair of one kind needs reading.
fn compare<'a>(
    items: impl Iterator<Item = Item>,
    entries: impl Iterator<Item = Found<'a>>,
    selection: &Selection,
) -> impl Iterator<Item = Step<Comparison<'a>, Plain<'a>>> {
    let is_selected = |name: &[u8]| selection.place_of(name) == Place::Inside;
    let present = |found, verdict| Some(Step::Notice(Plain::Present(found, verdict)));
    // What is in an unreadable folder is not known to be missing. The folder's verdict covers it.
    let mut unreadable_folder = Vec::new();
    let items = items.filter(move |item| is_selected(&item.name));
    let entries =
        entries.filter(move |found| is_selected(&found.name) || found.is_unreadable_folder());
    let pairs = items.merge_join_by(entries, |item, found| {
        manifest::depth_first(&item.name, &found.name)
    });
    pairs.filter_map(move |pair| {
        if let Some(folder) = pair
            .as_ref()
            .right()
            .filter(|found| found.is_unreadable_folder())
        {
            unreadable_folder.clone_from(&folder.name);
        }
        match pair {
            EitherOrBoth::Both(item, found) if found.kind == Some(item.kind) => {
                Some(Step::Job((found, item.tag)))
            }
            EitherOrBoth::Both(_, found) => present(found, Verdict::Changed),
            EitherOrBoth::Left(item) if manifest::is_within(&item.name, &unreadable_folder) => None,
            EitherOrBoth::Left(item) => Some(Step::Notice(Plain::Missing(item.name))),
            EitherOrBoth::Right(found) if is_selected(&found.name) => {
                present(found, Verdict::Added)
            }
            EitherOrBoth::Right(on_the_way) => present(on_the_way, Verdict::Unreadable),
        }
    })
}

struct Report<'a> {
    scope: &'a Scope,
    only: Only,
    ignored: Vec<Pattern>,
    tally: Tally,
}

impl Report<'_> {
    fn add(
        &mut self,
        done: Done<Comparison<'_>, Plain<'_>>,
        console: &mut Console,
    ) -> Result<(), Stop> {
        let (found, verdict, cause) = match done {
            Step::Notice(Plain::Missing(name)) => {
                self.only.meet(&name);
                return self.tally.add(&name, Verdict::Missing, console);
            }
            Step::Notice(Plain::Present(found, verdict)) => {
                let cause = found.obstacle.clone();
                (found, Some(verdict), cause)
            }
            Step::Job(((found, sealed), reading)) => match reading {
                Ok(reading) if reading.value == sealed => (found, None, None),
                Ok(reading) => {
                    let cause = reading.change.map(|change| change.to_string());
                    (found, Some(Verdict::Changed), cause)
                }
                Err(error) => (found, Some(Verdict::Unreadable), Some(error.to_string())),
            },
        };
        found.remark(self.scope, console)?;
        let name = &found.name[..];
        let is_ignored = matches!((verdict, found.kind), (Some(Verdict::Added), Some(Kind::File)))
            && self.ignored.iter().any(|pattern| pattern.matches(name))
            // Asking for it by name would otherwise check nothing.
            && !self.only.is_unmet(name);
        self.only.meet_entry(&found);
        match verdict {
            None => self.tally.good += 1,
            Some(_) if is_ignored => self.tally.ignored += 1,
            Some(verdict) => {
                if let Some(cause) = cause {
                    console.note(format_args!("{}: {cause}", name::escape(name)))?;
                }
                self.tally.add(name, verdict, console)?;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Tally {
    good: u64,
    verdicts: [u64; VERDICTS.len()],
    ignored: u64,
    lookalikes: Lookalikes,
}

impl Tally {
    fn add(&mut self, name: &[u8], verdict: Verdict, console: &mut Console) -> Result<(), Stop> {
        match verdict {
            Verdict::Missing => self.lookalikes.went(name),
            Verdict::Added => self.lookalikes.came(name),
            _ => {}
        }
        self.verdicts[verdict as usize] += 1;
        console.fail();
        console.print(format_args!(
            "{}: {}",
            name::escape(name),
            VERDICTS[verdict as usize]
        ))
    }

    fn sum_up(&self, console: &mut Console) -> Result<(), Stop> {
        for sentence in self.lookalikes.sentences("MISSING", "ADDED") {
            console.note(sentence)?;
        }
        let others = self.verdicts.into_iter().zip(VERDICTS);
        console.note(console::summary(
            self.good,
            others.chain([(self.ignored, "ignored")]),
        ))
    }
}
