//! `wegman seal`.

use std::{
    convert::Infallible,
    ffi::OsString,
    io::{self, ErrorKind, Seek},
    path::{Path, PathBuf},
};

use itertools::{EitherOrBoth, Itertools};

use super::common::key_option::KeyOption;
use crate::{
    files::{
        batches::{self, Step},
        draft,
        input::{self, Input, Links},
        list_output::OwnFile,
        overwriting,
        tree::{self, Found, Tree},
    },
    formats::{
        manifest::{self, FolderKey, Item, Items, Kind, Manifest, Pattern, Refusal},
        name, text,
    },
    terminal::console::{Console, Stop},
};

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    key: KeyOption,
    #[command(flatten)]
    tree: Tree,
    /// Leave out what matches, where * is any run of bytes but /. Without a /, it matches a name
    /// at any depth; with one, a path from DIR. These replace the older manifest's patterns
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<OsString>,
    /// Write the manifest here, and not to DIR/wegman.manifest
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    let Options { tree, output, .. } = options;
    let path = &output.clone().unwrap_or_else(|| tree.usual_manifest());
    if input::is_standard_input(path) {
        return Err(Stop::Usage(
            "a manifest is written to a file; standard output is for its seal".into(),
        ));
    }
    let given: Vec<Pattern> = options.exclude.iter().map(parse_pattern).try_collect()?;
    options.key.protect_from(path)?;
    let in_walk = tree.path_in_walk(path);
    if in_walk == Some(tree.usual_manifest()) {
        overwriting::require_no_key(path)?;
    } else {
        let is_manifest = |line: &str| line.starts_with(manifest::MAGIC);
        overwriting::require_dispensable(path, is_manifest, || in_walk.is_some())?;
    }
    let key = FolderKey::new(&options.key.read_wegman(console)?, &tree.label);
    tree.require()?;
    draft::require_replaceable(path)?;

    let older = read_older(&key, path)?;
    let patterns = match &older {
        Some(Ok(older)) if given.is_empty() => older.patterns(),
        _ => given.into_iter().sorted().dedup().collect(),
    };
    let entries = tree.entries(&key, &patterns, in_walk, OwnFile::standard_output())?;
    let manifest = Manifest::new(&key, tag_all(&key, &patterns, entries, console)?);
    draft::replace(path, |file| {
        manifest.write(file)?;
        match file.stream_position()? {
            ..=manifest::SIZE_LIMIT => Ok(()),
            _ => Err(io::Error::other(manifest::TOO_BIG)),
        }
    })?;

    console.print(manifest.seal())?;
    if let Some(Err(refusal)) = &older {
        console.note(format_args!(
            "warning: replaced {}, and kept no pattern from it: {refusal}",
            name::show(path)
        ))?;
    }
    console.note(summary(&manifest, older.and_then(Result::ok)))
}

fn parse_pattern(text: &OsString) -> Result<Pattern, Stop> {
    let refuse =
        |cause: &str| Stop::Usage(format!("--exclude {}: {cause}", name::show(text.as_ref())));
    let bytes = name::of_path(text.as_ref()).map_err(|error| refuse(&error.to_string()))?;
    if Manifest::PREFIX_LEN + name::escape(&bytes).len() > text::LINE_LIMIT {
        return Err(Stop::Usage(
            "a pattern is too long for a line of 256 KiB".into(),
        ));
    }
    Pattern::new(&bytes).map_err(refuse)
}

/// What is at `path` now, if anything is. One that cannot be read may be genuine, so that fails.
fn read_older(key: &FolderKey, path: &Path) -> Result<Option<Result<Manifest, Refusal>>, Stop> {
    let cause = match Input::regular(path, Links::Refuse).map(|old| tree::read_manifest(key, old)) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        Err(error) => error.to_string(),
        Ok(Err(Refusal::Line(problem))) if problem.is_unreadable => problem.cause,
        Ok(older) => return Ok(Some(older)),
    };
    Err(Stop::Failed(format!("{}: {cause}", name::show(path))))
}

fn tag_all<'a>(
    key: &FolderKey,
    patterns: &[Pattern],
    entries: impl Iterator<Item = Found<'a>>,
    console: &mut Console,
) -> Result<Items, Stop> {
    let mut items = Items::default();
    for pattern in patterns {
        let (kind, name) = (Kind::Pattern, pattern.text().to_vec());
        let tag = key.tag(kind, &name, |_| Ok(0)).expect("nothing is read");
        items.push(Item { tag, kind, name });
    }
    let mut unreadable = 0u64;
    let steps = entries.map(Step::<_, Infallible>::Job);
    batches::for_each(steps, console, |console, Step::Job((found, tag))| {
        let Found { name, kind, .. } = found;
        match tag {
            Ok(tag) => {
                let kind = kind.expect("only what has a kind gets a tag");
                items.push(Item { tag, kind, name });
                Ok(())
            }
            Err(error) => {
                unreadable += 1;
                console.note(format_args!("{}: {error}", name::escape(&name)))
            }
        }
    })?;
    match unreadable {
        0 => Ok(items),
        _ => Err(Stop::Failed(format!(
            "{unreadable} unreadable, so nothing was written; --exclude leaves entries out"
        ))),
    }
}

fn summary(manifest: &Manifest, older: Option<Manifest>) -> String {
    let sealed = format!("{} sealed", manifest.entries().count());
    let Some(older) = older else { return sealed };
    let (mut changed, mut added, mut removed) = (0u64, 0u64, 0u64);
    let by_name = |old: &Item, new: &Item| manifest::depth_first(&old.name, &new.name);
    for pair in older.entries().merge_join_by(manifest.entries(), by_name) {
        match pair {
            EitherOrBoth::Both(old, new) => changed += u64::from(old != new),
            EitherOrBoth::Left(_) => removed += 1,
            EitherOrBoth::Right(_) => added += 1,
        }
    }
    format!("{sealed}: {changed} changed, {added} added, {removed} removed")
}
