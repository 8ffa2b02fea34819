//! What the process is started with and reports to: its standard streams, limits and exit status.

pub(crate) mod console;
pub(crate) mod progress;
pub(crate) mod resources;
pub(crate) mod signals;
pub(crate) mod standard;
