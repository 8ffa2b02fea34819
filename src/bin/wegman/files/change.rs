//! Files that change while they are read.

use std::{fmt, fs::Metadata, io, time::SystemTime};

use crate::terminal::console::{Console, Stop};

/// What a regular file says of itself.
#[derive(Clone, Copy)]
pub(crate) struct Stated {
    pub(crate) len: u64,
    pub(super) modified: Option<SystemTime>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Change {
    Shrank,
    Rewritten,
    Grew,
}

impl Stated {
    pub(super) fn of(file: &Metadata) -> Self {
        Self {
            len: file.len(),
            modified: file.modified().ok(),
        }
    }

    /// What happened between this look and the one `after` reading as far as `end`.
    pub(super) fn change(self, end: u64, after: Self) -> Option<Change> {
        if after.len < self.len {
            Some(Change::Shrank)
        } else if after.len > self.len {
            // An early end shows that it was cut short before it grew.
            Some(if end < self.len {
                Change::Shrank
            } else {
                Change::Grew
            })
        } else {
            // Those in `/proc` state no size, and those in `/sys` more than they give.
            let is_special = self.len == 0 && end > 0;
            (after.modified != self.modified && !is_special).then_some(Change::Rewritten)
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Shrank => "the file shrank while it was read",
            Self::Rewritten => "the file was modified while it was read",
            Self::Grew => "the file grew while it was read",
        })
    }
}

/// What was made of an input's bytes, and how the input changed meanwhile.
pub(crate) struct Reading<T> {
    pub(crate) value: T,
    pub(crate) change: Option<Change>,
}

impl<T> Reading<T> {
    pub(crate) fn map<U>(self, make: impl FnOnce(T) -> U) -> Reading<U> {
        Reading {
            value: make(self.value),
            change: self.change,
        }
    }

    /// Says why the tag of `name` may have failed to match. One that does match needs no word.
    pub(crate) fn explain_mismatch(&self, name: &str, console: &mut Console) -> Result<(), Stop> {
        self.change.map_or(Ok(()), |change| {
            console.note(format_args!("{name}: {change}"))
        })
    }
}

/// The value to record for `name`, unless it may come from content that the file never had. A log
/// that grows did once have what was read, so that gets only a warning.
pub(crate) fn fit_to_record<T>(
    reading: io::Result<Reading<T>>,
    name: impl fmt::Display,
    console: &mut Console,
) -> Result<io::Result<T>, Stop> {
    if let Ok(Reading {
        change: Some(change @ Change::Grew),
        ..
    }) = reading
    {
        console.warn(format_args!("{name}: {change}"))?;
    }
    Ok(reading.and_then(|reading| match reading.change {
        None | Some(Change::Grew) => Ok(reading.value),
        Some(change) => Err(io::Error::other(change.to_string())),
    }))
}
