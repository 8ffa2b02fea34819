//! RustCrypto's `Mac` for every stream.
//!
//! It is implemented directly: the blanket implementation behind `MacMarker` would accept a tag
//! truncated to one byte.

/// The body of `digest::Mac` for a type that is, or has as its `$field`, a `$stream`.
macro_rules! mac_by_stream {
    ($stream:ident $(, $field:tt)?) => {
        fn update(&mut self, bytes: &[u8]) {
            $stream::update(&mut (*self)$(.$field)?, bytes);
        }

        fn chain_update(mut self, bytes: impl AsRef<[u8]>) -> Self {
            digest::Mac::update(&mut self, bytes.as_ref());
            self
        }

        fn finalize(mut self) -> digest::CtOutput<Self> {
            digest::CtOutput::new($stream::right_tag(&mut self$(.$field)?).to_le_bytes().into())
        }

        fn verify(self, tag: &digest::Output<Self>) -> Result<(), digest::MacError> {
            self.verify_slice(tag)
        }

        fn verify_slice(mut self, tag: &[u8]) -> Result<(), digest::MacError> {
            let claimed = crate::types::Tag::try_from(tag).map_err(|_| digest::MacError)?;
            $stream::confirm(&mut self$(.$field)?, &claimed).map_err(|_| digest::MacError)
        }

        /// Always fails, even on a whole tag: the forger would choose the length.
        fn verify_truncated_left(self, _tag: &[u8]) -> Result<(), digest::MacError> {
            Err(digest::MacError)
        }

        /// Always fails, even on a whole tag: the forger would choose the length.
        fn verify_truncated_right(self, _tag: &[u8]) -> Result<(), digest::MacError> {
            Err(digest::MacError)
        }

        // The bounds of these four never hold for a stream with a nonce, which a reset would reuse.

        fn reset(&mut self)
        where
            Self: digest::Reset,
        {
            digest::Reset::reset(self);
        }

        fn finalize_reset(&mut self) -> digest::CtOutput<Self>
        where
            Self: digest::FixedOutputReset,
        {
            digest::CtOutput::new(digest::FixedOutputReset::finalize_fixed_reset(self))
        }

        fn verify_reset(&mut self, tag: &digest::Output<Self>) -> Result<(), digest::MacError>
        where
            Self: digest::FixedOutputReset,
        {
            self.verify_slice_reset(tag)
        }

        fn verify_slice_reset(&mut self, tag: &[u8]) -> Result<(), digest::MacError>
        where
            Self: digest::FixedOutputReset,
        {
            crate::rustcrypto::confirm(&digest::FixedOutputReset::finalize_fixed_reset(self), tag)
        }
    };
}

/// Implements `Mac` and `KeyIvInit` for the `Stream` in scope, which takes a nonce. `$path` is
/// where the example finds it.
macro_rules! mac_with_nonce {
    ($path:literal) => {
        impl digest::common::KeySizeUser for Stream<Authenticator> {
            type KeySize = digest::consts::U32;
        }

        impl digest::common::IvSizeUser for Stream<Authenticator> {
            type IvSize = digest::consts::U16;
        }

        /// Expands the key for one message. [`Authenticator::start`] gives a `Mac` without that
        /// cost.
        ///
        /// ```
        #[doc = concat!("use ", $path, "::{Authenticator, Stream};")]
        /// use wegman::digest::{Mac, common::KeyIvInit};
        ///
        /// fn tag_of<M: Mac + KeyIvInit>(key: &[u8], iv: &[u8], text: &[u8]) -> Option<Vec<u8>> {
        ///     let mac = M::new_from_slices(key, iv).ok()?;
        ///     Some(mac.chain_update(text).finalize().into_bytes().to_vec())
        /// }
        ///
        /// // The IV is the nonce. A constant one is safe only under a key that tags nothing else.
        /// let tag = tag_of::<Stream<Authenticator>>(&[7; 32], &[1; 16], b"hello");
        /// assert_eq!(tag.map(|tag| tag.len()), Some(16));
        /// ```
        impl digest::common::KeyIvInit for Stream<Authenticator> {
            fn new(key: &digest::common::Key<Self>, iv: &digest::common::Iv<Self>) -> Self {
                let auth = Authenticator::new(&crate::types::Key::from_bytes(key.0));
                Stream::new(auth, &crate::types::Nonce::from_bytes(iv.0))
            }
        }

        impl<A> digest::OutputSizeUser for Stream<A> {
            type OutputSize = digest::consts::U16;
        }

        impl<A: core::borrow::Borrow<Authenticator>> digest::Mac for Stream<A> {
            crate::rustcrypto::mac_by_stream!(Stream);
        }
    };
}

pub(crate) use {mac_by_stream, mac_with_nonce};

use crate::types::Tag;

/// Compares two whole tags in constant time.
pub(crate) fn confirm(right: &[u8], claimed: &[u8]) -> Result<(), digest::MacError> {
    match (Tag::try_from(right), Tag::try_from(claimed)) {
        (Ok(right), Ok(claimed)) if right == claimed => Ok(()),
        _ => Err(digest::MacError),
    }
}
