//! The entries that `--only` takes.

use std::collections::HashSet;

use super::manifest;

/// Some entries, each with what is below it. With no names it is the whole tree.
#[derive(Default)]
pub(crate) struct Selection {
    names: HashSet<Vec<u8>>,
    folders_above: HashSet<Vec<u8>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Inside,
    /// Only on the way to a selected name.
    Above,
    Outside,
}

impl Selection {
    pub(crate) fn new(names: &[Vec<u8>]) -> Self {
        let above = names.iter().flat_map(|name| manifest::folders_above(name));
        Self {
            names: names.iter().cloned().collect(),
            folders_above: above.map(Vec::from).collect(),
        }
    }

    pub(crate) fn place_of(&self, name: &[u8]) -> Place {
        let mut own_and_above = manifest::folders_above(name).chain([name]);
        if self.names.is_empty() || own_and_above.any(|name| self.names.contains(name)) {
            Place::Inside
        } else if self.folders_above.contains(name) {
            Place::Above
        } else {
            Place::Outside
        }
    }
}
