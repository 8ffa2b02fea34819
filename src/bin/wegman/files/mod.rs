//! The file system: reading and tagging files, walking folders, and replacing files safely.

pub(crate) mod batches;
pub(crate) mod draft;
pub(crate) mod file_tags;
pub(crate) mod input;
pub(crate) mod list_output;
pub(crate) mod overwriting;
pub(crate) mod places;
pub(crate) mod source;
pub(crate) mod tree;
pub(crate) mod walk;
