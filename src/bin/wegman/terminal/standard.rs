//! The standard streams. On Unix, the standard library's own handles take a descriptor that is open
//! the wrong way for an empty input or a finished write, so these are files there.

use std::{
    fs::Metadata,
    io::{self, Read, Write},
};

#[cfg(unix)]
fn open(stream: impl std::os::fd::AsFd) -> io::Result<std::fs::File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

#[cfg(unix)]
fn metadata(stream: impl std::os::fd::AsFd) -> Option<Metadata> {
    open(stream).ok()?.metadata().ok()
}

/// Only the standard library's handles convert text for a Windows console.
#[cfg(not(unix))]
fn open<T>(stream: T) -> io::Result<T> {
    Ok(stream)
}

#[cfg(not(unix))]
fn metadata<T>(_stream: T) -> Option<Metadata> {
    None
}

pub(crate) fn input() -> io::Result<impl Read> {
    open(io::stdin())
}

pub(crate) fn write_output(bytes: &[u8]) -> io::Result<()> {
    let mut output = open(io::stdout())?;
    output.write_all(bytes)?;
    output.flush()
}

pub(crate) fn write_error(text: &str) -> io::Result<()> {
    open(io::stderr())?.write_all(text.as_bytes())
}

pub(crate) fn input_metadata() -> Option<Metadata> {
    metadata(io::stdin())
}

/// How far standard input has been read, if it is a file, and that file's metadata.
pub(crate) fn input_end() -> Option<(u64, Metadata)> {
    #[cfg(unix)]
    return io::Seek::stream_position(&mut open(io::stdin()).ok()?)
        .ok()
        .zip(input_metadata());
    #[cfg(not(unix))]
    None
}

pub(crate) fn output_metadata() -> Option<Metadata> {
    metadata(io::stdout())
}

/// Whether another program may be reading the output, and so may show it at any moment.
pub(crate) fn output_may_be_piped() -> bool {
    #[cfg(unix)]
    return output_metadata()
        .map(|output| output.file_type())
        .is_none_or(|kind| {
            use std::os::unix::fs::FileTypeExt;
            kind.is_fifo() || kind.is_socket()
        });
    #[cfg(not(unix))]
    !io::IsTerminal::is_terminal(&io::stdout())
}
