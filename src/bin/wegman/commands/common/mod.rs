//! What several subcommands do with keys: the option that names one, and the MACs that take one.

pub(super) mod key_option;
pub(super) mod macs;
