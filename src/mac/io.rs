//! Feeding a [`Stream`] through `std::io`.

use alloc::vec;
use core::borrow::Borrow;
use std::io::{self, ErrorKind, Read, Write};

use super::{Authenticator, Stream};

/// Large enough to make system calls rare, and small enough to stay in the second-level cache.
pub(super) const READ_LEN: usize = 64 << 10;

impl<A: Borrow<Authenticator>> Stream<A> {
    /// Adds all that `reader` gives, and returns the number of bytes.
    ///
    /// ```
    /// # use wegman::{Authenticator, Key, Nonce};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// # let nonce = Nonce::from_parts(0, 1);
    /// let mut stream = auth.start(&nonce);
    /// stream.update_reader(std::fs::File::open("Cargo.toml")?)?;
    /// println!("{}", stream.finalize());
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The reader's, except that an interrupted read is tried again. The stream then holds all
    /// that was read before the error.
    pub fn update_reader(&mut self, mut reader: impl Read) -> io::Result<u64> {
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

impl<A: Borrow<Authenticator>> Write for Stream<A> {
    crate::writer::write_by_update!();
}
