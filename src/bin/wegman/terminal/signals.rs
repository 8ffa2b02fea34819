//! Holding back SIGINT, SIGTERM and SIGHUP while there is a draft to remove. Only Unix has them.

use std::{
    io,
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
};

/// Whether a signal ends the process at once, as it does by default.
static IS_PROMPT: AtomicBool = AtomicBool::new(true);
/// The last signal that came, or zero.
static CAUGHT: AtomicUsize = AtomicUsize::new(0);

/// While this lives, those signals only make [`check`](Self::check) fail. They end the process
/// when it is dropped. There is one at a time.
pub(crate) struct Reprieve(());

impl Reprieve {
    pub(crate) fn start() -> Self {
        #[cfg(unix)]
        unix::HANDLERS.call_once(unix::install_handlers);
        IS_PROMPT.store(false, SeqCst);
        Self(())
    }

    pub(crate) fn check(&self) -> io::Result<()> {
        match CAUGHT.load(SeqCst) {
            0 => Ok(()),
            _ => Err(io::Error::other("a signal came")),
        }
    }
}

impl Drop for Reprieve {
    fn drop(&mut self) {
        // A handler writes `CAUGHT` and then reads this, so one of the two ends the process.
        IS_PROMPT.store(true, SeqCst);
        #[cfg(unix)]
        if let signal @ 1.. = CAUGHT.load(SeqCst) {
            let _ = signal_hook::low_level::emulate_default_handler(signal as _);
        }
    }
}

#[cfg(unix)]
mod unix {
    use std::{mem, ptr, sync::Once};

    use libc::{SIGHUP, SIGINT, SIGTERM, c_int};
    use signal_hook::flag;

    pub(super) static HANDLERS: Once = Once::new();

    pub(super) fn install_handlers() {
        for signal in [SIGINT, SIGTERM, SIGHUP] {
            if !is_ignored(signal) {
                // Only a signal that cannot be caught is refused.
                let _ = flag::register_usize(signal, &super::CAUGHT, signal as usize)
                    .and_then(|_| flag::register_conditional_default(signal, &super::IS_PROMPT));
            }
        }
    }

    /// As under `nohup`.
    #[expect(unsafe_code, reason = "no crate asks this without also setting it")]
    fn is_ignored(signal: c_int) -> bool {
        // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills it in.
        unsafe {
            let mut action: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        }
    }
}
