//! Opening and reading the command's inputs, none of which may stall it.

use std::{
    fs::{self, File, Metadata},
    io::{self, BufReader, ErrorKind, Read, Seek, SeekFrom, Write},
    path::{self, Path},
    thread,
    time::{Duration, Instant},
};

use wegman::{coded, nonce_free};

use super::change::{Reading, Stated};
use crate::{
    formats::{
        name,
        windows_names::{self, Reach},
    },
    terminal::{progress::Progress, standard},
};

/// From this length on, a file is worth all cores to itself.
pub(crate) const BIG: u64 = 16 << 20;

/// What a file may give beyond its stated size. Those in `/proc` state none, and some are endless.
const SURPLUS_LIMIT: u64 = 16 << 20;

/// Linux gives the holder of a lease 45 seconds to let go, and then breaks it.
const LEASE_WAIT: Duration = Duration::from_secs(50);

pub(crate) enum Input<'a> {
    Regular(File, Stated),
    /// Standard input, where that is a regular file. It is read from where it stands.
    Redirected(Box<dyn Read>, Stated),
    Other(Box<dyn Read + 'a>),
}

/// What to do if the last part of a path is a symbolic link.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Links {
    Follow,
    Refuse,
}

impl<'a> Input<'a> {
    pub(crate) fn standard() -> io::Result<Self> {
        let reader = Box::new(standard::input()?);
        Ok(match standard::input_metadata().filter(Metadata::is_file) {
            Some(file) => Self::Redirected(reader, Stated::of(&file)),
            None => Self::Other(reader),
        })
    }

    /// Whatever the user names, with `-` for standard input.
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        if is_standard_input(path) {
            return Self::standard();
        }
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        Ok(if metadata.is_file() {
            Self::Regular(file, Stated::of(&metadata))
        } else {
            Self::Other(Box::new(file))
        })
    }

    /// A regular file. Anything else is refused without waiting on it.
    pub(crate) fn regular(path: &Path, links: Links) -> io::Result<Self> {
        // Merely opening a device can act on it, so look first.
        refuse_device_name(path)?;
        require_regular(match links {
            Links::Follow => fs::metadata(path)?,
            Links::Refuse => fs::symlink_metadata(path)?,
        })?;
        Self::seen_regular(path, links)
    }

    /// What was a regular file a moment ago. The name may have changed hands since, so this opens
    /// it without blocking and looks again.
    pub(crate) fn seen_regular(path: &Path, links: Links) -> io::Result<Self> {
        let file = outlast_lease(LEASE_WAIT, || open_without_blocking(path, links))?;
        let stated = Stated::of(&require_regular(file.metadata()?)?);
        Ok(Self::Regular(file, stated))
    }

    /// The size that a regular file states, and zero for anything else.
    pub(crate) fn stated_len(&self) -> u64 {
        match self {
            Self::Regular(_, stated) => stated.len,
            _ => 0,
        }
    }

    pub(crate) fn into_reader(self) -> Box<dyn Read + 'a> {
        match self {
            Self::Regular(file, stated) => Box::new(Bounded::new(file, stated)),
            Self::Redirected(reader, _) => reader,
            Self::Other(reader) => reader,
        }
    }

    /// Gives all of it to `sink`, on this thread.
    pub(crate) fn copy_to(
        mut self,
        sink: &mut impl Write,
        progress: &Progress,
    ) -> io::Result<Reading<u64>> {
        let mut copy = |reader: &mut dyn Read, buffer_len| {
            let mut reader = BufReader::with_capacity(buffer_len, progress.watch(reader));
            io::copy(&mut reader, sink)
        };
        let len = match &mut self {
            Self::Regular(file, stated) => {
                if stated.len >= BIG {
                    progress.expect(Some(stated.len));
                }
                // A buffer is zeroed first, which for a small file costs more than the hashing.
                let buffer_len = if stated.len <= 8192 {
                    8 << 10
                } else {
                    64 << 10
                };
                copy(&mut Bounded::new(&*file, *stated), buffer_len)
            }
            Self::Redirected(reader, _) => copy(reader, 64 << 10),
            Self::Other(reader) => copy(reader, 64 << 10),
        };
        self.look_again(len?)
    }

    /// Gives all of it to `stream`, on all cores if it is a big file.
    pub(crate) fn feed(
        self,
        stream: &mut impl Stream,
        progress: &Progress,
    ) -> io::Result<Reading<u64>> {
        if let Self::Regular(
            file,
            Stated {
                len: len @ BIG.., ..
            },
        ) = &self
        {
            // The library reads to the end, so look first for an end that is too far off.
            if has_byte_at(file, len.saturating_add(SURPLUS_LIMIT)) {
                return Err(too_much());
            }
            progress.expect(Some(*len));
            let fed = stream.take_file(file, progress);
            progress.expect(None);
            return self.look_again(fed?);
        }
        self.copy_to(stream, progress)
    }

    fn look_again(&self, len: u64) -> io::Result<Reading<u64>> {
        let change = match self {
            Self::Regular(file, stated) => stated.change(len, Stated::of(&file.metadata()?)),
            Self::Redirected(_, stated) => {
                standard::input_end().and_then(|(end, file)| stated.change(end, Stated::of(&file)))
            }
            Self::Other(_) => None,
        };
        Ok(Reading { value: len, change })
    }
}

