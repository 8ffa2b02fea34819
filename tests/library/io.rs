//! A stream fed from writers, readers, and big slices and files on all cores.

use std::io::{self, ErrorKind, Read, Write};

use crate::common::{KEY, counting, macs::for_macs};

/// Fails once, and is then at its end.
struct Hiccup(Option<ErrorKind>);

impl Read for Hiccup {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
    }
}

for_macs!(
    [classic, coded, nonce_free],
    #[test]
    fn a_stream_is_a_writer() {
        let (auth, message) = (authenticator(), counting(20_000));
        let mut stream = start(&auth, 1);
        assert_eq!(io::copy(&mut &message[..], &mut stream).unwrap(), 20_000);
        stream.flush().unwrap();
        assert_eq!(stream.finalize(), oracle(&KEY)(1, &message));
    },
    #[test]
    fn a_reader_is_retried_when_interrupted_and_resumable_after_an_error() {
        let (auth, message) = (authenticator(), counting(200_000));
        let mut reader = message[..7]
            .chain(Hiccup(Some(ErrorKind::Interrupted)))
            .chain(&message[7..100_000])
            .chain(Hiccup(Some(ErrorKind::TimedOut)))
            .chain(&message[100_000..]);
        let mut stream = start(&auth, 1);
        assert_eq!(
            stream.update_reader(&mut reader).unwrap_err().kind(),
            ErrorKind::TimedOut
        );
        assert_eq!(stream.update_reader(&mut reader).unwrap(), 100_000);
        assert_eq!(stream.finalize(), oracle(&KEY)(1, &message));
    }
);

#[cfg(feature = "rayon")]
mod parallel {
    use std::sync::{
        LazyLock,
        atomic::{AtomicU64, Ordering::Relaxed},
    };

    use super::*;

    const MIB: usize = 1 << 20;
    static MEMORY: LazyLock<Vec<u8>> = LazyLock::new(|| counting(251).repeat(131 * MIB / 251));

    for_macs!(
        [classic, coded, nonce_free],
        #[test]
        fn all_cores_give_the_tag_that_one_does() {
            let (auth, memory) = (authenticator(), &*MEMORY);
            let short = [
                0,
                20,
                1000,
                4 * MIB - 1,
                4 * MIB,
                4 * MIB + 1025,
                4 * MIB + 8193,
            ];
            let cases = [0, 5, 1024, 1100, 8192]
                .into_iter()
                .flat_map(|before| short.map(|len| (before, len)));
            // The long ones take one round of threads exactly, and three.
            for (before, len) in cases.chain([(0, 64 * MIB), (5, 130 * MIB + 2000)]) {
                let (head, middle, tail) = (
                    &memory[..before],
                    &memory[before..][..len],
                    &memory[before + len..][..3],
                );
                let expected = tag(&auth, 1, &memory[..before + len + 3]);

                let mut file = tempfile::tempfile().unwrap();
                file.write_all(middle).unwrap();
                let (mut from_slice, mut from_file) = (start(&auth, 1), start(&auth, 1));
                from_slice.update(head);
                from_file.update(head);
                from_slice.update_parallel(middle);
                let reported = AtomicU64::new(0);
                let read = from_file.update_file_parallel_with_progress(&file, |len| {
                    reported.fetch_add(len, Relaxed);
                });
                assert_eq!([read.unwrap(), reported.into_inner()], [len as u64; 2]);
                for mut stream in [from_slice, from_file] {
                    stream.update(tail);
                    assert_eq!(stream.finalize(), expected, "{len} bytes after {before}");
                }
            }
        },
        #[test]
        fn a_file_that_shrinks_is_an_error() {
            let (auth, file) = (authenticator(), tempfile::tempfile().unwrap());
            file.set_len(16 * MIB as u64).unwrap();
            let shrink = |_| file.set_len(MIB as u64).unwrap();
            let error = start(&auth, 1)
                .update_file_parallel_with_progress(&file, shrink)
                .unwrap_err();
            assert_eq!(error.kind(), ErrorKind::UnexpectedEof);
            assert_eq!(error.to_string(), "the file shrank while it was read");
        }
    );
}
