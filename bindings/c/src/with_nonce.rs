//! The coded and the classic MAC, which have the same calls.

use core::ffi::{c_int, c_void};

use wegman::{Nonce, Tag};

use crate::{
    arguments::{KeyBytes, NonceBytes, Output, TagBytes, array, bytes, bytes_mut},
    context::{Context, Live, Place, content, wipe_call},
    keyed::{Owning, init_call, with_key},
    status::status,
    stream::{Held, stream_calls},
};

/// Exports the calls of the `Authenticator` and `Stream` in scope.
macro_rules! authenticator_calls {
    ($init:ident, $tag:ident, $verify:ident, $wipe:ident, $start:ident) => {
        init_call!($init);

        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $tag(
            auth: *const Context<Authenticator>,
            nonce: *const NonceBytes,
            message: *const c_void,
            length: usize,
            tag: *mut TagBytes,
        ) -> c_int {
            // SAFETY: the contract.
            status(|| unsafe {
                let (nonce, message) = (Nonce::from(*array(nonce)?), bytes(message, length)?);
                Output::new(tag)?.write(Live::new(auth)?.get().tag(&nonce, message).to_bytes());
                Ok(())
            })
        }

        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $verify(
            auth: *const Context<Authenticator>,
            nonce: *const NonceBytes,
            message: *const c_void,
            length: usize,
            tag: *const TagBytes,
        ) -> c_int {
            // SAFETY: the contract.
            status(|| unsafe {
                let (nonce, tag) = (Nonce::from(*array(nonce)?), Tag::from(*array(tag)?));
                let message = bytes(message, length)?;
                Ok(Live::new(auth)?.get().verify(&nonce, message, &tag)?)
            })
        }

        wipe_call!($wipe, Authenticator);

        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $start(
            stream: *mut Context<Started>,
            auth: *const Context<Authenticator>,
            nonce: *const NonceBytes,
        ) -> c_int {
            // SAFETY: the contract.
            status(|| unsafe {
                let nonce = Nonce::from(*array(nonce)?);
                Place::new(stream)?.fill(Started::new(auth, |auth| Stream::new(auth, &nonce))?);
                Ok(())
            })
        }
    };
}

/// Exports `$init` for a sender or a receiver. It has its own key, as each direction should, so
/// there is no other context for it to outlive.
macro_rules! packet_init_call {
    ($init:ident, $end:ident) => {
        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $init(
            end: *mut Context<$end>,
            key: *const KeyBytes,
            first: *const NonceBytes,
        ) -> c_int {
            // SAFETY: the contract, and `Owning::write` initialises its slot.
            status(|| unsafe {
                let (key, first) = (array(key)?, Nonce::from(*array(first)?));
                let place = Place::new(end)?;
                with_key(key, |key| {
                    place.fill_in_place(|slot| {
                        let start = |auth| mac::$end::starting_at(auth, first);
                        Owning::write(slot, |slot| Authenticator::new_in(slot, key), start);
                    });
                });
                Ok(())
            })
        }
    };
}

macro_rules! sender_calls {
    ($init:ident, $sign:ident, $wipe:ident) => {
        packet_init_call!($init, Sender);

        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $sign(
            sender: *mut Context<Sender>,
            buffer: *mut c_void,
            capacity: usize,
            message_length: usize,
        ) -> c_int {
            // SAFETY: the contract.
            status(|| unsafe {
                let (mut sender, buffer) = (Live::new(sender)?, bytes_mut(buffer, capacity)?);
                sender.end().sign_in_place(buffer, message_length)?;
                Ok(())
            })
        }

        wipe_call!($wipe, Sender);
    };
}

macro_rules! receiver_calls {
    ($init:ident, $open:ident, $wipe:ident) => {
        packet_init_call!($init, Receiver);

        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C" fn $open(
            receiver: *mut Context<Receiver>,
            packet: *const c_void,
            packet_length: usize,
            message_length: *mut usize,
        ) -> c_int {
            // SAFETY: the contract.
            status(|| unsafe {
                let (packet, output) =
                    (bytes(packet, packet_length)?, Output::new(message_length)?);
                output.write(Live::new(receiver)?.end().open(packet)?.len());
                Ok(())
            })
        }

        wipe_call!($wipe, Receiver);
    };
}

pub(crate) mod coded {
    use wegman::coded::{self as mac, Authenticator, Stream};

    use super::*;

    type Sender = Owning<Authenticator, mac::Sender<&'static Authenticator>>;
    type Receiver = Owning<Authenticator, mac::Receiver<&'static Authenticator>>;

    content!(Authenticator: "wegman_coded", kind 3, sizes 3072 8192);
    content!(Started: "wegman_coded_stream", kind 4, sizes 896 1024);
    content!(Sender: "wegman_coded_sender", kind 5, sizes 3328 10240);
    content!(Receiver: "wegman_coded_receiver", kind 6, sizes 3456 10240);

    authenticator_calls!(
        wegman_coded_init,
        wegman_coded_tag,
        wegman_coded_verify,
        wegman_coded_wipe,
        wegman_coded_stream_start
    );
    stream_calls!(
        wegman_coded_stream_update,
        wegman_coded_stream_finish,
        wegman_coded_stream_verify,
        wegman_coded_stream_wipe
    );
    sender_calls!(
        wegman_coded_sender_init,
        wegman_coded_sender_sign,
        wegman_coded_sender_wipe
    );
    receiver_calls!(
        wegman_coded_receiver_init,
        wegman_coded_receiver_open,
        wegman_coded_receiver_wipe
    );
}

pub(crate) mod classic {
    use wegman::{self as mac, Authenticator, Stream};

    use super::*;

    type Sender = Owning<Authenticator, mac::Sender<&'static Authenticator>>;
    type Receiver = Owning<Authenticator, mac::Receiver<&'static Authenticator>>;

    content!(Authenticator: "wegman_classic", kind 7, sizes 1280 8192);
    content!(Started: "wegman_classic_stream", kind 8, sizes 384 512);
    content!(Sender: "wegman_classic_sender", kind 9, sizes 1536 10240);
    content!(Receiver: "wegman_classic_receiver", kind 10, sizes 1664 10240);

    authenticator_calls!(
        wegman_classic_init,
        wegman_classic_tag,
        wegman_classic_verify,
        wegman_classic_wipe,
        wegman_classic_stream_start
    );
    stream_calls!(
        wegman_classic_stream_update,
        wegman_classic_stream_finish,
        wegman_classic_stream_verify,
        wegman_classic_stream_wipe
    );
    sender_calls!(
        wegman_classic_sender_init,
        wegman_classic_sender_sign,
        wegman_classic_sender_wipe
    );
    receiver_calls!(
        wegman_classic_receiver_init,
        wegman_classic_receiver_open,
        wegman_classic_receiver_wipe
    );
}
