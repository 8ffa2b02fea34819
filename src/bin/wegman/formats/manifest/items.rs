//! A manifest's items, their order, and holding millions of them.

use std::{cmp::Ordering, iter};

use wegman::Tag;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Kind {
    Pattern = b'x',
    Folder = b'd',
    File = b'f',
    Link = b'l',
}

impl Kind {
    pub(super) fn of_letter(letter: &str) -> Option<Self> {
        let all = [Self::Pattern, Self::Folder, Self::File, Self::Link];
        all.into_iter()
            .find(|&kind| letter.as_bytes() == [kind as u8])
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Item {
    pub(crate) tag: Tag,
    pub(crate) kind: Kind,
    pub(crate) name: Vec<u8>,
}

impl Item {
    pub(super) fn is_pattern(&self) -> bool {
        self.kind == Kind::Pattern
    }
}

/// The order of entries: that of their bytes, if `/` came before every other.
pub(crate) fn depth_first(left: &[u8], right: &[u8]) -> Ordering {
    let shared = shared_len(left, right);
    let next = |name: &[u8]| name.get(shared).map(|&byte| (byte != b'/', byte));
    next(left).cmp(&next(right))
}

/// Whether `name` is below `folder`, at any depth.
pub(crate) fn is_within(name: &[u8], folder: &[u8]) -> bool {
    matches!(name.strip_prefix(folder), Some([b'/', ..]))
}

/// The names of the folders that `name` is below, outermost first.
pub(crate) fn folders_above(name: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    let slashes = (0..name.len()).filter(|&at| name[at] == b'/');
    slashes.map(|at| &name[..at])
}

fn shared_len(left: &[u8], right: &[u8]) -> usize {
    iter::zip(left, right).take_while(|(a, b)| a == b).count()
}

/// Items in a row. A name is kept as what it adds to the one before, so depth costs no memory.
#[derive(Default)]
pub(crate) struct Items {
    records: Vec<Record>,
    endings: Vec<u8>,
    last_name: Vec<u8>,
}

struct Record {
    tag: Tag,
    kind: Kind,
    shared_len: u32,
    ending_len: u32,
}

impl Items {
    pub(crate) fn push(&mut self, Item { tag, kind, name }: Item) {
        let (shared, ending) = name.split_at(shared_len(&self.last_name, &name));
        let len = |part: &[u8]| u32::try_from(part.len()).expect("a name fits in a line");
        self.records.push(Record {
            tag,
            kind,
            shared_len: len(shared),
            ending_len: len(ending),
        });
        self.endings.extend(ending);
        self.last_name = name;
    }

    /// Whether `item` is next in order, and its folder is listed.
    pub(crate) fn may_be_followed_by(&self, item: &Item) -> bool {
        let name = &item.name[..];
        let folder = folders_above(name).next_back();
        let last = self.records.last();
        match last.map(|record| (record.kind, &self.last_name[..])) {
            None if item.is_pattern() => true,
            Some((kind, last)) if item.is_pattern() => kind == Kind::Pattern && last < name,
            None | Some((Kind::Pattern, _)) => folder.is_none(),
            Some((kind, last)) => {
                // The folders above the last item were listed, by this same rule.
                let is_listed =
                    |folder| is_within(last, folder) || (kind, last) == (Kind::Folder, folder);
                depth_first(last, name).is_lt() && folder.is_none_or(is_listed)
            }
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Item> {
        let (mut name, mut endings) = (Vec::new(), &self.endings[..]);
        self.records.iter().map(move |record| {
            let ending;
            (ending, endings) = endings.split_at(record.ending_len as usize);
            name.truncate(record.shared_len as usize);
            name.extend(ending);
            Item {
                tag: record.tag,
                kind: record.kind,
                name: name.clone(),
            }
        })
    }
}
