//! Keys from keys.

use core::ffi::{c_int, c_void};

use crate::{
    arguments::{KeyBytes, Output, array, bytes},
    keyed::{wiping_stack, with_key},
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
        let (key, derived) = (array(key)?, Output::new(derived)?);
        let context = bytes(context, length)?;
        wiping_stack(|| {
            derived.write(*with_key(key, |key| key.derive_for(context)).expose_secret())
        });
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
        let (key, derived, label) = (array(key)?, Output::new(derived)?, array(label)?);
        wiping_stack(|| derived.write(*with_key(key, |key| key.derive(label)).expose_secret()));
        Ok(())
    })
}
