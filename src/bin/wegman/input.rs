//! Opening what the command reads.

use std::{
    fs::{self, File, Metadata},
    io::{self, BufReader, Read, Write},
    path::Path,
};

use wegman::{coded, nonce_free};

use crate::{formats::name, progress::Progress};

/// From this length on, a file is worth all cores to itself.
pub(crate) const BIG: u64 = 16 << 20;

pub(crate) enum Input<'a> {
    /// A regular file, with its length.
    Regular(File, u64),
    Other(Box<dyn Read + 'a>),
}

impl<'a> Input<'a> {
    /// Whatever the user names, with `-` for standard input.
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        if is_standard_input(path) {
            return Ok(Self::Other(Box::new(io::stdin())));
        }
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        Ok(if metadata.is_file() {
            Self::Regular(file, metadata.len())
        } else {
            Self::Other(Box::new(file))
        })
    }

    pub(crate) fn into_reader(self) -> Box<dyn Read + 'a> {
        match self {
            Self::Regular(file, _) => Box::new(file),
            Self::Other(reader) => reader,
        }
    }

    /// Gives all of it to `sink`, on this thread.
    pub(crate) fn copy_to(self, sink: &mut impl Write, progress: &Progress) -> io::Result<u64> {
        if let Self::Regular(_, len @ BIG..) = self {
            progress.expect(Some(len));
        }
        let reader = progress.watch(self.into_reader());
        io::copy(&mut BufReader::with_capacity(64 << 10, reader), sink)
    }

    /// Gives all of it to `stream`, on all cores if it is a big file.
    pub(crate) fn feed(self, stream: &mut impl Stream, progress: &Progress) -> io::Result<u64> {
        if let Self::Regular(file, len @ BIG..) = &self {
            progress.expect(Some(*len));
            let fed = stream.take_file(file, progress);
            progress.expect(None);
            return fed;
        }
        self.copy_to(stream, progress)
    }
}

/// A MAC's stream that can read a file on all cores.
pub(crate) trait Stream: Write {
    fn take_file(&mut self, file: &File, progress: &Progress) -> io::Result<u64>;
}

macro_rules! streams {
    ($($mac:ident),*) => {$(
        impl Stream for $mac::Stream<&$mac::Authenticator> {
            fn take_file(&mut self, file: &File, progress: &Progress) -> io::Result<u64> {
                #[cfg(any(unix, windows))]
                return self.update_file_parallel_with_progress(file, |len| progress.advance(len));
                #[cfg(not(any(unix, windows)))]
                self.update_reader(progress.watch(file))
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

/// Opens a regular file and gives its length. Anything else is refused without waiting on it.
pub(crate) fn open_regular(path: &Path) -> io::Result<(File, u64)> {
    // Merely opening a device can act on it, so look first. The name may change hands in between,
    // so open without blocking and look again.
    require_regular(fs::metadata(path)?)?;
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(
        &mut options,
        libc::O_NONBLOCK | libc::O_NOCTTY,
    );
    let file = options.read(true).open(path)?;
    let len = require_regular(file.metadata()?)?.len();
    Ok((file, len))
}

fn require_regular(metadata: Metadata) -> io::Result<Metadata> {
    if metadata.is_file() {
        Ok(metadata)
    } else {
        Err(io::Error::other("not a regular file"))
    }
}
