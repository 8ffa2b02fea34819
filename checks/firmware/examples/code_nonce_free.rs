//! The nonce-free MAC's key set-up, tag and verify on unknown inputs, and nothing else.

#![no_std]
#![no_main]

use core::hint::black_box;

use semihosting as _;
use wegman::{Key, nonce_free::Authenticator};

#[cortex_m_rt::entry]
fn main() -> ! {
    let auth = Authenticator::new(&Key::from_bytes(black_box([0; 32])));
    loop {
        let tag = black_box(auth.tag(black_box(&[])));
        black_box(auth.verify(black_box(&[]), &tag).is_ok());
    }
}
