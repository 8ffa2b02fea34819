//! Targets with no vector kernel.

use crate::arch::{InstructionSet, Job};

/// No value exists, so every path that takes one is compiled out.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "only such a target needs it")]
pub(crate) enum NoVectors {}

impl InstructionSet for NoVectors {
    const BATCH_BLOCKS: usize = 1;
    type NhLayout<const PASSES: usize> = ();
    type PowerTable = ();
    const BLANK_TABLE: () = ();
    const BASELINE: Option<Self> = None;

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
