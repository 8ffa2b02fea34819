//! Making a manifest's items from a walk and the older manifest, if there is one.

use itertools::{EitherOrBoth, Itertools};

use crate::{
    commands::common::{
        differences::{Difference, Differences},
        only::Only,
    },
    files::{
        batches::{self, Done, Step},
        change,
        scope::Scope,
        tree::Found,
    },
    formats::{
        manifest::{self, FolderKey, Item, Items, Kind, Manifest},
        name::Escaped,
        selection::Place,
    },
    terminal::console::{Console, Stop},
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rule {
    /// What is selected is sealed as it is now, and the other items stay.
    TakeSelected,
    /// Every older item stays.
    AddNew,
}

#[derive(Default)]
pub(super) struct Revision {
    pub(super) items: Items,
    /// From the older manifest. With none, there are none.
    pub(super) differences: Differences,
    /// How many older items were taken over unread.
    pub(super) kept: u64,
    unreadable: u64,
}

/// An entry to tag, and the older item of its name.
type Fresh<'a> = (Found<'a>, Option<Item>);

enum Unread<'a> {
    /// With the entry of its name, if the walk met one.
    Keep(Item, Option<Found<'a>>),
    Remove(Item),
}

pub(super) fn revise<'a>(
    key: &FolderKey,
    older: Option<&Manifest>,
    entries: impl Iterator<Item = Found<'a>>,
    scope: &Scope,
    rule: Rule,
    only: Only,
    console: &mut Console,
) -> Result<Revision, Stop> {
    let mut revision = Revision::default();
    for pattern in scope.patterns() {
        let (kind, name) = (Kind::Pattern, pattern.text().to_vec());
        let tag = FolderKey::finish(key.start(), kind, &name);
        revision.items.push(Item { tag, kind, name });
    }
    let items = older.into_iter().flat_map(Manifest::entries);
    let pairs = items.merge_join_by(entries, |item, found| {
        manifest::depth_first(&item.name, &found.name)
    });
    let steps = pairs.filter_map(|pair| decide(pair, scope, rule));
    let mut reviser = Reviser {
        revision,
        scope,
        only,
        has_older: older.is_some(),
    };
    batches::for_each(steps, console, |console, done| reviser.add(done, console))?;

    reviser.only.fail_for_unmet(scope, console)?;
    match reviser.revision.unreadable {
        0 if console.has_failed() => Err(Stop::Failed("nothing was written".into())),
        0 => Ok(reviser.revision),
        unreadable => Err(Stop::Failed(format!(
            "{unreadable} unreadable, so nothing was written; --exclude leaves entries out"
        ))),
    }
}

fn decide<'a>(
    pair: EitherOrBoth<Item, Found<'a>>,
    scope: &Scope,
    rule: Rule,
) -> Option<Step<Fresh<'a>, Unread<'a>>> {
    let name = pair
        .as_ref()
        .map_any(|item| &item.name, |found| &found.name)
        .into_left();
    let is_selected = scope.selection.place_of(name) == Place::Inside;
    let is_retaken = is_selected && rule == Rule::TakeSelected;
    Some(match pair {
        // Tagging it fails, as it must: something may be new in there.
        EitherOrBoth::Both(item, found) if is_retaken || found.is_unreadable_folder() => {
            Step::Job((found, Some(item)))
        }
        EitherOrBoth::Both(item, found) => Step::Notice(Unread::Keep(item, Some(found))),
        EitherOrBoth::Left(item) if is_retaken => Step::Notice(Unread::Remove(item)),
        EitherOrBoth::Left(item) => Step::Notice(Unread::Keep(item, None)),
        EitherOrBoth::Right(found) if is_selected || found.kind == Some(Kind::Folder) => {
            Step::Job((found, None))
        }
        // It stands in the way of a selected name, and is no folder.
        EitherOrBoth::Right(_) => return None,
    })
}

struct Reviser<'a> {
    revision: Revision,
    scope: &'a Scope,
    only: Only,
    has_older: bool,
}

impl Reviser<'_> {
    fn add(
        &mut self,
        done: Done<Fresh<'_>, Unread<'_>>,
        console: &mut Console,
    ) -> Result<(), Stop> {
        let ((found, older), reading) = match done {
            Step::Job(done) => done,
            Step::Notice(Unread::Keep(item, found)) => return self.keep(item, found, console),
            Step::Notice(Unread::Remove(item)) => {
                self.only.meet(&item.name);
                self.revision
                    .differences
                    .add(&item.name, Difference::Removed);
                return Ok(());
            }
        };
        found.remark(self.scope, console)?;
        self.only.meet_entry(&found);
        let Found { name, kind, .. } = found;
        let item = match change::fit_to_record(reading, Escaped(&name), console)? {
            Ok(tag) => {
                let kind = kind.expect("only what has a kind gets a tag");
                Item { tag, kind, name }
            }
            Err(error) => {
                self.revision.unreadable += 1;
                return console.note(format_args!("{}: {error}", Escaped(&name)));
            }
        };
        let differences = &mut self.revision.differences;
        match older {
            Some(older) if older != item => differences.add(&item.name, Difference::Changed),
            None if self.has_older => differences.add(&item.name, Difference::Added),
            _ => {}
        }
        self.push(item)
    }

    fn keep(
        &mut self,
        item: Item,
        found: Option<Found<'_>>,
        console: &mut Console,
    ) -> Result<(), Stop> {
        if let Some(found) = found {
            found.remark(self.scope, console)?;
            if found.kind != Some(item.kind) {
                self.revision
                    .differences
                    .add(&item.name, Difference::OtherKind);
            }
        }
        self.revision.kept += 1;
        self.push(item)
    }

    fn push(&mut self, item: Item) -> Result<(), Stop> {
        let Revision {
            items, unreadable, ..
        } = &mut self.revision;
        // An unreadable entry leaves a gap, and nothing will be written.
        if *unreadable == 0 && !items.may_be_followed_by(&item) {
            let folder = manifest::folders_above(&item.name).next_back();
            return Err(Stop::Failed(format!(
                "{0}: its kind has changed to a folder, and the older item cannot have entries, \
                 so nothing was written; --only {0} seals it as it is now",
                Escaped(folder.unwrap_or(&item.name))
            )));
        }
        items.push(item);
        Ok(())
    }
}
