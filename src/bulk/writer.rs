/// The body of `std::io::Write` for a stream, on its `update`.
macro_rules! write_by_update {
    () => {
        /// Takes every byte, and never fails.
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.update(bytes);
            Ok(bytes.len())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    };
}

pub(crate) use write_by_update;
