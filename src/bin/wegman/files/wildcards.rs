//! `*` and `?` in path operands, which Windows' shells leave to the program. No file there can have
//! either in its name. Elsewhere the shell has done this, and every operand stays as it is.

use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};

use crate::{
    formats::name,
    terminal::console::{Console, Stop},
};

/// The paths that `operands` stand for. One that matches nothing stays, and fails when it is opened.
pub(crate) fn expand(operands: &[PathBuf], console: &mut Console) -> Result<Vec<PathBuf>, Stop> {
    let mut paths = Vec::new();
    for operand in operands {
        let mut matches = matches(operand);
        if matches.is_empty() {
            console.note(format_args!("{}: nothing matches", name::show(operand)))?;
            matches.push(operand.clone());
        }
        paths.extend(matches);
    }
    Ok(paths)
}

/// Reads an operand that must stand for one path.
pub(crate) fn single() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(
        |operand| match <[PathBuf; 1]>::try_from(matches(&operand)) {
            Ok([path]) => Ok(path),
            Err(none) if none.is_empty() => Ok(operand),
            Err(paths) => Err(format!(
                "it matches {} names, and only one is taken",
                paths.len()
            )),
        },
    )
}

#[cfg(not(windows))]
fn matches(operand: &Path) -> Vec<PathBuf> {
    vec![operand.into()]
}

/// In the order of their names, whose case is ignored.
#[cfg(windows)]
fn matches(operand: &Path) -> Vec<PathBuf> {
    use std::path::Component;

    use wildmatch::WildMatch;

    // The `?` of `\\?\` is in a prefix, and so is no wildcard.
    let pattern_of = |part: Component<'_>| match part {
        // By an old habit, this also matches a name with no dot.
        Component::Normal(part) if part == "*.*" => Some("*".into()),
        Component::Normal(part) => part
            .to_str()
            .filter(|part| part.contains(['*', '?']))
            .map(str::to_lowercase),
        _ => None,
    };
    if operand.components().all(|part| pattern_of(part).is_none()) {
        return vec![operand.into()];
    }
    let mut paths = vec![PathBuf::new()];
    for part in operand.components() {
        let Some(pattern) = pattern_of(part).map(|text: String| WildMatch::new(&text)) else {
            paths.iter_mut().for_each(|path| path.push(part));
            continue;
        };
        let mut found = Vec::new();
        for folder in paths {
            match folder.join(".").read_dir() {
                Ok(entries) => {
                    let names = entries.flatten().map(|entry| entry.file_name());
                    let names = names
                        .filter(|name| pattern.matches(&name.to_string_lossy().to_lowercase()));
                    found.extend(names.map(|name| folder.join(name)));
                }
                // A folder that cannot be listed must fail later, and not drop out unseen.
                Err(_) if folder.is_dir() => found.push(folder.join(part)),
                Err(_) => {}
            }
        }
        paths = found;
    }
    // A plain part after a pattern need not be in every folder.
    paths.retain(|path| {
        path.components().any(|part| pattern_of(part).is_some()) || path.symlink_metadata().is_ok()
    });
    paths.sort();
    paths
}
