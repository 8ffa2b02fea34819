//! The nonce-free MAC's tags over a list of values.

use core::ffi::{c_int, c_void};

use wegman::{Tag, nonce_free::Authenticator};

use crate::{
    arguments::{Output, TagBytes, array, bytes},
    context::{Context, Live},
    status::{Failure, status},
};

/// The header's `WEGMAN_MAX_FIELDS`. Rust's slices of them are made on the stack.
const MAX_FIELDS: usize = 64;

/// The header's `wegman_field`.
#[repr(C)]
pub(crate) struct Field {
    bytes: *const c_void,
    length: usize,
}

/// Gives `work` the `count` fields, once all are checked.
#[inline(always)]
unsafe fn with_fields<T>(
    fields: *const Field,
    count: usize,
    work: impl FnOnce(&[&[u8]]) -> T,
) -> Result<T, Failure> {
    let mut room: [&[u8]; MAX_FIELDS] = [&[]; _];
    let slices = room.get_mut(..count).ok_or(Failure::Length)?;
    if count > 0 && fields.is_null() {
        return Err(Failure::Null);
    }
    for (i, slice) in slices.iter_mut().enumerate() {
        // SAFETY: by the contract `count` fields are readable, and so are the bytes of each.
        *slice = unsafe {
            let field = fields.add(i).read_unaligned();
            bytes(field.bytes, field.length)?
        };
    }
    Ok(work(slices))
}

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn wegman_nonce_free_tag_fields(
    auth: *const Context<Authenticator>,
    fields: *const Field,
    count: usize,
    tag: *mut TagBytes,
) -> c_int {
    // SAFETY: the contract.
    status(|| unsafe {
        let (auth, tag) = (Live::new(auth)?, Output::new(tag)?);
        tag.write(with_fields(fields, count, |fields| auth.get().tag_fields(fields))?.to_bytes());
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn wegman_nonce_free_verify_fields(
    auth: *const Context<Authenticator>,
    fields: *const Field,
    count: usize,
    tag: *const TagBytes,
) -> c_int {
    // SAFETY: the contract.
    status(|| unsafe {
        let (auth, tag) = (Live::new(auth)?, Tag::from(*array(tag)?));
        Ok(with_fields(fields, count, |fields| {
            auth.get().verify_fields(fields, &tag)
        })??)
    })
}
