//! The progress bar. It is drawn on standard error, if that is a terminal and the work is long.

use std::{
    io::{self, IsTerminal},
    sync::Once,
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

const DELAY: Duration = Duration::from_millis(400);

pub(crate) struct Progress {
    bar: Option<ProgressBar>,
    shown: Once,
}

impl Progress {
    pub(crate) fn new() -> Self {
        let bar = io::stderr()
            .is_terminal()
            .then(|| ProgressBar::hidden().with_finish(ProgressFinish::AndClear));
        let progress = Self {
            bar,
            shown: Once::new(),
        };
        progress.expect(None);
        progress
    }

    /// Makes the bar run to `len` more bytes, or makes it a plain count if there is no knowing.
    pub(crate) fn expect(&self, len: Option<u64>) {
        let Some(bar) = &self.bar else { return };
        let template = match len {
            Some(_) => "{wide_bar} {bytes} of {total_bytes}, {bytes_per_sec}",
            None => "{spinner} {bytes}, {bytes_per_sec}",
        };
        bar.set_style(
            ProgressStyle::with_template(template).expect("the templates are well formed"),
        );
        bar.set_length(bar.position().saturating_add(len.unwrap_or(0)));
    }

    pub(crate) fn advance(&self, len: u64) {
        let Some(bar) = &self.bar else { return };
        if !self.shown.is_completed() && bar.elapsed() > DELAY {
            self.shown
                .call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        bar.inc(len);
    }

    /// Takes the bar off the screen for good.
    pub(crate) fn end(&mut self) {
        self.bar = None;
    }

    /// Takes the bar off the screen while `write` runs.
    pub(crate) fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    /// `reader`, advancing the bar as it is read.
    pub(crate) fn watch<R: io::Read>(&self, reader: R) -> impl io::Read {
        Watched(reader, self)
    }
}

struct Watched<'a, R>(R, &'a Progress);

impl<R: io::Read> io::Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0
            .read(buffer)
            .inspect(|&len| self.1.advance(len as u64))
    }
}
