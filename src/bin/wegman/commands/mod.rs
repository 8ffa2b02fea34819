//! One module for each subcommand, with its options and its `run`. None imports another.

pub(crate) mod check;
mod common;
pub(crate) mod keygen;
pub(crate) mod raw;
pub(crate) mod seal;
pub(crate) mod selftest;
pub(crate) mod tag;
pub(crate) mod verify;
