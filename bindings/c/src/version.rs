//! The version of the library that is linked, which may be later than the header's.

use core::ffi::c_char;

#[unsafe(no_mangle)]
pub(crate) extern "C" fn wegman_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
