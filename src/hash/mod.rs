//! The universal hashes, in safe code that names no processor.

mod chunk_stream;
mod chunks;
pub(crate) mod coded;
mod mersenne;
pub(crate) mod nh;
pub(crate) mod poly1305;

pub(crate) use chunk_stream::ChunkStream;
pub(crate) use chunks::{FirstLayer, Sink};
