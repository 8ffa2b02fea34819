//! The nonce-free MAC.

use core::mem::MaybeUninit;

use wegman::{
    Key,
    nonce_free::{self, Authenticator},
};

use crate::{
    input::{self, Field},
    key::KeyBytes,
    tag::TagBytes,
};

type Stream = nonce_free::Stream<&'static Authenticator>;

crate::export_sizes! {
    nonce_free_size: Authenticator,
    nonce_free_stream_size: Stream,
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nonce_free_tag_once(
    key: &KeyBytes,
    message: *const u8,
    len: usize,
    tag: &mut TagBytes,
) {
    // SAFETY: the module's contract.
    let message = unsafe { input::bytes(message, len) };
    *tag = nonce_free::tag(&Key::from_bytes(*key), message).to_bytes();
}

#[unsafe(no_mangle)]
extern "C" fn nonce_free_new(auth: &'static mut MaybeUninit<Authenticator>, key: &KeyBytes) {
    Authenticator::new_in(auth, &Key::from_bytes(*key));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nonce_free_tag(
    auth: &Authenticator,
    message: *const u8,
    len: usize,
    tag: &mut TagBytes,
) {
    // SAFETY: the module's contract.
    *tag = auth.tag(unsafe { input::bytes(message, len) }).to_bytes();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nonce_free_tag_fields(
    auth: &Authenticator,
    table: *mut Field,
    count: usize,
    tag: &mut TagBytes,
) {
    // SAFETY: the module's contract.
    let fields = unsafe { input::fields(table, count) };
    *tag = auth.tag_fields(fields).to_bytes();
}

#[unsafe(no_mangle)]
extern "C" fn nonce_free_start(stream: &mut MaybeUninit<Stream>, auth: &'static Authenticator) {
    stream.write(auth.start());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nonce_free_update(stream: &mut Stream, piece: *const u8, len: usize) {
    // SAFETY: the module's contract.
    stream.update(unsafe { input::bytes(piece, len) });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nonce_free_finalize(stream: *mut Stream, tag: &mut TagBytes) {
    // SAFETY: the slot holds a stream, which JavaScript does not use again.
    *tag = unsafe { stream.read() }.finalize().to_bytes();
}
