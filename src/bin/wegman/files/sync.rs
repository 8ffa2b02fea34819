//! Getting a file onto its disk.

use std::{
    fs::File,
    io::{self, ErrorKind},
    path::Path,
};

use super::places;

/// A file system that cannot sync at all is no failure.
pub(super) fn file(file: &File) -> io::Result<()> {
    first_supported([&|| file.sync_all(), &|| plain_fsync(file)])
}

/// The file is in place by now, and not every system can sync a folder.
pub(super) fn folder_of(path: &Path) {
    let _ = File::open(places::folder_of(path)).and_then(|folder| file(&folder));
}

/// On macOS `sync_all` is `F_FULLFSYNC`, which an SMB share refuses although it can do this.
#[cfg(unix)]
fn plain_fsync(file: &File) -> io::Result<()> {
    Ok(rustix::fs::fsync(file)?)
}

#[cfg(not(unix))]
fn plain_fsync(_file: &File) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}

/// Any other error is final, since a second sync can succeed after the first has lost the data.
fn first_supported(ways: [&dyn Fn() -> io::Result<()>; 2]) -> io::Result<()> {
    let mut results = ways.into_iter().map(|way| way());
    let supported = results.find(|result| !result.as_ref().is_err_and(is_unsupported));
    supported.unwrap_or(Ok(()))
}

fn is_unsupported(error: &io::Error) -> bool {
    // Only on Linux is `ENOTSUP` the `EOPNOTSUPP` that std knows.
    #[cfg(unix)]
    if let Some(libc::ENOTSUP | libc::ENOTTY) = error.raw_os_error() {
        return true;
    }
    matches!(
        error.kind(),
        ErrorKind::Unsupported | ErrorKind::InvalidInput
    )
}

#[cfg(all(test, unix))]
mod tests {
    use libc::{EINVAL, EIO, ENOSPC, ENOTSUP, ENOTTY};

    use super::*;

    #[test]
    fn only_a_refusal_falls_back() {
        let answer = |code| match code {
            0 => Ok(()),
            _ => Err(io::Error::from_raw_os_error(code)),
        };
        for (full, plain, expected) in [
            (0, EIO, None),
            (EIO, 0, Some(EIO)),
            (ENOTSUP, 0, None),
            (ENOTSUP, ENOSPC, Some(ENOSPC)),
            (ENOTTY, ENOSPC, Some(ENOSPC)),
            (ENOTSUP, EINVAL, None),
        ] {
            let result = first_supported([&|| answer(full), &|| answer(plain)]);
            assert_eq!(
                result.err().and_then(|error| error.raw_os_error()),
                expected
            );
        }
    }
}
