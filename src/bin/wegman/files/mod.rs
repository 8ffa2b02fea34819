//! The file system: reading and tagging files, walking folders, and replacing files safely.

pub(crate) mod batches;
pub(crate) mod change;
pub(crate) mod draft;
pub(crate) mod file_tags;
pub(crate) mod input;
pub(crate) mod list_output;
pub(crate) mod older_list;
pub(crate) mod operands;
pub(crate) mod overwriting;
pub(crate) mod places;
pub(crate) mod record;
pub(crate) mod scope;
pub(crate) mod source;
pub(crate) mod spelling;
mod sync;
pub(crate) mod tree;
mod turn;
pub(crate) mod walk;
pub(crate) mod wildcards;
