//! Tags under a key that serves one message.

use super::{Authenticator, authenticator::LABEL};
use crate::{
    arch::{
        Backend, ChaChaKey,
        tuning::{WHOLE_KEY_PAYS_FROM, depth},
        wiping_stack,
    },
    hash::coded::{LongOnce, ShortOnce},
    types::{Error, Key, Tag, bytes},
};

/// The tag that [`Authenticator::tag`] gives, with no key to expand or keep.
///
/// It makes only the key material that `message` needs, and leaves none on the stack. For more
/// than about five messages under one key, keep an [`Authenticator`].
///
/// ```
/// use wegman::{Key, nonce_free};
///
/// # let master = Key::from_bytes([7; 32]);
/// let key = master.derive_for("tenant 42");
/// let tag = nonce_free::tag(&key, b"pay 10");
/// nonce_free::verify(&key, b"pay 10", &tag)?;
/// # Ok::<(), wegman::Error>(())
/// ```
#[must_use]
pub fn tag(key: &Key, message: &[u8]) -> Tag {
    let mut tag = 0;
    with_right_tag(Backend::widest(), key, message, &mut |right| tag = right);
    Tag::from_integer(tag)
}

/// Checks `tag` in constant time, with no key to expand or keep. See [`tag()`].
///
/// # Errors
///
/// [`Error::Mismatch`] unless `tag` is the one for `key` and `message`.
pub fn verify(key: &Key, message: &[u8], tag: &Tag) -> Result<(), Error> {
    let mut is_right = false;
    with_right_tag(Backend::widest(), key, message, &mut |right| {
        is_right = tag.is(right);
    });
    bytes::verdict(is_right)
}

/// For this crate's tests and fuzz targets. No ordinary build has it.
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub fn tag_on_every_backend(key: &Key, message: &[u8]) -> impl Iterator<Item = Tag> {
    Backend::available().map(|backend| {
        let mut tag = 0;
        with_right_tag(backend, key, message, &mut |right| tag = right);
        Tag::from_integer(tag)
    })
}

/// `take` runs before the stack is wiped, so that a failed check leaves no right tag there.
fn with_right_tag(backend: Backend, key: &Key, message: &[u8], take: &mut dyn FnMut(u128)) {
    if message.len() <= ShortOnce::LONGEST {
        wiping_stack::<{ depth::SHORT_ONE_SHOT }, _>(move || {
            take(right_tag(backend, key, |hash_key| {
                ShortOnce::hash_once(backend, hash_key, message)
            }));
        });
    } else if const { WHOLE_KEY_PAYS_FROM == usize::MAX } || message.len() < WHOLE_KEY_PAYS_FROM {
        wiping_stack::<{ depth::LONG_ONE_SHOT }, _>(move || {
            take(right_tag(backend, key, |hash_key| {
                LongOnce::hash_once(backend, hash_key, message)
            }));
        });
    } else {
        wiping_stack::<{ size_of::<Authenticator>() + depth::LONG_ONE_SHOT }, _>(move || {
            let mut auth = Authenticator::BLANK;
            auth.set(backend, key);
            take(auth.right_tag(message));
        });
    }
}

/// The tag of what `hash` gives under the hash key. The caller wipes the stack.
#[inline(always)]
fn right_tag(backend: Backend, key: &Key, hash: impl FnOnce(&ChaChaKey) -> u128) -> u128 {
    let mut block = [0; 16];
    key.block(backend, LABEL, &mut block);
    let halves = block.as_chunks().0;
    let (mask_key, hash_key) = (&halves[0], &halves[1]);
    backend.chacha_integer(mask_key, hash(hash_key))
}
