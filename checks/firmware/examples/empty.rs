//! Start-up code alone, to be taken off the size of each `code_*.rs`, which are measured and not run.

#![no_std]
#![no_main]

use semihosting as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        core::hint::black_box(());
    }
}
