//! What a walk of a tree leaves out.

use std::{
    cell::Cell,
    path::{Path, PathBuf},
};

use super::{
    places::{self, FileId},
    tree::{Found, Tree},
};
use crate::formats::{
    lookalikes,
    manifest::{self, Pattern},
    name,
    selection::Selection,
};

pub(crate) struct Scope {
    /// Each with whether it has matched.
    patterns: Vec<(Pattern, Cell<bool>)>,
    pub(crate) selection: Selection,
    manifest: PathBuf,
    /// The manifest's name, if it is in the tree.
    manifest_name: Option<Vec<u8>>,
    /// The names in the tree that its path leads through, if that is a link.
    link_names: Vec<Vec<u8>>,
}

impl Scope {
    pub(crate) fn new(
        tree: &Tree,
        manifest: &Path,
        patterns: Vec<Pattern>,
        selection: Selection,
    ) -> Self {
        let manifest_name = tree.name_of(manifest);
        // A pattern for the manifest is of use even before there is one.
        let start = |pattern: Pattern| {
            let matches = (manifest_name.as_ref()).is_some_and(|name| pattern.matches(name));
            (pattern, Cell::new(matches))
        };
        let hops = places::hops(manifest).filter(|_| manifest.is_symlink());
        Self {
            patterns: patterns.into_iter().map(start).collect(),
            selection,
            manifest: manifest.into(),
            link_names: hops.filter_map(|hop| tree.name_of(&hop)).collect(),
            manifest_name,
        }
    }

    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.patterns.iter().map(|(pattern, _)| pattern)
    }

    /// Those that have matched nothing so far.
    pub(crate) fn idle_patterns(&self) -> impl Iterator<Item = &Pattern> {
        let idle = self.patterns.iter().filter(|(_, matched)| !matched.get());
        idle.map(|(pattern, _)| pattern)
    }

    pub(super) fn leaves_out(&self, name: &[u8], is_file: bool) -> bool {
        let mut is_left_out = is_file && self.is_manifest(name);
        for (pattern, matched) in &self.patterns {
            if pattern.matches(name) {
                matched.set(true);
                is_left_out = true;
            }
        }
        is_left_out
    }

    /// Why a walk would not give an entry of this name.
    pub(crate) fn reason_to_leave_out(&self, name: &[u8]) -> Option<String> {
        if self.is_manifest(name) {
            return Some("it is the manifest itself".into());
        }
        let mut own_and_above = manifest::folders_above(name).chain([name]);
        let pattern =
            own_and_above.find_map(|name| self.patterns().find(|pattern| pattern.matches(name)))?;
        let pattern = name::escape(pattern.text());
        Some(format!("the pattern {pattern} leaves it out"))
    }

    /// Why an entry that leads to the manifest was not left out, if `found` is one.
    pub(crate) fn reason_to_take_the_manifest(&self, found: &Found<'_>) -> Option<&'static str> {
        if self.link_names.contains(&found.name) {
            return Some(
                "the manifest is reached through a link, and only a regular file at the \
                 manifest's own path is left out",
            );
        }
        let own = self.manifest_name.as_ref()?;
        // The first test is quick, and rules out nearly every name.
        let looks_alike = (!own.is_ascii() || own.eq_ignore_ascii_case(&found.name))
            && lookalikes::difference(own, &found.name).is_some();
        (looks_alike && FileId::at(&found.path) == FileId::at(&self.manifest)).then_some(
            "this is the manifest under another spelling, as on a disk that ignores case; \
             rename it, or give this spelling",
        )
    }

    fn is_manifest(&self, name: &[u8]) -> bool {
        self.manifest_name.as_deref() == Some(name)
    }
}
