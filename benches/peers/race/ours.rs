//! The ways to call wegman's three MACs.

use std::{hint::black_box, time::Instant};

use wegman::{Key, Nonce, Tag};

use crate::{peers::KEY, race::Runner};

const FIRST: Nonce = Nonce::from_parts(1, 0);
const PIECE_LEN: usize = 4096;
const HEADER_LEN: usize = 12;

pub fn key() -> Key {
    Key::from_bytes(black_box(KEY))
}

macro_rules! mac_with_nonce {
    ($name:ident, $($path:ident)::+) => {
        pub mod $name {
            use $($path)::+::{Authenticator, Receiver, Sender};

            use super::*;

            pub fn set_up() -> Runner<'static> {
                let name = concat!(stringify!($name), ", Authenticator::new and its drop");
                Runner::new(name, |_| Authenticator::new(&key()))
            }

            fn auth() -> &'static Authenticator {
                Box::leak(Box::new(Authenticator::new(&key())))
            }

            pub fn sender() -> Runner<'static> {
                let mut sender = Sender::starting_at(auth(), FIRST);
                let name = concat!(stringify!($name), ", Sender::tag");
                Runner::new(name, move |message| sender.tag(message))
            }

            pub fn parts() -> Runner<'static> {
                let mut sender = Sender::starting_at(auth(), FIRST);
                Runner::new(concat!(stringify!($name), ", Sender::tag_parts"), move |message| {
                    let (header, payload) = message.split_at(HEADER_LEN);
                    sender.tag_parts(&[header, payload])
                })
            }

            /// Genuine messages, in order.
            pub fn receiver() -> Runner<'static> {
                let mut sender = Sender::starting_at(auth(), FIRST);
                let mut receiver = Receiver::starting_at(auth(), FIRST);
                let name = concat!(stringify!($name), ", Receiver::verify");
                Runner::timing_itself(name, move |messages| {
                    let tags: Vec<_> = messages.iter().map(|message| sender.tag(message)).collect();
                    let start = Instant::now();
                    for (message, (nonce, tag)) in messages.iter().zip(&tags) {
                        assert!(receiver.verify(nonce, message, tag).is_ok());
                    }
                    start.elapsed()
                })
            }

            pub fn tag() -> Runner<'static> {
                let (auth, mut nonce) = (auth(), unrelated_nonces());
                let name = concat!(stringify!($name), ", Authenticator::tag");
                Runner::new(name, move |message| auth.tag(&nonce(), message))
            }

            pub fn stream() -> Runner<'static> {
                let (auth, mut nonce) = (auth(), unrelated_nonces());
                Runner::new(concat!(stringify!($name), ", Stream"), move |message| {
                    let mut stream = auth.start(&nonce());
                    message.chunks(PIECE_LEN).for_each(|piece| stream.update(piece));
                    stream.finalize()
                })
            }
        }
    };
}

mac_with_nonce!(classic, wegman);
mac_with_nonce!(coded, wegman::coded);

/// It draws a nonce from the system.
pub fn classic_sign() -> Runner<'static> {
    let auth = wegman::Authenticator::new(&key());
    Runner::new("classic, sign", move |message| auth.sign(message))
}

pub mod nonce_free {
    use wegman::nonce_free::Authenticator;

    use super::*;

    pub fn set_up() -> Runner<'static> {
        Runner::new("nonce_free, Authenticator::new and its drop", |_| {
            Authenticator::new(&key())
        })
    }

    pub fn tag() -> Runner<'static> {
        let auth = Authenticator::new(&key());
        Runner::new("nonce_free, tag", move |message| auth.tag(message))
    }

    /// The tag is wrong, which costs the same as a right one.
    pub fn verify() -> Runner<'static> {
        let (auth, tag) = (Authenticator::new(&key()), Tag::from_bytes([0; 16]));
        Runner::new("nonce_free, verify", move |message| {
            auth.verify(message, black_box(&tag)).is_ok()
        })
    }

    pub fn sign() -> Runner<'static> {
        let auth = Authenticator::new(&key());
        Runner::new("nonce_free, sign", move |message| auth.sign(message))
    }

    pub fn stream() -> Runner<'static> {
        let auth = Authenticator::new(&key());
        Runner::new("nonce_free, Stream", move |message| {
            let mut stream = auth.start();
            message
                .chunks(PIECE_LEN)
                .for_each(|piece| stream.update(piece));
            stream.finalize()
        })
    }
}

fn unrelated_nonces() -> impl FnMut() -> Nonce {
    let mut value = 0u128;
    move || {
        value = value.wrapping_add(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
        Nonce::from_bytes(value.to_le_bytes())
    }
}
