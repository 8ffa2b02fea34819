//! The controls for the search for divisions in `valgrind.sh`: one as if in the library, and one as
//! if inlined from it. This is disassembled, not run.

use std::hint::black_box;

#[inline(never)]
#[unsafe(export_name = "wegman::divide")]
fn divide(a: u64, b: u128) -> u128 {
    b % u128::from(a / b as u64)
}

fn main() {
    black_box(divide(black_box(7) / black_box(2), black_box(3)));
}
