//! One file on all cores. It is read at offsets and never mapped, because a mapped file that
//! shrinks kills the process.

use alloc::vec;
use std::{
    fs::File,
    io::{self, ErrorKind, Read},
};

use super::{
    Feed,
    parallel::{SEGMENT_LEN, segments_to_share},
    reader::READ_LEN,
};
use crate::hash::{FirstLayer, Sink};

impl<F: FirstLayer + Sync, S: Sink<F::Sums> + Send> Feed<'_, F, S> {
    pub(crate) fn update_file_parallel(
        &mut self,
        file: &File,
        progress: &(dyn Fn(u64) + Sync),
    ) -> io::Result<u64> {
        const { assert!(READ_LEN.is_multiple_of(F::CHUNK_LEN)) };
        let from = |offset| ReaderAt {
            file,
            offset,
            progress,
        };
        let mut done = 0;
        if self.chunks.len_to_chunk_end() != 0 {
            done = self.update_reader(from(0).take(self.chunks.len_to_chunk_end() as u64))?;
        }
        // A file that ended inside the open chunk has no segments, even if it has grown since.
        if self.chunks.len_to_chunk_end() == 0 {
            let count = segments_to_share(file.metadata()?.len().saturating_sub(done));
            self.update_segments(count, |layer, segment, sink| {
                let mut reader = from(done + segment * SEGMENT_LEN as u64);
                let mut buffer = vec![0; READ_LEN];
                for _ in 0..SEGMENT_LEN / READ_LEN {
                    reader.read_exact(&mut buffer).map_err(name_shrinking)?;
                    layer.hash(&buffer, sink);
                }
                io::Result::Ok(())
            })?;
            done += count * SEGMENT_LEN as u64;
        }
        Ok(done + self.update_reader(from(done))?)
    }
}

struct ReaderAt<'a> {
    file: &'a File,
    offset: u64,
    progress: &'a (dyn Fn(u64) + Sync),
}

impl Read for ReaderAt<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        #[cfg(unix)]
        let len = std::os::unix::fs::FileExt::read_at(self.file, buffer, self.offset)?;
        #[cfg(windows)]
        let len = std::os::windows::fs::FileExt::seek_read(self.file, buffer, self.offset)?;
        self.offset += len as u64;
        (self.progress)(len as u64);
        Ok(len)
    }
}

fn name_shrinking(error: io::Error) -> io::Error {
    match error.kind() {
        kind @ ErrorKind::UnexpectedEof => {
            io::Error::new(kind, "the file shrank while it was read")
        }
        _ => error,
    }
}
