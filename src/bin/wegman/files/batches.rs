//! Tagging many files on all cores, in order and in bounded memory.

use std::{io, iter::Fuse};

use rayon::prelude::*;

use super::{
    change::Reading,
    input::{BIG, Input},
};
use crate::terminal::{
    console::{Console, Stop},
    progress::Progress,
};

const BATCH_STEPS: usize = 512;
const BATCH_NAME_BYTES: usize = 1 << 20;

/// Something to read and tag.
pub(crate) trait Job: Sync {
    type Output: Send;

    fn name(&self) -> &[u8];
    fn open(&self) -> io::Result<Input<'static>>;
    fn tag(&self, content: Input<'_>, progress: &Progress) -> io::Result<Reading<Self::Output>>;
}

/// A job, with something that its reporter needs to know.
impl<J: Job, T: Sync> Job for (J, T) {
    type Output = J::Output;

    fn name(&self) -> &[u8] {
        self.0.name()
    }

    fn open(&self) -> io::Result<Input<'static>> {
        self.0.open()
    }

    fn tag(&self, content: Input<'_>, progress: &Progress) -> Outcome<J> {
        self.0.tag(content, progress)
    }
}

pub(crate) enum Step<J, N> {
    Job(J),
    /// Something that needs no work, but must be reported in its turn.
    Notice(N),
}

/// A step that is done: a job now has its tag.
pub(crate) type Done<J, N> = Step<(J, Outcome<J>), N>;

type Outcome<J> = io::Result<Reading<<J as Job>::Output>>;

/// Does each step, and gives it to `report` in its turn.
///
/// Small files are read side by side. Big ones wait for their turn, and then get all cores.
pub(crate) fn for_each<J: Job, N: Sync>(
    steps: impl Iterator<Item = Step<J, N>>,
    console: &mut Console,
    mut report: impl FnMut(&mut Console, Done<J, N>) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let mut steps = steps.fuse();
    let mut batch = next_batch(&mut steps);
    while !batch.is_empty() {
        let progress = &console.progress;
        let mut early = Vec::new();
        // Finding the next files is work for one core, so the others start on these meanwhile.
        let next = rayon::in_place_scope(|scope| {
            scope.spawn(|_| {
                let tags = batch.par_iter().map(|step| tag_if_small(step, progress));
                tags.collect_into_vec(&mut early);
            });
            next_batch(&mut steps)
        });
        for (step, early) in batch.into_iter().zip(early) {
            let done = match (step, early) {
                (Step::Notice(notice), _) => Step::Notice(notice),
                (Step::Job(job), Some(tag)) => Step::Job((job, tag)),
                (Step::Job(job), None) => {
                    console.flush()?;
                    let tag = job.open().and_then(|big| job.tag(big, &console.progress));
                    Step::Job((job, tag))
                }
            };
            report(console, done)?;
        }
        console.flush()?;
        batch = next;
    }
    Ok(())
}

fn tag_if_small<J: Job, N>(step: &Step<J, N>, progress: &Progress) -> Option<Outcome<J>> {
    let Step::Job(job) = step else { return None };
    match job.open() {
        Ok(content) if content.stated_len() >= BIG => None,
        opened => Some(opened.and_then(|content| job.tag(content, progress))),
    }
}

fn next_batch<J: Job, N>(steps: &mut Fuse<impl Iterator<Item = Step<J, N>>>) -> Vec<Step<J, N>> {
    let (mut batch, mut name_bytes) = (Vec::new(), 0);
    for step in steps {
        if let Step::Job(job) = &step {
            name_bytes += job.name().len();
        }
        batch.push(step);
        if batch.len() == BATCH_STEPS || name_bytes >= BATCH_NAME_BYTES {
            break;
        }
    }
    batch
}
