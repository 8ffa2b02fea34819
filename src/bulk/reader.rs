use alloc::vec;
use std::io::{self, ErrorKind, Read};

use super::Feed;
use crate::hash::{FirstLayer, Sink};

/// Large enough to make system calls rare, and small enough to stay in the second-level cache.
pub(super) const READ_LEN: usize = 64 << 10;

impl<F: FirstLayer, S: Sink<F::Sums>> Feed<'_, F, S> {
    pub(crate) fn update_reader(&mut self, mut reader: impl Read) -> io::Result<u64> {
        let mut buffer = vec![0; READ_LEN];
        let mut total = 0;
        loop {
            match reader.read(&mut buffer) {
                Ok(0) => return Ok(total),
                Ok(len) => {
                    self.update(&buffer[..len]);
                    total += len as u64;
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}
