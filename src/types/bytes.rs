//! What keys, nonces and tags share as byte strings: parsing, printing, drawing and comparing.

use core::fmt;

use subtle::ConstantTimeEq;

use super::{Error, Subject};

pub(crate) fn exact<const N: usize>(what: Subject, bytes: &[u8]) -> Result<&[u8; N], Error> {
    bytes.try_into().map_err(|_| Error::Length {
        what,
        expected: N,
        found: bytes.len(),
    })
}

/// Fills `out` from hex digits of either case. No branch or index depends on a digit's value.
pub(crate) fn decode_hex(what: Subject, text: &str, out: &mut [u8]) -> Result<(), Error> {
    let (expected, found) = (2 * out.len(), text.len());
    if found == expected {
        return match base16ct::mixed::decode(text, out) {
            Ok(_) => Ok(()),
            Err(_) => Err(Error::HexDigit { what }),
        };
    }
    // A stray character is the likelier cause of a wrong length, and the more useful one to name.
    let is_digit = |byte: u8| base16ct::mixed::decode([byte, byte], &mut [0]).is_ok();
    if text.bytes().all(is_digit) {
        Err(Error::HexLength {
            what,
            expected,
            found,
        })
    } else {
        Err(Error::HexDigit { what })
    }
}

pub(crate) fn write_hex(bytes: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{:x}", base16ct::HexDisplay(bytes))
}

#[cfg(feature = "getrandom")]
pub(crate) fn fill_random(out: &mut [u8]) -> Result<(), Error> {
    getrandom::fill(out).map_err(|error| Error::Random {
        os_error: error.raw_os_error().map(|code| code as i64),
    })
}

/// Compares two tags in constant time. The difference is folded into one word first, since
/// `subtle` pays for an optimisation barrier on every element that it is given.
#[inline]
pub(crate) fn equal(left: u128, right: u128) -> bool {
    let difference = left ^ right;
    (difference as u64 | (difference >> 64) as u64)
        .ct_eq(&0)
        .into()
}

/// The verdict on a claimed tag. It is the one thing derived from a secret that is made public.
#[inline]
pub(crate) fn confirm(right: u128, claimed: u128) -> Result<(), Error> {
    verdict(equal(right, claimed))
}

#[inline]
pub(crate) fn verdict(is_right: bool) -> Result<(), Error> {
    if is_right {
        Ok(())
    } else {
        Err(Error::Mismatch)
    }
}
