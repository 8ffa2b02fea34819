//! An accumulator as two rows, each of 128 bits and a top.

use super::{Accumulator, Row};
use crate::words::{join, split};

impl Accumulator {
    pub(crate) fn from_rows([low, low_top, high, high_top]: [u128; 4]) -> Self {
        let row = |limbs, top| Row {
            limbs: split(limbs),
            top: top as u64,
        };
        Self {
            rows: [row(low, low_top), row(high, high_top)],
        }
    }

    pub(crate) fn to_rows(self) -> [u128; 4] {
        let [[low, low_top], [high, high_top]] =
            self.rows.map(|row| [join(row.limbs), row.top.into()]);
        [low, low_top, high, high_top]
    }
}
