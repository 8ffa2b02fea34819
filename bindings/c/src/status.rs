//! What calls return.

use core::ffi::{CStr, c_char, c_int};

use wegman::Error;

/// Each is the header's `WEGMAN_ERROR_` of that name.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Failure {
    Mismatch = 1,
    Replayed = 2,
    TooOld = 3,
    WrongStream = 4,
    TooShort = 5,
    NoRoom = 6,
    Null = 7,
    Length = 8,
    Misaligned = 9,
    Context = 10,
}

/// In the order of their numbers, from `WEGMAN_OK`.
const TEXTS: [&CStr; 11] = [
    c"success",
    c"the tag does not match the message",
    c"the message was received before",
    c"the message is too old to be checked for replay",
    c"the message belongs to another stream of nonces",
    c"the packet is too short to hold a nonce and a tag",
    c"the buffer has no room for a nonce and a tag after the message",
    c"a pointer is null",
    c"a length is negative or above PTRDIFF_MAX, or there are more than WEGMAN_MAX_FIELDS fields",
    c"a context is misaligned",
    c"a context is not set up, or was finished, wiped, copied or moved",
];

impl From<Error> for Failure {
    #[inline]
    fn from(error: Error) -> Self {
        match error {
            Error::Replayed => Self::Replayed,
            Error::TooOld => Self::TooOld,
            Error::WrongStream => Self::WrongStream,
            Error::TooShort { .. } => Self::TooShort,
            Error::NoRoom { .. } => Self::NoRoom,
            // The calls made here have no other error.
            _ => Self::Mismatch,
        }
    }
}

/// Runs the body of a call.
#[inline(always)]
pub(crate) fn status(body: impl FnOnce() -> Result<(), Failure>) -> c_int {
    match body() {
        Ok(()) => 0,
        Err(failure) => failure as c_int,
    }
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn wegman_error_text(result: c_int) -> *const c_char {
    let text = usize::try_from(result).ok().and_then(|i| TEXTS.get(i));
    text.unwrap_or(&c"not a result of wegman").as_ptr()
}
