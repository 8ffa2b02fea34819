//! The nonce-free MAC's one-shot tag and verify on unknown inputs, and nothing else.

#![no_std]
#![no_main]

use core::hint::black_box;

use semihosting as _;
use wegman::{Key, nonce_free};

#[cortex_m_rt::entry]
fn main() -> ! {
    let key = Key::from_bytes(black_box([0; 32]));
    loop {
        let tag = black_box(nonce_free::tag(&key, black_box(&[])));
        black_box(nonce_free::verify(&key, black_box(&[]), &tag).is_ok());
    }
}
