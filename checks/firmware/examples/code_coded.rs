//! The coded MAC's key set-up, tag and verify on unknown inputs, and nothing else.

#![no_std]
#![no_main]

use core::hint::black_box;

use semihosting as _;
use wegman::{Key, Nonce, coded::Authenticator};

#[cortex_m_rt::entry]
fn main() -> ! {
    let auth = Authenticator::new(&Key::from_bytes(black_box([0; 32])));
    loop {
        let nonce = Nonce::from_bytes(black_box([0; 16]));
        let tag = black_box(auth.tag(&nonce, black_box(&[])));
        black_box(auth.verify(black_box(&nonce), black_box(&[]), &tag).is_ok());
    }
}
