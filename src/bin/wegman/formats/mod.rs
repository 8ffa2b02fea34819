//! What the command reads and writes. Nothing here imports the rest of it or touches a file.

pub(crate) mod algorithm;
pub(crate) mod key_file;
pub(crate) mod list;
pub(crate) mod lookalikes;
pub(crate) mod manifest;
pub(crate) mod name;
pub(crate) mod redaction;
pub(crate) mod selection;
pub(crate) mod text;
pub(crate) mod vectors;
pub(crate) mod windows_names;
