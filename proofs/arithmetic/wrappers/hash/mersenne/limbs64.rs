//! An accumulator as two rows, each of 128 bits and a top.

use super::Accumulator;

impl Accumulator {
    pub(crate) fn from_rows([low, low_top, high, high_top]: [u128; 4]) -> Self {
        Self {
            sums: [low, high],
            carries: [low_top as u64, high_top as u64],
        }
    }

    pub(crate) fn to_rows(self) -> [u128; 4] {
        let ([low, high], [low_top, high_top]) = (self.sums, self.carries);
        [low, low_top.into(), high, high_top.into()]
    }
}
