//! The tags in a list, and computing many of them on all cores, in order and in bounded memory.

use std::{fs::File, io};

use rayon::prelude::*;
use wegman::{Authenticator, Key, Nonce, Tag};

use crate::{
    console::{Console, Stop},
    formats::name,
    input::{self, BIG, Input},
    progress::Progress,
};

const BATCH_ITEMS: usize = 512;
const BATCH_NAME_BYTES: usize = 1 << 20;

/// A file to tag, with whatever its reporter needs to know of it.
pub(crate) struct Request<T> {
    pub(crate) name: Vec<u8>,
    pub(crate) nonce: Nonce,
    pub(crate) context: T,
}

pub(crate) struct FileTagger(Authenticator);

impl FileTagger {
    pub(crate) fn new(key: &Key) -> Self {
        Self(Authenticator::new(&key.derive(b"wegman file list")))
    }

    /// The tag of `content ‖ name ‖ le64(len(name))`.
    pub(crate) fn tag<T>(
        &self,
        request: &Request<T>,
        content: Input<'_>,
        progress: &Progress,
    ) -> io::Result<Tag> {
        let mut stream = self.0.start(&request.nonce);
        content.feed(&mut stream, progress)?;
        stream.update(&request.name);
        stream.update(&(request.name.len() as u64).to_le_bytes());
        Ok(stream.finalize())
    }

    /// Gives `report` each request with its file's tag, in order. An item that is an error is
    /// reported on the console in its turn, and fails the command.
    ///
    /// Small files are read side by side. Big ones wait for their turn, and then get all cores.
    pub(crate) fn for_each<T: Sync>(
        &self,
        items: impl Iterator<Item = Result<Request<T>, String>>,
        console: &mut Console,
        mut report: impl FnMut(&mut Console, Request<T>, io::Result<Tag>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut items = items.fuse();
        let mut batch = next_batch(&mut items);
        while !batch.is_empty() {
            let progress = &console.progress;
            let mut early = Vec::new();
            // Finding the next files is work for one core, so the others start on these meanwhile.
            let next = rayon::in_place_scope(|scope| {
                scope.spawn(|_| {
                    batch
                        .par_iter()
                        .map(|item| self.tag_if_small(item.as_ref().ok()?, progress))
                        .collect_into_vec(&mut early);
                });
                next_batch(&mut items)
            });
            for (item, early) in batch.into_iter().zip(early) {
                match (item, early) {
                    (Err(message), _) => console.fail_with(message)?,
                    (Ok(request), Some(tag)) => report(console, request, tag)?,
                    (Ok(request), None) => {
                        console.flush()?;
                        let tag = open(&request.name).and_then(|(file, len)| {
                            self.tag(&request, Input::Regular(file, len), &console.progress)
                        });
                        report(console, request, tag)?;
                    }
                }
            }
            console.flush()?;
            batch = next;
        }
        Ok(())
    }

    fn tag_if_small<T>(
        &self,
        request: &Request<T>,
        progress: &Progress,
    ) -> Option<io::Result<Tag>> {
        match open(&request.name) {
            Ok((_, BIG..)) => None,
            Ok((file, len)) => Some(self.tag(request, Input::Regular(file, len), progress)),
            Err(error) => Some(Err(error)),
        }
    }
}

fn open(name: &[u8]) -> io::Result<(File, u64)> {
    input::open_regular(name::to_path(name)?)
}

fn next_batch<T, E>(
    items: &mut impl Iterator<Item = Result<Request<T>, E>>,
) -> Vec<Result<Request<T>, E>> {
    let (mut batch, mut name_bytes) = (Vec::new(), 0);
    for item in items {
        name_bytes += item.as_ref().map_or(0, |request| request.name.len());
        batch.push(item);
        if batch.len() == BATCH_ITEMS || name_bytes >= BATCH_NAME_BYTES {
            break;
        }
    }
    batch
}
