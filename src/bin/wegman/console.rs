//! Standard output, standard error and the exit status. Nothing here panics on a failed write.

use std::{
    fmt::Display,
    io::{self, ErrorKind, Write},
    process::ExitCode,
};

use crate::progress::Progress;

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
    failed: bool,
}

impl Console {
    pub(crate) fn new() -> Self {
        Self {
            progress: Progress::new(),
            unwritten: Vec::new(),
            failed: false,
        }
    }

    /// Queues a line for standard output.
    pub(crate) fn print(&mut self, line: impl Display) -> Result<(), Stop> {
        writeln!(self.unwritten, "{line}").map_err(Stop::Output)?;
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
        let written = self.progress.suspend(|| {
            let mut stdout = io::stdout().lock();
            stdout
                .write_all(&self.unwritten)
                .and_then(|()| stdout.flush())
        });
        self.unwritten.clear();
        written.map_err(Stop::Output)
    }

    /// Says something on standard error, after all that was printed before it.
    pub(crate) fn note(&mut self, message: impl Display) -> Result<(), Stop> {
        self.flush()?;
        self.progress
            .suspend(|| to_stderr(format!("wegman: {message}\n")));
        Ok(())
    }

    /// Makes the exit status 1, and lets the command go on.
    pub(crate) fn fail(&mut self) {
        self.failed = true;
    }

    pub(crate) fn fail_with(&mut self, message: impl Display) -> Result<(), Stop> {
        self.fail();
        self.note(message)
    }

    pub(crate) fn finish(mut self, outcome: Result<(), Stop>) -> ExitCode {
        let flushed = self.flush();
        drop(self.progress);
        let (status, message) = match outcome.and(flushed) {
            Ok(()) => return ExitCode::from(u8::from(self.failed)),
            // The reader has gone. Say nothing, but do not claim that everything was done.
            Err(Stop::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
                return ExitCode::FAILURE;
            }
            Err(Stop::Output(error)) => (1, format!("wegman: cannot write the output: {error}\n")),
            Err(Stop::Failed(message)) => (1, format!("wegman: {message}\n")),
            Err(Stop::Usage(message)) => (2, format!("wegman: {message}\n")),
            Err(Stop::Arguments(message)) => (2, message),
        };
        to_stderr(message);
        ExitCode::from(status)
    }
}

fn to_stderr(text: String) {
    // There is nowhere left to report a failure of this.
    let _ = io::stderr().write_all(text.as_bytes());
}
