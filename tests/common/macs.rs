//! The three MACs under one set of names, so that a test is written once for all that it fits.

/// Puts the items in a module for each MAC that is named, where they see that MAC's names.
#[allow(unused_macros, reason = "not every test binary uses it")]
macro_rules! for_macs {
    ([], $($item:item),+ $(,)?) => {};
    ([$mac:ident $(, $others:ident)*], $($item:item),+ $(,)?) => {
        mod $mac {
            use super::*;
            use crate::common::macs::$mac::*;
            $($item)*
        }
        for_macs!([$($others),*], $($item),+);
    };
}

#[allow(unused_imports, reason = "as above")]
pub(crate) use for_macs;

macro_rules! mac {
    ($mac:ident, [$($path:tt)+], $reference:expr, $reference_tag:expr $(, $nonce:ident)?) => {
        /// A MAC with no nonce ignores the one that these calls take.
        #[allow(unused_imports, unused_variables, reason = "not every MAC or test needs them")]
        pub mod $mac {
            use std::borrow::Borrow;

            pub use $($path)+::{self as api, Authenticator, Stream};
            use wegman::{Error, Key, Tag};

            use crate::common::{self, reference::*};

            pub fn authenticator() -> Authenticator {
                Authenticator::new(&Key::from_bytes(common::KEY))
            }

            /// The right tag for a nonce and a message.
            pub fn oracle(key: &[u8]) -> impl Fn(u128, &[u8]) -> Tag + use<> {
                let reference = $reference(key);
                move |nonce, message| Tag::from_bytes($reference_tag(&reference, nonce, message))
            }

            pub fn tag(auth: &Authenticator, nonce: u128, message: &[u8]) -> Tag {
                auth.tag($(&common::$nonce(nonce),)? message)
            }

            pub fn verify(
                auth: &Authenticator,
                nonce: u128,
                message: &[u8],
                tag: &Tag,
            ) -> Result<(), Error> {
                auth.verify($(&common::$nonce(nonce),)? message, tag)
            }

            pub fn start(auth: &Authenticator, nonce: u128) -> Stream<&Authenticator> {
                auth.start($(&common::$nonce(nonce))?)
            }

            pub fn new_stream<A: Borrow<Authenticator>>(auth: A, nonce: u128) -> Stream<A> {
                Stream::new(auth $(, &common::$nonce(nonce))?)
            }
        }
    };
}

mac!(classic, [wegman], Reference::new, Reference::tag, nonce);
mac!(
    coded,
    [wegman::coded],
    |key| Coded::new(key, CODED_LABEL),
    Coded::coded_tag,
    nonce
);
mac!(
    nonce_free,
    [wegman::nonce_free],
    |key| Coded::new(key, NONCE_FREE_LABEL),
    |reference, _, message| Coded::nonce_free_tag(reference, message)
);
