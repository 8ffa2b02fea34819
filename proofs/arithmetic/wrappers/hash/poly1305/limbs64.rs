//! The running value h, as its low 128 bits and its top limb.

use super::Accumulator;

impl Accumulator {
    pub(crate) fn set_h(&mut self, [low, top]: [u128; 2]) {
        self.h = [low as u64, (low >> 64) as u64, top as u64];
    }

    pub(crate) fn h(&self) -> [u128; 2] {
        [self.low(), self.h[2].into()]
    }
}
