//! What an export that can fail returns.

use wegman::Error;

/// `src/engine/status.ts` has the same numbers.
#[repr(u32)]
pub(crate) enum Status {
    Ok = 0,
    Mismatch = 1,
    Replayed = 2,
    TooOld = 3,
    WrongStream = 4,
    Expired = 5,
    WrongBinding = 6,
    MalformedToken = 7,
    PayloadTooLong = 8,
    SecretTooShort = 9,
    HexLength = 10,
    HexDigit = 11,
}

impl From<Result<(), Error>> for Status {
    fn from(result: Result<(), Error>) -> Self {
        match result {
            Ok(()) => Self::Ok,
            Err(Error::Replayed) => Self::Replayed,
            Err(Error::TooOld) => Self::TooOld,
            Err(Error::WrongStream) => Self::WrongStream,
            Err(Error::Expired) => Self::Expired,
            Err(Error::WrongBinding) => Self::WrongBinding,
            Err(Error::MalformedToken) => Self::MalformedToken,
            Err(Error::PayloadTooLong { .. }) => Self::PayloadTooLong,
            Err(Error::SecretTooShort { .. }) => Self::SecretTooShort,
            Err(Error::HexLength { .. }) => Self::HexLength,
            Err(Error::HexDigit { .. }) => Self::HexDigit,
            // The calls made here have no other error.
            Err(_) => Self::Mismatch,
        }
    }
}
