//! `wegman seal`.

use std::{
    ffi::OsString,
    fmt::Display,
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

use super::common::{
    differences::Difference,
    key_option::KeyOption,
    manifest_options::{self, Expected},
    only::Only,
};
use crate::{
    files::{
        input::{self, Input, Links},
        list_output::OwnFile,
        overwriting,
        record::{Older, Record},
        scope::Scope,
        tree::{self, Tree},
    },
    formats::{
        manifest::{self, FolderKey, Manifest, Pattern, Refusal},
        name::{self, Escaped},
        selection::Selection,
    },
    terminal::console::{Console, Stop},
};
use revision::{Revision, Rule};

mod revision;

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    key: KeyOption,
    #[command(flatten)]
    tree: Tree,
    /// Leave out what matches, where * is any run of bytes but /. Without a /, it matches a name
    /// at any depth; with one, a path from DIR. These replace the older manifest's patterns
    #[arg(long, value_name = "PATTERN", conflicts_with = "partial")]
    exclude: Vec<OsString>,
    /// Tag only what is new, and keep every older item as it is, unread
    #[arg(long, group = "partial")]
    add: bool,
    /// Seal just this entry and what is below it, and keep the other items. NAME is a path from DIR
    #[arg(long, value_name = "NAME", group = "partial")]
    only: Vec<PathBuf>,
    /// With --add or --only: fail unless the older manifest has this seal
    #[arg(
        long,
        value_name = "SEAL",
        requires = "partial",
        conflicts_with = "exclude"
    )]
    expect: Option<String>,
    /// Write the manifest here, and not to DIR/wegman.manifest
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    let Options { tree, output, .. } = options;
    let path = &output.clone().unwrap_or_else(|| tree.usual_manifest());
    let given = manifest_options::patterns("--exclude", &options.exclude)?;
    let expected = Expected::parse(options.expect.as_deref())?;
    let mut only = Only::parse(&options.only)?;
    require_dispensable(options, path)?;
    let key = &FolderKey::new(&options.key.read_wegman(console)?, &tree.label);
    tree.require()?;
    options.key.warn_if_inside(&tree.top, console)?;

    let record = Record::reserve(path, vec![&tree.top], console)?;
    let at_path = read_older(key, path)?;
    let is_partial = options.add || !options.only.is_empty();
    let older = match &at_path {
        _ if is_partial => Some(require_genuine(at_path.as_ref(), path, &expected)?),
        Some(Err(refusal)) => {
            let path = name::show(path);
            console.warn(format_args!(
                "{path} will be replaced, and no pattern is taken from it: {refusal}"
            ))?;
            None
        }
        genuine => genuine.as_ref().and_then(|older| older.as_ref().ok()),
    };
    let patterns = choose_patterns(given, older, console)?;
    let selection = older.map_or_else(Selection::default, |older| only.select(tree, older));
    let scope = &Scope::new(tree, path, patterns, selection);

    let entries = tree.entries(key, scope, OwnFile::standard_output())?;
    let rule = if options.add {
        Rule::AddNew
    } else {
        Rule::TakeSelected
    };
    let Revision {
        items,
        differences,
        kept,
        ..
    } = revision::revise(key, older, entries, scope, rule, only, console)?;
    let manifest = Manifest::new(key, items);
    let is_superseded = older.is_some() && !differences.lose_something();
    let whereabouts = write(&record, &manifest, is_superseded)?;

    if !options.exclude.is_empty() {
        for pattern in scope.idle_patterns() {
            let pattern = Escaped(pattern.text());
            console.warn(format_args!(
                "the pattern {pattern} matches nothing{}",
                hint(&pattern)
            ))?;
        }
    }
    differences.name_them(console)?;
    let sealed = manifest.entries().count();
    if sealed == 0 && at_path.is_some() {
        let top = name::show(&tree.top);
        console.warn(format_args!(
            "nothing at all is left in {top}; is its disk mounted?"
        ))?;
    }
    whereabouts.map_or(Ok(()), |whereabouts| console.note(whereabouts))?;
    // After the notes, which a failure of standard output must not hide.
    console.print(manifest.seal())?;
    let added = differences.count(Difference::Added);
    console.note(match (older, rule) {
        (None, _) => format!("{sealed} sealed"),
        (_, Rule::AddNew) => format!("{sealed} sealed: {added} added, {kept} kept unread"),
        _ if is_partial => format!("{sealed} sealed: {differences}, {kept} kept unread"),
        _ => format!("{sealed} sealed: {differences}"),
    })
}

fn require_dispensable(options: &Options, path: &Path) -> Result<(), Stop> {
    if input::is_standard_input(path) {
        return Err(Stop::Usage(
            "a manifest is written to a file; standard output is for its seal".into(),
        ));
    }
    options.key.protect_from(path)?;
    let name = options.tree.name_of(path);
    if name.as_deref() == Some(tree::USUAL_MANIFEST.as_bytes()) {
        return overwriting::require_no_key(path);
    }
    let is_manifest = |line: &str| line.starts_with(manifest::MAGIC);
    overwriting::require_dispensable(path, is_manifest, || name.is_some())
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

fn require_genuine<'a>(
    older: Option<&'a Result<Manifest, Refusal>>,
    path: &Path,
    expected: &Expected,
) -> Result<&'a Manifest, Stop> {
    let refuse = |cause: &dyn Display| {
        Stop::Failed(format!(
            "{}: {cause}; nothing was written",
            name::show(path)
        ))
    };
    let older = older.ok_or_else(|| refuse(&"--add and --only need an older manifest here"))?;
    let older = older.as_ref().map_err(|refusal| refuse(refusal))?;
    expected.check(older).map_err(|cause| refuse(&cause))?;
    Ok(older)
}

/// The `given` patterns, or else the older manifest's.
fn choose_patterns(
    given: Vec<Pattern>,
    older: Option<&Manifest>,
    console: &mut Console,
) -> Result<Vec<Pattern>, Stop> {
    let stored = older.map_or_else(Vec::new, Manifest::patterns);
    if given.is_empty() {
        return Ok(stored);
    }
    for dropped in stored.iter().filter(|pattern| !given.contains(pattern)) {
        console.warn(format_args!(
            "the stored pattern {} is dropped, since --exclude does not repeat it",
            Escaped(dropped.text())
        ))?;
    }
    Ok(given)
}

fn hint(pattern: &Escaped<'_>) -> &'static str {
    if pattern.0[1..].contains(&b'/') {
        "; a pattern with / is a path from DIR, without DIR's own name"
    } else {
        ""
    }
}

fn write(
    record: &Record<'_>,
    manifest: &Manifest,
    is_superseded: bool,
) -> Result<Option<String>, Stop> {
    let older = if is_superseded {
        Older::Superseded
    } else {
        Older::Kept
    };
    record.write(older, |file| {
        manifest.write(file)?;
        file.flush()?;
        match file.get_ref().len()? {
            ..=manifest::SIZE_LIMIT => Ok(()),
            _ => Err(io::Error::other(manifest::TOO_BIG)),
        }
    })
}
