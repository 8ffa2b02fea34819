//! The control for the search for divisions in `valgrind.sh`. It is disassembled, not run.

use std::hint::black_box;

mod wegman {
    #[inline(never)]
    pub fn divide(a: u64, b: u128) -> u128 {
        b % u128::from(a / b as u64)
    }
}

fn main() {
    black_box(wegman::divide(black_box(7), black_box(3)));
}
