//! The fixed vectors of up to 1 MiB.

#![no_std]
#![no_main]

use arm as _;
use fixed_vectors::CASES;
use semihosting::println;

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let mut passed = 0;
    for case in CASES.iter().filter(|case| case.repeated_len <= 1 << 20) {
        if !case.passes() {
            println!("FAILED: case {} of {}", case.id, case.file);
            return 1;
        }
        passed += 1;
    }
    println!("{}: {passed} vectors passed", wegman::backend());
    0
}
