//! Standard output, standard error and the exit status. Nothing here panics on a failed write.

use std::{
    collections::HashSet,
    env,
    fmt::Display,
    io::{self, ErrorKind, Write},
    path::Path,
    process::ExitCode,
    sync::LazyLock,
};

use super::{progress::Progress, standard};
use crate::formats::redaction::{self, SUSPECT_LEN};

/// Why a command ends early.
pub(crate) enum Stop {
    /// The command line does not parse: status 2.
    Arguments(String),
    /// Other wrong usage, or an unusable key: status 2.
    Usage(String),
    /// Status 1.
    Failed(String),
    /// Standard output took no more: status 1.
    Output(io::Error),
}

pub(crate) struct Console {
    pub(crate) progress: Progress,
    unwritten: Vec<u8>,
    is_piped: bool,
    is_mute: bool,
    failed: bool,
    lost_a_note: bool,
}

impl Console {
    pub(crate) fn new() -> Self {
        Self {
            progress: Progress::new(),
            unwritten: Vec::new(),
            is_piped: standard::output_may_be_piped(),
            is_mute: false,
            failed: false,
            lost_a_note: false,
        }
    }

    /// From here on, shows nothing but the cause of status 2.
    pub(crate) fn mute(&mut self) {
        self.is_mute = true;
        self.progress.end();
    }

    /// Queues a line for standard output.
    pub(crate) fn print(&mut self, line: impl Display) -> Result<(), Stop> {
        if !self.is_mute {
            writeln!(self.unwritten, "{line}").map_err(Stop::Output)?;
        }
        if self.unwritten.len() >= 64 << 10 {
            self.flush()
        } else {
            Ok(())
        }
    }

    pub(crate) fn flush(&mut self) -> Result<(), Stop> {
        if self.unwritten.is_empty() {
            return Ok(());
        }
        // A reader such as `tee` may show these lines at any later time, in the middle of a bar.
        if self.is_piped {
            self.progress.end();
        }
        let written = self
            .progress
            .suspend(|| standard::write_output(&self.unwritten));
        self.unwritten.clear();
        written.map_err(Stop::Output)
    }

    /// Says something on standard error, after all that was printed before it.
    pub(crate) fn note(&mut self, message: impl Display) -> Result<(), Stop> {
        self.flush()?;
        if !self.is_mute {
            let written = self
                .progress
                .suspend(|| to_stderr(&format!("wegman: {message}\n")));
            self.lost_a_note |= written.is_err();
        }
        Ok(())
    }

    pub(crate) fn warn(&mut self, message: impl Display) -> Result<(), Stop> {
        self.note(format_args!("warning: {message}"))
    }

    /// Makes the exit status 1, and lets the command go on.
    pub(crate) fn fail(&mut self) {
        self.failed = true;
    }

    pub(crate) fn fail_with(&mut self, message: impl Display) -> Result<(), Stop> {
        self.fail();
        self.note(message)
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.failed
    }

    pub(crate) fn finish(mut self, outcome: Result<(), Stop>) -> ExitCode {
        let flushed = self.flush();
        self.progress.end();
        let (status, message) = match outcome.and(flushed) {
            Ok(()) => return ExitCode::from(u8::from(self.failed || self.lost_a_note)),
            // The reader has gone. Say nothing, but do not claim that everything was done.
            Err(Stop::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
                return ExitCode::FAILURE;
            }
            Err(Stop::Failed(_)) if self.is_mute => return ExitCode::FAILURE,
            Err(Stop::Output(error)) => (1, format!("wegman: cannot write the output: {error}\n")),
            Err(Stop::Failed(message)) => (1, format!("wegman: {message}\n")),
            Err(Stop::Usage(message)) => (2, format!("wegman: {message}\n")),
            Err(Stop::Arguments(message)) => (2, message),
        };
        // There is nowhere left to report a failure of this, and the status already shows one.
        let _ = to_stderr(&message);
        ExitCode::from(status)
    }
}

/// `3 OK, 1 FAILED`, without the `others` that did not occur.
pub(crate) fn summary(good: u64, others: impl IntoIterator<Item = (u64, &'static str)>) -> String {
    let others = others.into_iter().filter(|&(count, _)| count > 0);
    others.fold(format!("{good} OK"), |text, (count, what)| {
        format!("{text}, {count} {what}")
    })
}

/// Every message passes here, so none repeats a key that was given as an argument by mistake.
fn to_stderr(text: &str) -> io::Result<()> {
    /// How each suspect begins. A file may well be named by a hash, so one that exists is none.
    static GIVEN: LazyLock<HashSet<Vec<u8>>> = LazyLock::new(|| {
        let mut starts = HashSet::new();
        for argument in env::args_os().chain(env::var_os("WEGMAN_KEY_FILE")) {
            for run in redaction::suspects(argument.as_encoded_bytes()) {
                if Path::new(&argument).symlink_metadata().is_err() {
                    starts.insert(run[..SUSPECT_LEN].to_vec());
                }
            }
        }
        starts
    });
    let was_given = |run: &[u8]| run.windows(SUSPECT_LEN).any(|part| GIVEN.contains(part));
    standard::write_error(&redaction::redact(text, was_given))
}
