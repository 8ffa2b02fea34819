//! What several subcommands share: their options, the MACs, and telling what differs.

pub(super) mod differences;
pub(super) mod key_option;
pub(super) mod macs;
pub(super) mod manifest_options;
pub(super) mod only;