/// A MAC's stream that can read a file on all cores.
pub(crate) trait Stream: Write {
    /// Takes all of `file`, wherever its position is.
    fn take_file(&mut self, file: &File, progress: &Progress) -> io::Result<u64>;
}

macro_rules! streams {
    ($($mac:ident),*) => {$(
        impl Stream for $mac::Stream<&$mac::Authenticator> {
            fn take_file(&mut self, file: &File, progress: &Progress) -> io::Result<u64> {
                #[cfg(any(unix, windows))]
                return self.update_file_parallel_with_progress(file, |len| progress.advance(len));
                #[cfg(not(any(unix, windows)))]
                (&*file).rewind().and_then(|()| self.update_reader(progress.watch(file)))
            }
        }
    )*};
}

streams!(wegman, coded, nonce_free);

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What to call an input in a message.
pub(crate) fn describe(path: &Path) -> String {
    if is_standard_input(path) {
        "standard input".into()
    } else {
        name::show(path)
    }
}

fn require_regular(metadata: Metadata) -> io::Result<Metadata> {
    if metadata.is_file() {
        Ok(metadata)
    } else {
        Err(io::Error::other("not a regular file"))
    }
}

/// On Windows even a look opens the file, and a pipe then passes for a regular one.
fn refuse_device_name(path: &Path) -> io::Result<()> {
    let is_device =
        |path: &Path| windows_names::reach(path.as_os_str().as_encoded_bytes()) == Reach::Device;
    // Making a path absolute opens nothing, and shows whether this Windows reserves `aux.c`.
    if cfg!(windows) && (is_device(path) || path::absolute(path).is_ok_and(|path| is_device(&path)))
    {
        return Err(io::Error::other(
            "the name is a device's, and was not opened",
        ));
    }
    Ok(())
}

#[cfg(unix)]
fn open_without_blocking(path: &Path, links: Links) -> io::Result<File> {
    use std::os::unix::fs::OpenOptionsExt;
    let no_follow = if links == Links::Refuse {
        libc::O_NOFOLLOW
    } else {
        0
    };
    let flags = libc::O_NONBLOCK | libc::O_NOCTTY | no_follow;
    File::options().read(true).custom_flags(flags).open(path)
}

#[cfg(not(unix))]
fn open_without_blocking(path: &Path, _links: Links) -> io::Result<File> {
    refuse_device_name(path)?;
    File::open(path)
}

/// A file server may hold a lease on a file. The first try tells it to let go, which takes a while.
fn outlast_lease(patience: Duration, open: impl Fn() -> io::Result<File>) -> io::Result<File> {
    let mut first_refusal = None;
    loop {
        match open() {
            Err(error) if error.kind() == ErrorKind::WouldBlock => {}
            opened => return opened,
        }
        let waited = first_refusal.get_or_insert_with(Instant::now).elapsed();
        if waited > patience {
            return Err(io::Error::other(
                "another process holds a lease on it, and does not let go",
            ));
        }
        thread::sleep(waited.clamp(Duration::from_millis(1), Duration::from_millis(100)));
    }
}

/// A file that fails once it has given too much.
struct Bounded<F> {
    file: F,
    left: u64,
}

impl<F> Bounded<F> {
    fn new(file: F, stated: Stated) -> Self {
        let left = stated.len.saturating_add(SURPLUS_LIMIT);
        Self { file, left }
    }
}

impl<F: Read> Read for Bounded<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.file.read(buffer)?;
        self.left = self.left.checked_sub(len as u64).ok_or_else(too_much)?;
        Ok(len)
    }
}

fn has_byte_at(mut file: &File, offset: u64) -> bool {
    file.seek(SeekFrom::Start(offset)).is_ok() && file.read_exact(&mut [0]).is_ok()
}

fn too_much() -> io::Error {
    io::Error::other("it gives over 16 MiB more than its stated size")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_and_big_files_may_give_the_same_surplus() {
        let auth = nonce_free::Authenticator::new(&wegman::Key::from_bytes([7; 32]));
        let feed = |stated, real| {
            let file = tempfile::tempfile().unwrap();
            file.set_len(real).unwrap();
            let (len, modified) = (stated, None);
            let input = Input::Regular(file, Stated { len, modified });
            let fed = input.feed(&mut auth.start(), &Progress::new());
            fed.ok().map(|reading| reading.value)
        };
        for stated in [0, BIG] {
            let most = stated + SURPLUS_LIMIT;
            assert_eq!(feed(stated, most), Some(most));
            assert_eq!(feed(stated, most + 1), None);
        }
    }

    #[test]
    fn the_wait_for_a_lease_ends() {
        let refused = || Err(ErrorKind::WouldBlock.into());
        let error = outlast_lease(Duration::from_millis(20), refused).unwrap_err();
        assert!(error.to_string().contains("holds a lease"), "{error}");
    }
}
