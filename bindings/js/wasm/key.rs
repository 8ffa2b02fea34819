//! Making keys. Each call leaves its result in `key`.

use wegman::{Error, Key};

use crate::{input, status::Status};

pub(crate) type KeyBytes = [u8; Key::LEN];

fn store(made: Result<Key, Error>, key: &mut KeyBytes) -> Status {
    made.map(|made| *key = *made.expose_secret()).into()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn key_from_hex(key: &mut KeyBytes, text: *const u8, len: usize) -> Status {
    // SAFETY: the module's contract.
    store(unsafe { input::text(text, len) }.parse(), key)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn key_from_secret(key: &mut KeyBytes, secret: *const u8, len: usize) -> Status {
    // SAFETY: the module's contract.
    store(Key::from_secret(unsafe { input::bytes(secret, len) }), key)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn key_derive_for(key: &mut KeyBytes, context: *const u8, len: usize) {
    // SAFETY: the module's contract.
    let context = unsafe { input::bytes(context, len) };
    *key = *Key::from_bytes(*key).derive_for(context).expose_secret();
}

#[unsafe(no_mangle)]
extern "C" fn key_derive(key: &mut KeyBytes, label: &[u8; 16]) {
    *key = *Key::from_bytes(*key).derive(label).expose_secret();
}
