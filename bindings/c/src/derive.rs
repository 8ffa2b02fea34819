//! Keys from keys.

use core::ffi::{c_int, c_void};

use wegman::Key;

use crate::{
    arguments::{KeyBytes, Output, array, bytes},
    status::status,
};

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn wegman_derive_for(
    key: *const KeyBytes,
    context: *const c_void,
    length: usize,
    derived: *mut KeyBytes,
) -> c_int {
    // SAFETY: the contract.
    status(|| unsafe {
        let (key, derived) = (Key::from(*array(key)?), Output::new(derived)?);
        derived.write(*key.derive_for(bytes(context, length)?).expose_secret());
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn wegman_derive(
    key: *const KeyBytes,
    label: *const [u8; 16],
    derived: *mut KeyBytes,
) -> c_int {
    // SAFETY: the contract.
    status(|| unsafe {
        let (key, derived) = (Key::from(*array(key)?), Output::new(derived)?);
        derived.write(*key.derive(array(label)?).expose_secret());
        Ok(())
    })
}
