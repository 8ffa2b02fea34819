//! Checks each bound by running the shipped code on toy words, under every key.
//!
//! Key spaces are listed generously and filtered through `Family::new`, so a constructor that let a
//! bad key through would fail here too.

mod census;
mod draws;
mod flawed;
mod integers;
mod rolling;
mod strings;
mod toy;
mod vectors;
