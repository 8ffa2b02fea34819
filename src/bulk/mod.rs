//! Long messages: readers, writers, and slices and files on all cores, for any two-layer hash.

mod face;
#[cfg(all(feature = "rayon", any(unix, windows)))]
mod file;
#[cfg(feature = "rayon")]
mod parallel;
mod reader;
mod writer;

pub(crate) use face::stream_calls;
pub(crate) use writer::write_by_update;

use crate::hash::{
    ChunkStream, FirstLayer, Sink,
    coded::{CodedHash, CodedStream, Horner},
};

/// What a MAC's stream lends to the calls here.
pub(crate) struct Feed<'a, F: FirstLayer, S> {
    pub(crate) layer: &'a F,
    pub(crate) chunks: &'a mut ChunkStream<F>,
    pub(crate) sink: S,
}

impl<F: FirstLayer, S: Sink<F::Sums>> Feed<'_, F, S> {
    fn update(&mut self, bytes: &[u8]) {
        self.chunks.update(self.layer, bytes, &mut self.sink);
    }
}

pub(crate) type CodedFeed<'a> = Feed<'a, CodedHash, Horner<'a>>;

impl<'a> CodedFeed<'a> {
    pub(crate) fn new(layer: &'a CodedHash, stream: &'a mut CodedStream) -> Self {
        let (chunks, sink) = stream.parts(layer);
        Self {
            layer,
            chunks,
            sink,
        }
    }
}
