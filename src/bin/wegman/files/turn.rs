//! Making the runs that write one file take turns, with no lock file beside it.

use std::{fs::File, io, path::Path, thread, time::Duration};

use wegman::{Key, Nonce, nonce_free};

use super::places;
use crate::{
    formats::name,
    terminal::console::{Console, Stop},
};

/// The turn ends when this is dropped, or however else the process ends.
pub(super) struct Turn {
    _lock: Option<File>,
}

impl Turn {
    /// Waits until no other run has `path`. Where there are no locks, nothing waits.
    pub(super) fn take(path: &Path, walked: &[&Path], console: &mut Console) -> Result<Self, Stop> {
        const TRIES_BEFORE_TELLING: u64 = 40;
        let mut tries = 0;
        while let Ok(lock) = try_lock(path, walked) {
            if lock.is_some() {
                return Ok(Self { _lock: lock });
            }
            tries += 1;
            if tries == TRIES_BEFORE_TELLING {
                let path = name::show(path);
                console.note(format_args!("waiting for another run that writes {path}"))?;
            }
            // Two runs can step back from each other, so they must not return together.
            let random = Nonce::random().map_or(0, |nonce| nonce.to_bytes()[0]);
            thread::sleep(Duration::from_micros(200 * (1 + u64::from(random))));
        }
        Ok(Self { _lock: None })
    }
}

/// The same number in every run. It ignores case, as some disks do.
fn number_for(path: &Path) -> [u8; 16] {
    let name = path.as_os_str().as_encoded_bytes().to_ascii_lowercase();
    nonce_free::tag(&Key::from_bytes([0; Key::LEN]), &name).to_bytes()
}

/// Locks one byte of the folder, chosen by the file's name. `flock` would hold up the folder's
/// other files, and would wait for ever under `flock DIR wegman seal DIR`.
///
/// A folder can take only shared locks of this kind. So each run takes one, and then steps back if
/// it sees another's: of two that overlap, the later one always sees the earlier.
#[cfg(target_os = "linux")]
#[expect(unsafe_code, reason = "std and rustix lock only whole files")]
fn try_lock(path: &Path, _walked: &[&Path]) -> io::Result<Option<File>> {
    use std::os::{fd::AsRawFd, unix::fs::OpenOptionsExt};

    let folder = File::options()
        .read(true)
        .custom_flags(libc::O_DIRECTORY)
        .open(places::folder_of(path))?;
    let [a, b, c, ..] = number_for(path.file_name().unwrap_or_default().as_ref());
    let request = |command, kind: libc::c_int| {
        // SAFETY: zeros are a valid `flock`.
        let mut lock: libc::flock = unsafe { std::mem::zeroed() };
        (lock.l_type, lock.l_len) = (kind as _, 1);
        lock.l_start = i32::from_le_bytes([a, b, c, 0]).into();
        // SAFETY: the descriptor is open, and both commands take a pointer to a `flock`.
        match unsafe { libc::fcntl(folder.as_raw_fd(), command, &raw mut lock) } {
            0 => Ok(libc::c_int::from(lock.l_type)),
            _ => Err(io::Error::last_os_error()),
        }
    };
    request(libc::F_OFD_SETLK, libc::F_RDLCK)?;
    let other = request(libc::F_OFD_GETLK, libc::F_WRLCK)?;
    Ok((other == libc::F_UNLCK).then_some(folder))
}

/// Locks an empty file in the temporary folder, unless that is in a folder to be `walked`.
#[cfg(not(target_os = "linux"))]
fn try_lock(path: &Path, walked: &[&Path]) -> io::Result<Option<File>> {
    let temporary = places::temporary_folder_outside(walked)?;
    let number = number_for(&places::locate(path)?);
    let name = format!("wegman-{:x}.lock", base16ct::HexDisplay(&number));
    let mut options = File::options();
    let options = options.write(true).create(true).truncate(false);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(options, libc::O_NOFOLLOW | libc::O_NONBLOCK);
    let file = options.open(temporary.join(name))?;
    match file.try_lock() {
        Ok(()) => Ok(Some(file)),
        Err(std::fs::TryLockError::WouldBlock) => Ok(None),
        Err(std::fs::TryLockError::Error(error)) => Err(error),
    }
}
