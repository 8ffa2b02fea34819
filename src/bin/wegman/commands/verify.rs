//! `wegman verify`. The manifest is only ever compared with a walk: no name in it is opened.

use std::{
    fmt::Display,
    io,
    path::{Path, PathBuf},
};

use itertools::{EitherOrBoth, Itertools};
use wegman::Tag;

use super::common::key_option::KeyOption;
use crate::{
    files::{
        batches::{self, Job, Step},
        input::{self, Input, Links},
        list_output::OwnFile,
        tree::{self, Found, Tree},
    },
    formats::{
        manifest::{self, FolderKey, Item, Kind, Manifest},
        name,
    },
    terminal::{
        console::{self, Console, Stop},
        progress::Progress,
    },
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
}

#[derive(Clone, Copy)]
enum Verdict {
    Changed,
    Missing,
    Added,
    Unreadable,
}

const VERDICTS: [&str; 4] = ["CHANGED", "MISSING", "ADDED", "UNREADABLE"];

struct Difference {
    name: Vec<u8>,
    verdict: Verdict,
    cause: Option<String>,
}

/// An entry that has the name and the kind of an item, and that item's tag.
struct Comparison<'a>(Found<'a>, Tag);

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    let Options { tree, manifest, .. } = options;
    let expected = options.expect.as_deref().map(parse_seal).transpose()?;
    options.key.keep_apart_from(manifest)?;
    let key = FolderKey::new(&options.key.read_wegman(console)?, &tree.label);
    tree.require()?;

    let path = manifest.clone().unwrap_or_else(|| tree.usual_manifest());
    let own_path = tree.path_in_walk(&path);
    let manifest = read(&key, &path, own_path.is_some(), expected)?;
    let patterns = manifest.patterns();
    let steps = compare(
        manifest.entries(),
        tree.entries(&key, &patterns, own_path, OwnFile::Unknown)?,
    );

    let (mut good, mut counts) = (0u64, [0; VERDICTS.len()]);
    batches::for_each(steps, console, |console, done| {
        let (name, verdict, cause) = match done {
            Step::Notice(Difference {
                name,
                verdict,
                cause,
            }) => (name, verdict, cause),
            Step::Job((Comparison(found, sealed), tag)) => match tag {
                Ok(tag) if tag == sealed => {
                    good += 1;
                    return Ok(());
                }
                Ok(_) => (found.name, Verdict::Changed, None),
                Err(error) => (found.name, Verdict::Unreadable, Some(error.to_string())),
            },
        };
        let name = name::escape(&name);
        if let Some(cause) = cause {
            console.note(format_args!("{name}: {cause}"))?;
        }
        counts[verdict as usize] += 1;
        console.fail();
        console.print(format_args!("{name}: {}", VERDICTS[verdict as usize]))
    })?;
    console.note(console::summary(good, counts.into_iter().zip(VERDICTS)))
}

fn parse_seal(digits: &str) -> Result<Tag, Stop> {
    let seal = digits.trim_ascii().parse();
    seal.map_err(|_| Stop::Usage("--expect takes the 32 hex digits that `seal` printed".into()))
}

fn read(
    key: &FolderKey,
    path: &Path,
    is_inside: bool,
    expected: Option<Tag>,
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
    if expected.is_some_and(|expected| expected != manifest.seal()) {
        return Err(refuse(
            &"the manifest is genuine, but its seal is not the expected one",
        ));
    }
    Ok(manifest)
}

/// Pairs items with entries. Only a pair of one kind needs reading.
fn compare<'a>(
    items: impl Iterator<Item = Item>,
    entries: impl Iterator<Item = Found<'a>>,
) -> impl Iterator<Item = Step<Comparison<'a>, Difference>> {
    let differs = |name, verdict, cause| {
        Some(Step::Notice(Difference {
            name,
            verdict,
            cause,
        }))
    };
    // What is in an unreadable folder is not known to be missing. The folder's verdict covers it.
    let mut unreadable_folder = Vec::new();
    let pairs = items.merge_join_by(entries, |item, found| {
        manifest::depth_first(&item.name, &found.name)
    });
    pairs.filter_map(move |pair| match pair {
        EitherOrBoth::Both(item, found) if found.kind == Some(item.kind) => {
            if item.kind == Kind::Folder && found.obstacle.is_some() {
                unreadable_folder = item.name;
            }
            Some(Step::Job(Comparison(found, item.tag)))
        }
        EitherOrBoth::Both(_, found) => differs(found.name, Verdict::Changed, found.obstacle),
        EitherOrBoth::Left(item) if manifest::is_within(&item.name, &unreadable_folder) => None,
        EitherOrBoth::Left(item) => differs(item.name, Verdict::Missing, None),
        EitherOrBoth::Right(found) => differs(found.name, Verdict::Added, found.obstacle),
    })
}

impl Job for Comparison<'_> {
    fn name(&self) -> &[u8] {
        self.0.name()
    }

    fn open(&self) -> io::Result<Input<'static>> {
        self.0.open()
    }

    fn tag(&self, content: Input<'_>, progress: &Progress) -> io::Result<Tag> {
        self.0.tag(content, progress)
    }
}
