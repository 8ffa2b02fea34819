//! The tags in a list.

use std::io::{self, Write};

use wegman::{Authenticator, Key, Nonce, Stream, Tag};

use super::{
    batches::Job,
    input::{Input, Links},
};
use crate::{formats::name, terminal::progress::Progress};

pub(crate) struct ListKey(Authenticator);

impl ListKey {
    pub(crate) fn new(key: &Key) -> Self {
        Self(Authenticator::new(&key.derive(b"wegman file list")))
    }
}

/// A line to compute, with whatever its reporter needs to know of it.
pub(crate) struct Request<'a, T> {
    pub(crate) key: &'a ListKey,
    pub(crate) name: Vec<u8>,
    pub(crate) nonce: Nonce,
    pub(crate) context: T,
}

impl<T> Request<'_, T> {
    fn start(&self) -> Stream<&Authenticator> {
        self.key.0.start(&self.nonce)
    }

    /// The message is `content ‖ name ‖ le64(len(name))`.
    fn finish(&self, mut content: Stream<&Authenticator>) -> Tag {
        content.update(&self.name);
        content.update(&(self.name.len() as u64).to_le_bytes());
        content.finalize()
    }
}

impl<T: Sync> Job for Request<'_, T> {
    fn name(&self) -> &[u8] {
        &self.name
    }

    fn open(&self) -> io::Result<Input<'static>> {
        Input::regular(name::to_path(&self.name)?, Links::Follow)
    }

    fn tag(&self, content: Input<'_>, progress: &Progress) -> io::Result<Tag> {
        let mut stream = self.start();
        content.feed(&mut stream, progress)?;
        Ok(self.finish(stream))
    }
}

/// Every request's tag for one `content`, which is read once.
pub(crate) fn tag_together<T>(
    requests: &[Request<'_, T>],
    content: Input<'_>,
    progress: &Progress,
) -> io::Result<Vec<Tag>> {
    let mut streams = Together(requests.iter().map(Request::start).collect());
    content.copy_to(&mut streams, progress)?;
    let pairs = requests.iter().zip(streams.0);
    Ok(pairs
        .map(|(request, stream)| request.finish(stream))
        .collect())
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
