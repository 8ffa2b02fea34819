//! Tags over a list of values, which also cover where each one ends.

use super::Authenticator;
use crate::{
    arch::{Waiting, tuning::RAM_TO_SPARE},
    hash::coded::CodedStream,
    types::{Error, Tag},
};

/// Up to this length, joining a frame costs less than a stream does.
const JOINED_LEN: usize = if RAM_TO_SPARE { 2048 } else { 0 };

impl Authenticator {
    /// The tag of a list of `fields`. It covers their number, their order and where each one ends,
    /// so that no two lists share a tag as joined messages would.
    ///
    /// ```
    /// # use wegman::{Key, nonce_free::Authenticator};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// let tag = auth.tag_fields(&[b"ab", b"c"]);
    /// assert!(auth.verify_fields(&[b"ab", b"c"], &tag).is_ok());
    /// assert!(auth.verify_fields(&[b"a", b"bc"], &tag).is_err());
    /// ```
    ///
    /// One key may make both these tags and plain ones. Neither kind verifies as the other.
    #[must_use]
    pub fn tag_fields(&self, fields: &[&[u8]]) -> Tag {
        Tag::from_integer(self.right_tag_of_fields(&[], fields))
    }

    /// Checks a tag from [`tag_fields`](Self::tag_fields) in constant time.
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] unless `tag` is the one for this key and these `fields`.
    pub fn verify_fields(&self, fields: &[&[u8]], tag: &Tag) -> Result<(), Error> {
        tag.confirm(self.right_tag_of_fields(&[], fields))
    }

    /// The specification's `fields`, over those in `first` and then those in `rest`.
    pub(crate) fn right_tag_of_fields(&self, first: &[&[u8]], rest: &[&[u8]]) -> u128 {
        let (hash, fields) = (&self.keys.hash, || first.iter().chain(rest));
        let le64 = |field: &[u8]| (field.len() as u64).to_le_bytes();
        let mut frame = Waiting::<JOINED_LEN>::new();
        let fits = fields().all(|field| frame.try_extend(field) && frame.try_extend(&le64(field)));
        let index = if fits {
            hash.hash_soonest(frame.bytes())
        } else {
            let mut stream = CodedStream::new();
            for field in fields() {
                stream.update(hash, field);
                stream.update(hash, &le64(field));
            }
            stream.finish(hash)
        };
        (hash.backend()).chacha_quarter::<1>(&self.keys.mask_key, index)
    }
}
