//! The tags in a list.

use std::io::{self, Write};

use wegman::{Authenticator, Key, Nonce, Stream, Tag};

use super::{
    batches::Job,
    change::Reading,
    input::{Input, Links},
};
use crate::{formats::name, terminal::progress::Progress};

/// A file is hashed once for each line that names it, so a list must not choose how often.
pub(crate) const MOST_LINES_FOR_A_NAME: usize = 64;

pub(crate) struct ListKey(Authenticator);

impl ListKey {
    pub(crate) fn new(key: &Key) -> Self {
        Self(Authenticator::new(&key.derive(b"wegman file list")))
    }
}

/// What to compute from one reading of a file.
pub(crate) struct Request<'a> {
    pub(crate) key: &'a ListKey,
    pub(crate) name: Vec<u8>,
    /// Lines to check. Their nonces are spent, so the tags under them go no further than this file.
    pub(crate) listed: Vec<(Nonce, Tag)>,
    /// The nonce of a line to make.
    pub(crate) fresh: Option<Nonce>,
}

pub(crate) struct Answer {
    /// Whether each listed line verifies.
    pub(crate) verdicts: Vec<bool>,
    pub(crate) fresh: Option<(Nonce, Tag)>,
}

impl Request<'_> {
    /// The message is `content ‖ name ‖ le64(len(name))`.
    fn finish(&self, mut content: Stream<&Authenticator>) -> Tag {
        content.update(&self.name);
        content.update(&(self.name.len() as u64).to_le_bytes());
        content.finalize()
    }
}

impl Job for Request<'_> {
    type Output = Answer;

    fn name(&self) -> &[u8] {
        &self.name
    }

    fn open(&self) -> io::Result<Input<'static>> {
        Input::regular(name::to_path(&self.name)?, Links::Follow)
    }

    fn tag(&self, content: Input<'_>, progress: &Progress) -> io::Result<Reading<Answer>> {
        let nonces = self
            .listed
            .iter()
            .map(|(nonce, _)| nonce)
            .chain(&self.fresh);
        let mut streams = Together(nonces.map(|nonce| self.key.0.start(nonce)).collect());
        let reading = match &mut streams.0[..] {
            [only] => content.feed(only, progress),
            _ => content.copy_to(&mut streams, progress),
        }?;
        let mut tags = streams.0.into_iter().map(|stream| self.finish(stream));
        let pairs = self.listed.iter().zip(&mut tags);
        let verdicts = pairs.map(|((_, listed), tag)| *listed == tag).collect();
        let fresh = self.fresh.zip(tags.next());
        Ok(reading.map(|_| Answer { verdicts, fresh }))
    }
}

struct Together<'a>(Vec<Stream<&'a Authenticator>>);

impl Write for Together<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.iter_mut().for_each(|stream| stream.update(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
