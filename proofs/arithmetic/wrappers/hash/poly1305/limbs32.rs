//! The running value h, as its low 128 bits and its top limb.

use super::Accumulator;
use crate::words::{join, split};

impl Accumulator {
    pub(crate) fn set_h(&mut self, [low, top]: [u128; 2]) {
        let [h0, h1, h2, h3] = split(low);
        self.h = [h0, h1, h2, h3, top as u32];
    }

    pub(crate) fn h(&self) -> [u128; 2] {
        let [low @ .., top] = self.h;
        [join(low), top.into()]
    }
}
