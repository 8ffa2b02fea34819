//! Threads and memory, within the process's limits.

use std::{env, num::NonZero, thread};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::console::Stop;

/// glibc sets 64 MiB of addresses aside for each new thread's heap, and twice that for a moment.
/// Under `ulimit -v` that starves the other threads, however little is used.
const ADDRESSES_PER_THREAD: u64 = 256 << 20;

/// A thread for each core or, where the system allows no more threads, just this one.
pub(crate) fn thread_pool() -> Result<ThreadPool, Stop> {
    let affordable = address_limit().map_or(u64::MAX, |limit| limit / ADDRESSES_PER_THREAD);
    let count = wanted_threads().min(affordable.try_into().unwrap_or(usize::MAX));
    let threads = |count| ThreadPoolBuilder::new().num_threads(count);
    let several = (count > 1).then(|| threads(count).build().ok()).flatten();
    several
        .map_or_else(|| threads(1).use_current_thread().build(), Ok)
        .map_err(|error| Stop::Failed(error.to_string()))
}

fn wanted_threads() -> usize {
    let chosen = env::var("RAYON_NUM_THREADS")
        .ok()
        .and_then(|count| count.parse().ok());
    chosen
        .or_else(|| thread::available_parallelism().ok())
        .map_or(1, NonZero::get)
}

#[cfg(target_os = "linux")]
fn address_limit() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(target_os = "linux"))]
fn address_limit() -> Option<u64> {
    None
}

/// Turns two fatal signals into status 1. If that is refused, each is still a failure.
pub(crate) fn fail_in_place_of_dying() {
    #[cfg(unix)]
    {
        use signal_hook::{consts, flag};
        let raised = || std::sync::Arc::new(true.into());
        // When an allocation fails, Rust says so and aborts. A core dump would hold the key.
        let _ = flag::register_conditional_shutdown(consts::SIGABRT, 1, raised());
        // A write past `ulimit -f` then fails like any other, and its draft is removed.
        let _ = flag::register(consts::SIGXFSZ, raised());
    }
}
