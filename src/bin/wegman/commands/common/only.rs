//! The names that were given to `--only`, none of which may pass by checking nothing.

use std::{
    collections::BTreeSet,
    path::{Component, Path, PathBuf},
};

use crate::{
    files::{
        scope::Scope,
        tree::{Found, Tree},
    },
    formats::{
        manifest::{self, Manifest},
        name,
        selection::Selection,
    },
    terminal::console::{Console, Stop},
};

/// The names that have not been met yet.
pub(crate) struct Only(BTreeSet<Vec<u8>>);

impl Only {
    pub(crate) fn parse(arguments: &[PathBuf]) -> Result<Self, Stop> {
        let names = arguments.iter().map(|argument| {
            entry_name(argument).ok_or_else(|| {
                Stop::Usage(format!(
                    "--only {}: a name is a path from DIR, and is not empty or absolute, and has no ..",
                    name::show(argument)
                ))
            })
        });
        names.collect::<Result<_, _>>().map(Self)
    }

    /// What the names take. One that is nowhere as it stands is read as the manifest and the
    /// verdicts spell it, with escapes.
    pub(crate) fn select(&mut self, tree: &Tree, manifest: &Manifest) -> Selection {
        let resolve = |given: &Vec<u8>| {
            let unescaped = name::unescape(str::from_utf8(given).ok()?).ok()?;
            let is_meant = unescaped != *given
                && !tree.has(given)
                && manifest.entries().all(|item| item.name != *given);
            is_meant.then_some(unescaped)
        };
        let names = self
            .0
            .iter()
            .map(|given| resolve(given).unwrap_or_else(|| given.clone()));
        self.0 = names.collect();
        Selection::new(&Vec::from_iter(self.0.iter().cloned()))
    }

    pub(crate) fn meet(&mut self, name: &[u8]) {
        self.0.remove(name);
    }

    /// An unreadable folder's failure also covers whatever is in it.
    pub(crate) fn meet_entry(&mut self, found: &Found<'_>) {
        self.meet(&found.name);
        if found.is_unreadable_folder() {
            self.0
                .retain(|name| !manifest::is_within(name, &found.name));
        }
    }

    pub(crate) fn is_unmet(&self, name: &[u8]) -> bool {
        self.0.contains(name)
    }

    pub(crate) fn fail_for_unmet(&self, scope: &Scope, console: &mut Console) -> Result<(), Stop> {
        self.0.iter().try_for_each(|name| {
            let cause = (scope.reason_to_leave_out(name))
                .unwrap_or_else(|| "it is in neither the manifest nor the folder; a name is a path from DIR, through no link".into());
            console.fail_with(format_args!("--only {}: {cause}", name::escape(name)))
        })
    }
}

/// `./a/` is `a`, as a shell completes it.
fn entry_name(argument: &Path) -> Option<Vec<u8>> {
    let parts = argument
        .components()
        .filter(|part| *part != Component::CurDir);
    let parts = parts.map(|part| match part {
        Component::Normal(part) => Some(part.as_encoded_bytes()),
        _ => None,
    });
    let name = parts.collect::<Option<Vec<_>>>()?.join(&b'/');
    (!name.is_empty()).then_some(name)
}
