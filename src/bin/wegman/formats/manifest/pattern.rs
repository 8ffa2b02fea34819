//! Patterns for what a manifest leaves out.

use super::name::last_part;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pattern(pub(super) Vec<u8>);

impl Pattern {
    /// Refuses what other tools give a meaning to, so that it can gain one here too.
    pub(crate) fn new(text: &[u8]) -> Result<Self, &'static str> {
        if text.starts_with(b"!") {
            Err("a pattern cannot start with !")
        } else if text.ends_with(b"/") {
            Err("a pattern cannot end in /; without it, it matches a folder too")
        } else if text.windows(2).any(|pair| pair == b"**") {
            Err("a pattern cannot have **; one without / matches at any depth")
        } else if text.contains(&b'?') || text.contains(&b'[') {
            Err("a pattern cannot have ? or [; the only wildcard is *")
        } else if !has_plain_parts(text.strip_prefix(b"/").unwrap_or(text)) {
            Err("a pattern cannot have an empty, . or .. part; /NAME is NAME in the top folder")
        } else {
            Ok(Self(text.to_vec()))
        }
    }

    pub(crate) fn text(&self) -> &[u8] {
        &self.0
    }

    pub(crate) fn matches(&self, name: &[u8]) -> bool {
        if !self.0.contains(&b'/') {
            return matches_part(&self.0, last_part(name));
        }
        let mut own = parts(name);
        parts(self.0.strip_prefix(b"/").unwrap_or(&self.0))
            .all(|part| own.next().is_some_and(|own| matches_part(part, own)))
            && own.next().is_none()
    }
}

fn parts(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    name.split(|&byte| byte == b'/')
}

pub(super) fn has_plain_parts(name: &[u8]) -> bool {
    parts(name).all(|part| !matches!(part, b"" | b"." | b".."))
}

/// Each run between two stars takes its first place, which leaves the most room for the others.
fn matches_part(pattern: &[u8], name: &[u8]) -> bool {
    let mut runs = pattern.split(|&byte| byte == b'*');
    let (Some(first), Some(last)) = (runs.next(), runs.next_back()) else {
        return pattern == name;
    };
    let middle = name
        .strip_prefix(first)
        .and_then(|rest| rest.strip_suffix(last));
    let rest = middle.and_then(|middle| {
        runs.try_fold(middle, |rest, run| {
            (0..rest.len()).find_map(|at| rest[at..].strip_prefix(run))
        })
    });
    rest.is_some()
}
