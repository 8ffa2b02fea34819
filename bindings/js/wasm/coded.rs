//! The coded MAC, its sender, and the window of its receiver.

use core::mem::MaybeUninit;

use wegman::{
    Key, Nonce,
    coded::{self, Authenticator},
};

use crate::{input, key::KeyBytes, status::Status, tag::TagBytes};

type NonceBytes = [u8; Nonce::LEN];
type Stream = coded::Stream<&'static Authenticator>;
type Sender = coded::Sender<&'static Authenticator>;
/// The crate's `Receiver` needs a whole message at once, and its window does not.
type ReplayWindow = wegman::ReplayWindow<1>;

crate::export_sizes! {
    coded_size: Authenticator,
    coded_stream_size: Stream,
    sender_size: Sender,
    replay_size: ReplayWindow,
}

#[unsafe(no_mangle)]
extern "C" fn coded_new(auth: &'static mut MaybeUninit<Authenticator>, key: &KeyBytes) {
    Authenticator::new_in(auth, &Key::from_bytes(*key));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn coded_tag(
    auth: &Authenticator,
    nonce: &NonceBytes,
    message: *const u8,
    len: usize,
    tag: &mut TagBytes,
) {
    // SAFETY: the module's contract.
    let message = unsafe { input::bytes(message, len) };
    *tag = auth.tag(&Nonce::from_bytes(*nonce), message).to_bytes();
}

#[unsafe(no_mangle)]
extern "C" fn coded_start(
    stream: &mut MaybeUninit<Stream>,
    auth: &'static Authenticator,
    nonce: &NonceBytes,
) {
    stream.write(auth.start(&Nonce::from_bytes(*nonce)));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn coded_update(stream: &mut Stream, piece: *const u8, len: usize) {
    // SAFETY: the module's contract.
    stream.update(unsafe { input::bytes(piece, len) });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn coded_finalize(stream: *mut Stream, tag: &mut TagBytes) {
    // SAFETY: the slot holds a stream, which JavaScript does not use again.
    *tag = unsafe { stream.read() }.finalize().to_bytes();
}

#[unsafe(no_mangle)]
extern "C" fn sender_new(
    sender: &mut MaybeUninit<Sender>,
    auth: &'static Authenticator,
    first: &NonceBytes,
) {
    sender.write(Sender::starting_at(auth, Nonce::from_bytes(*first)));
}

#[unsafe(no_mangle)]
extern "C" fn sender_next_nonce(sender: &Sender, nonce: &mut NonceBytes) {
    *nonce = sender.next_nonce().to_bytes();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn sender_tag(
    sender: &mut Sender,
    nonce: &mut NonceBytes,
    message: *const u8,
    len: usize,
    tag: &mut TagBytes,
) {
    // SAFETY: the module's contract.
    let (used, made) = sender.tag(unsafe { input::bytes(message, len) });
    (*nonce, *tag) = (used.to_bytes(), made.to_bytes());
}

#[unsafe(no_mangle)]
extern "C" fn sender_start(
    sender: &mut Sender,
    nonce: &mut NonceBytes,
    stream: &mut MaybeUninit<Stream>,
) {
    let (used, started) = sender.start();
    *nonce = used.to_bytes();
    stream.write(started);
}

#[unsafe(no_mangle)]
extern "C" fn replay_new(window: &mut MaybeUninit<ReplayWindow>, first: &NonceBytes) {
    window.write(ReplayWindow::starting_at(Nonce::from_bytes(*first)));
}

/// For a nonce whose tag has verified.
#[unsafe(no_mangle)]
extern "C" fn replay_admit(window: &mut ReplayWindow, nonce: &NonceBytes) -> Status {
    (window.admit_verified_nonce(&Nonce::from_bytes(*nonce))).into()
}
