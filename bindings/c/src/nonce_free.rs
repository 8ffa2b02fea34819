//! The nonce-free MAC.

use core::ffi::{c_int, c_void};

use wegman::{
    Tag,
    nonce_free::{self, Authenticator, Stream},
};

use crate::{
    arguments::{KeyBytes, Output, TagBytes, array, bytes},
    context::{Context, Live, Place, content, wipe_call},
    keyed::{init_call, with_key},
    status::status,
    stream::{Held, stream_calls},
};

content!(Authenticator: "wegman_nonce_free", kind 1, sizes 3072 8192);
content!(Started: "wegman_nonce_free_stream", kind 2, sizes 896 1024);

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn wegman_nonce_free_once(
    key: *const KeyBytes,
    message: *const c_void,
    length: usize,
    tag: *mut TagBytes,
) -> c_int {
    // SAFETY: the contract.
    status(|| unsafe {
        let (message, tag) = (bytes(message, length)?, Output::new(tag)?);
        tag.write(with_key(array(key)?, |key| nonce_free::tag(key, message)).to_bytes());
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn wegman_nonce_free_verify_once(
    key: *const KeyBytes,
    message: *const c_void,
    length: usize,
    tag: *const TagBytes,
) -> c_int {
    // SAFETY: the contract.
    status(|| unsafe {
        let (message, tag) = (bytes(message, length)?, Tag::from(*array(tag)?));
        Ok(with_key(array(key)?, |key| {
            nonce_free::verify(key, message, &tag)
        })?)
    })
}

init_call!(wegman_nonce_free_init);

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn wegman_nonce_free_tag(
    auth: *const Context<Authenticator>,
    message: *const c_void,
    length: usize,
    tag: *mut TagBytes,
) -> c_int {
    // SAFETY: the contract.
    status(|| unsafe {
        let (message, tag) = (bytes(message, length)?, Output::new(tag)?);
        tag.write(Live::new(auth)?.get().tag(message).to_bytes());
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn wegman_nonce_free_verify(
    auth: *const Context<Authenticator>,
    message: *const c_void,
    length: usize,
    tag: *const TagBytes,
) -> c_int {
    // SAFETY: the contract.
    status(|| unsafe {
        let (message, tag) = (bytes(message, length)?, Tag::from(*array(tag)?));
        Ok(Live::new(auth)?.get().verify(message, &tag)?)
    })
}

wipe_call!(wegman_nonce_free_wipe, Authenticator);

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn wegman_nonce_free_stream_start(
    stream: *mut Context<Started>,
    auth: *const Context<Authenticator>,
) -> c_int {
    // SAFETY: the contract.
    status(|| unsafe {
        Place::new(stream)?.fill(Started::new(auth, Stream::new)?);
        Ok(())
    })
}

stream_calls!(
    wegman_nonce_free_stream_update,
    wegman_nonce_free_stream_finish,
    wegman_nonce_free_stream_verify,
    wegman_nonce_free_stream_wipe
);
