//! A manifest, as `docs/manifests.md` defines it.

mod items;
mod key;
mod parse;
mod pattern;

use std::io::{self, Write};

pub(crate) use items::{Item, Items, Kind, depth_first, folders_above, is_within};
pub(crate) use key::FolderKey;
pub(crate) use parse::Refusal;
pub(crate) use pattern::Pattern;
use wegman::Tag;

use super::name;

/// The most bytes that a manifest's file may have.
pub(crate) const SIZE_LIMIT: u64 = 4 << 30;
pub(crate) const TOO_BIG: &str = "a manifest may have at most 4 GiB";

/// How the first line begins, in any version.
pub(crate) const MAGIC: &str = "wegman manifest ";

/// One whose seal is right: there is no way to get any other.
pub(crate) struct Manifest {
    check: [u8; 4],
    items: Items,
    seal: Tag,
}

impl Manifest {
    /// The length of an item's line before its name.
    pub(crate) const PREFIX_LEN: usize = 2 * Tag::LEN + 3;

    /// Seals `items`, which must be in order.
    pub(crate) fn new(key: &FolderKey, items: Items) -> Self {
        Self {
            check: key.check(),
            seal: key.seal(items.iter()),
            items,
        }
    }

    pub(crate) fn seal(&self) -> Tag {
        self.seal
    }

    pub(crate) fn patterns(&self) -> Vec<Pattern> {
        let patterns = self.items.iter().take_while(Item::is_pattern);
        patterns.map(|item| Pattern(item.name)).collect()
    }

    /// Every item but the patterns.
    pub(crate) fn entries(&self) -> impl Iterator<Item = Item> {
        self.items.iter().skip_while(Item::is_pattern)
    }

    pub(crate) fn write(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{MAGIC}1 {:x}", base16ct::HexDisplay(&self.check))?;
        for Item { tag, kind, name } in self.items.iter() {
            let kind = char::from(kind as u8);
            writeln!(out, "{tag} {kind} {}", name::escape(&name))?;
        }
        writeln!(out, "seal {}", self.seal)
    }
}
