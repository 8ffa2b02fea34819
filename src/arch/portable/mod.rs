//! The kernels in plain Rust, which every target can run.

mod classic;
mod no_vectors;
mod vectors;

#[allow(unused_imports, reason = "a target needs one or the other")]
pub(super) use {classic::add_sums, no_vectors::NoVectors};

#[derive(Clone, Copy)]
pub(crate) struct Portable;
