//! One file on all cores. It is read at offsets and never mapped, because a mapped file that
//! shrinks kills the process.

use alloc::vec;
use core::borrow::Borrow;
use std::{
    fs::File,
    io::{self, ErrorKind, Read},
};

use super::{SEGMENT_LEN, segments_to_share};
use crate::mac::{Authenticator, Stream, io::READ_LEN};

impl<A: Borrow<Authenticator>> Stream<A> {
    /// Adds the whole of `file`, read at offsets on all the threads of rayon's current pool, and
    /// returns the number of bytes. The file's own position is ignored, and on Windows moved.
    ///
    /// ```
    /// # use wegman::{Authenticator, Key, Nonce};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// # let nonce = Nonce::from_parts(0, 1);
    /// let mut stream = auth.start(&nonce);
    /// stream.update_file_parallel(&std::fs::File::open("Cargo.toml")?)?;
    /// println!("{}", stream.finalize());
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The system's, such as for a pipe, which has no offsets; and [`ErrorKind::UnexpectedEof`] if
    /// the file shrinks under the threads. The stream then holds an unknown part of the file:
    /// drop it.
    pub fn update_file_parallel(&mut self, file: &File) -> io::Result<u64> {
        self.update_file_parallel_with_progress(file, |_| ())
    }

    /// [`update_file_parallel`](Self::update_file_parallel), calling `progress` from any thread
    /// with the length of each piece that is read.
    ///
    /// # Errors
    ///
    /// As for `update_file_parallel`.
    pub fn update_file_parallel_with_progress(
        &mut self,
        file: &File,
        progress: impl Fn(u64) + Sync,
    ) -> io::Result<u64> {
        let from = |offset| ReaderAt {
            file,
            offset,
            progress: &progress,
        };
        let mut done = 0;
        if self.chunks.len_to_chunk_end() != 0 {
            done = self.update_reader(from(0).take(self.chunks.len_to_chunk_end() as u64))?;
        }
        // A file that ended inside the open chunk has no segments, even if it has grown since.
        if self.chunks.len_to_chunk_end() == 0 {
            let count = segments_to_share(file.metadata()?.len().saturating_sub(done));
            self.update_segments(count, |nh, segment, sink| {
                let mut reader = from(done + segment * SEGMENT_LEN as u64);
                let mut buffer = vec![0; READ_LEN];
                for _ in 0..SEGMENT_LEN / READ_LEN {
                    reader.read_exact(&mut buffer).map_err(name_shrinking)?;
                    nh.hash(&buffer, sink);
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
