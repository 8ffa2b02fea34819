/// Gives the `Stream<A>` in scope its calls for long messages, through the `$feed` that its `feed`
/// makes. The examples begin with `$start`, a hidden line that makes a `stream`.
macro_rules! stream_calls {
    ($feed:ty, $start:literal) => {
        // These three are not generic, so the kernels under them are compiled once, in this crate.

        fn feed_reader(mut feed: $feed, reader: &mut dyn std::io::Read) -> std::io::Result<u64> {
            feed.update_reader(reader)
        }

        #[cfg(feature = "rayon")]
        fn feed_slice(mut feed: $feed, bytes: &[u8]) {
            feed.update_parallel(bytes);
        }

        #[cfg(all(feature = "rayon", any(unix, windows)))]
        fn feed_file(
            mut feed: $feed,
            file: &std::fs::File,
            progress: &(dyn Fn(u64) + Sync),
        ) -> std::io::Result<u64> {
            feed.update_file_parallel(file, progress)
        }

        impl<A: core::borrow::Borrow<Authenticator>> Stream<A> {
            /// Adds all that `reader` gives, and returns the number of bytes.
            ///
            /// ```
            /// # let key = wegman::Key::from_bytes([7; 32]);
            #[doc = $start]
            /// stream.update_reader(std::fs::File::open("Cargo.toml")?)?;
            /// println!("{}", stream.finalize());
            /// # Ok::<(), std::io::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// The reader's, except that an interrupted read is tried again. The stream then holds
            /// all that was read before the error.
            pub fn update_reader(
                &mut self,
                mut reader: impl std::io::Read,
            ) -> std::io::Result<u64> {
                feed_reader(self.feed(), &mut reader)
            }

            /// [`update`](Self::update) on all the threads of rayon's current pool, with the same
            /// tag. Less than a few megabytes stays on this thread.
            ///
            /// ```
            /// # let key = wegman::Key::from_bytes([7; 32]);
            #[doc = $start]
            /// let image = vec![0; 10 << 20];
            /// stream.update_parallel(&image);
            /// println!("{}", stream.finalize());
            /// ```
            #[cfg(feature = "rayon")]
            pub fn update_parallel(&mut self, bytes: &[u8]) {
                feed_slice(self.feed(), bytes);
            }

            /// Adds the whole of `file`, read at offsets on all the threads of rayon's current
            /// pool, and returns the number of bytes. The file's own position is ignored, and on
            /// Windows moved.
            ///
            /// ```
            /// # let key = wegman::Key::from_bytes([7; 32]);
            #[doc = $start]
            /// stream.update_file_parallel(&std::fs::File::open("Cargo.toml")?)?;
            /// println!("{}", stream.finalize());
            /// # Ok::<(), std::io::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// The system's, such as for a pipe, which has no offsets; and
            /// [`UnexpectedEof`](std::io::ErrorKind::UnexpectedEof) if the file shrinks under the
            /// threads. The stream then holds an unknown part of the file: drop it.
            #[cfg(all(feature = "rayon", any(unix, windows)))]
            pub fn update_file_parallel(&mut self, file: &std::fs::File) -> std::io::Result<u64> {
                self.update_file_parallel_with_progress(file, |_| ())
            }

            /// [`update_file_parallel`](Self::update_file_parallel), calling `progress` from any
            /// thread with the length of each piece that is read.
            ///
            /// # Errors
            ///
            /// As for `update_file_parallel`.
            #[cfg(all(feature = "rayon", any(unix, windows)))]
            pub fn update_file_parallel_with_progress(
                &mut self,
                file: &std::fs::File,
                progress: impl Fn(u64) + Sync,
            ) -> std::io::Result<u64> {
                feed_file(self.feed(), file, &progress)
            }
        }

        impl<A: core::borrow::Borrow<Authenticator>> std::io::Write for Stream<A> {
            crate::bulk::write_by_update!();
        }
    };
}

pub(crate) use stream_calls;
