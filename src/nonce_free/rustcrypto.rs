//! RustCrypto's traits, with the reset that a MAC with a nonce cannot have.

use core::{borrow::Borrow, fmt};

use digest::{
    FixedOutput, FixedOutputReset, KeyInit, Mac, Output, OutputSizeUser, Reset, Update,
    common::{self, KeySizeUser},
    consts::{U16, U32},
};

use super::{Authenticator, Stream, lazy::Lazy};
use crate::{rustcrypto::mac_by_stream, types::Key};

/// Takes the place of `Hmac<Sha256>` in code written for RustCrypto's traits.
///
/// ```
/// use wegman::digest::{KeyInit, Mac};
///
/// type MyMac = wegman::nonce_free::NonceFreeMac; // was Hmac<Sha256>
///
/// let mut mac = MyMac::new_from_slice(&[7; 32])?;
/// mac.update(b"pay 10");
/// let tag = mac.finalize_reset().into_bytes();
///
/// mac.update(b"pay 10");
/// mac.verify_slice(&tag)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Keys have 32 bytes and tags 16. The two truncated checks always fail, since the forger would
/// choose the length: see [`Authenticator::verify_truncated`].
///
/// A new one works as [`tag`](super::tag()) does, and expands its key only for a message of
/// several kilobytes, or when it is reset. So for many messages under one key, keep it and reset
/// it. Clones of one that was never reset each pay the price of a new key.
///
/// [`Stream`] has the same traits, for generic code. Called by name, its own `new`, `finalize`
/// and `verify` would hide theirs.
#[derive(Clone)]
pub struct NonceFreeMac(Lazy);

impl fmt::Debug for NonceFreeMac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NonceFreeMac")
            .field(&format_args!("Stream {{ .. }}"))
            .finish()
    }
}

impl KeySizeUser for Stream<Authenticator> {
    type KeySize = U32;
}

impl KeyInit for Stream<Authenticator> {
    fn new(key: &common::Key<Self>) -> Self {
        Stream::new(Authenticator::new(&Key::from_bytes(key.0)))
    }
}

impl KeySizeUser for NonceFreeMac {
    type KeySize = U32;
}

impl KeyInit for NonceFreeMac {
    #[inline]
    fn new(key: &common::Key<Self>) -> Self {
        Self(Lazy::new(Key::from_bytes(key.0)))
    }
}

/// The traits for a type that is, or has as its `$field`, a `$stream`.
macro_rules! resettable_mac {
    ([$($generics:tt)*] $mac:ty, $stream:ident $(, $field:tt)?) => {
        impl<$($generics)*> OutputSizeUser for $mac {
            type OutputSize = U16;
        }

        impl<$($generics)*> Mac for $mac {
            mac_by_stream!($stream $(, $field)?);
        }

        impl<$($generics)*> Update for $mac {
            fn update(&mut self, bytes: &[u8]) {
                Mac::update(self, bytes);
            }
        }

        impl<$($generics)*> Reset for $mac {
            fn reset(&mut self) {
                self$(.$field)?.restart();
            }
        }

        impl<$($generics)*> FixedOutput for $mac {
            fn finalize_into(mut self, out: &mut Output<Self>) {
                out.0 = self$(.$field)?.right_tag().to_le_bytes();
            }
        }

        impl<$($generics)*> FixedOutputReset for $mac {
            fn finalize_into_reset(&mut self, out: &mut Output<Self>) {
                out.0 = self$(.$field)?.right_tag_and_restart().to_le_bytes();
            }
        }
    };
}

resettable_mac!([A: Borrow<Authenticator>] Stream<A>, Stream);
resettable_mac!([] NonceFreeMac, Lazy, 0);
