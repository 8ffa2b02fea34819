//! Targets with no vector kernel.

use super::{InstructionSet, Job};

/// No value exists, so every path that takes one is compiled out.
#[derive(Clone, Copy)]
pub(crate) enum NoVectors {}

impl InstructionSet for NoVectors {
    const BATCH_BLOCKS: usize = 1;
    type NhLayout<const PASSES: usize> = ();
    type PowerTable = ();

    #[inline]
    fn available() -> impl Iterator<Item = Self> {
        core::iter::empty()
    }

    fn name(self) -> &'static str {
        match self {}
    }

    fn run<J: Job>(self, _job: &mut J) -> J::Output {
        match self {}
    }
}
