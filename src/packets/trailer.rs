//! Framing: a message, and then `FIELDS` values of 16 bytes, such as a nonce and a tag.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::types::Error;

type Trailer<const FIELDS: usize> = [[u8; 16]; FIELDS];

#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn joined<const FIELDS: usize>(message: &[u8], trailer: Trailer<FIELDS>) -> Vec<u8> {
    [message, trailer.as_flattened()].concat()
}

/// Puts a trailer after the message that starts `buffer`. Without room, `make` is not called.
#[inline]
pub(crate) fn write<const FIELDS: usize>(
    buffer: &mut [u8],
    message_len: usize,
    make: impl FnOnce(&[u8]) -> Trailer<FIELDS>,
) -> Result<&[u8], Error> {
    let needed = message_len.saturating_add(size_of::<Trailer<FIELDS>>());
    let found = buffer.len();
    let framed = buffer
        .get_mut(..needed)
        .ok_or(Error::NoRoom { needed, found })?;
    let (message, trailer) = framed.split_at_mut(message_len);
    trailer.copy_from_slice(make(message).as_flattened());
    Ok(framed)
}

#[inline]
pub(crate) fn split<const FIELDS: usize>(framed: &[u8]) -> Result<(&[u8], Trailer<FIELDS>), Error> {
    let (needed, found) = (size_of::<Trailer<FIELDS>>(), framed.len());
    let (_, fields) = framed.as_rchunks();
    let trailer = fields
        .last_chunk()
        .ok_or(Error::TooShort { needed, found })?;
    Ok((&framed[..found - needed], *trailer))
}
