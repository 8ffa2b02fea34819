//! Many messages at once. A short one mostly waits for its ChaCha20 block, so several blocks are
//! made side by side.

use core::{
    array,
    borrow::Borrow,
    iter::{self, Fuse, Take},
};

use super::Authenticator;
use crate::{
    arch::{BATCH_BLOCKS, Batch, Indexes},
    secret::Secret,
    types::{Error, Tag, bytes},
    words,
};

impl Authenticator {
    /// The [`tag`](Self::tag) of each message, in order. For many short messages, such as the rows
    /// of a table, this is two or three times as fast as a loop on AVX2 or AVX-512.
    ///
    /// It takes up to 16 messages ahead of the tags that it gives, and allocates nothing.
    ///
    /// ```
    /// # use wegman::{Key, Tag, nonce_free::Authenticator};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// let rows = ["alice,10", "bob,7"];
    /// let tags: Vec<Tag> = auth.tag_each(rows).collect();
    /// assert_eq!(tags[1], auth.tag(b"bob,7"));
    /// ```
    pub fn tag_each<I>(&self, messages: I) -> impl Iterator<Item = Tag>
    where
        I: IntoIterator<Item: AsRef<[u8]>>,
    {
        let items = messages.into_iter().map(|message| (message, 0));
        Each::new(self, items, |right, _| Tag::from_integer(right))
    }

    /// The verdict of [`verify`](Self::verify) on each pair of a message and its tag, in order. It
    /// is as fast as [`tag_each`](Self::tag_each), and reads as far ahead.
    ///
    /// ```
    /// # use wegman::{Error, Key, nonce_free::Authenticator};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// let tag = auth.tag(b"alice,10");
    /// let rows = [("alice,10", tag), ("alice,99", tag)];
    /// let verdicts: Vec<_> = auth.verify_each(rows).collect();
    /// assert_eq!(verdicts, [Ok(()), Err(Error::Mismatch)]);
    ///
    /// // Or all or nothing:
    /// assert!(auth.verify_each(rows).collect::<Result<(), _>>().is_err());
    /// ```
    ///
    /// # Security
    ///
    /// Nothing is checked until its verdict is taken from the iterator. And **`zip` silently drops
    /// a message that has no tag**: before zipping two lists, check that their lengths are equal.
    #[must_use = "nothing is checked until its verdict is taken"]
    pub fn verify_each<I, M, T>(&self, pairs: I) -> impl Iterator<Item = Result<(), Error>>
    where
        I: IntoIterator<Item = (M, T)>,
        M: AsRef<[u8]>,
        T: Borrow<Tag>,
    {
        let claimed = |tag: T| u128::from_le_bytes(tag.borrow().to_bytes());
        let items = pairs
            .into_iter()
            .map(move |(message, tag)| (message, claimed(tag)));
        // Not a `bool`: each look at an `Option` of one would be one more branch on the verdict.
        let judge = |right, claimed| u8::from(bytes::equal(right, claimed));
        Each::new(self, items, judge).map(|is_right| bytes::verdict(is_right == 1))
    }

    /// Replaces each hash by its tag.
    #[inline(never)]
    fn tags_side_by_side(&self, hashes: &mut [u128]) {
        let (mut indexes, mut blocks) = (Indexes::new(), Secret::<Batch>::blank());
        for (lane, hash) in (0..BATCH_BLOCKS).zip(&*hashes) {
            indexes.set(lane, *hash);
        }
        (self.keys.hash.backend()).chacha_at(
            &self.keys.mask_key,
            &indexes,
            hashes.len(),
            &mut blocks,
        );
        for (hash, block) in hashes.iter_mut().zip(&*blocks) {
            *hash = words::first_integer(block);
        }
    }
}

/// A message's hash, and the tag that is claimed for it.
type Hashed = [u128; 2];

/// What `judge` makes of the right tag and the claimed one, for each of `items`. Between calls it
/// holds only those results.
struct Each<'a, I, T, J> {
    auth: &'a Authenticator,
    items: Fuse<I>,
    judge: J,
    second: Option<T>,
    batch: Option<Take<array::IntoIter<T, BATCH_BLOCKS>>>,
}

impl<'a, I, M, T, J> Each<'a, I, T, J>
where
    I: Iterator<Item = (M, u128)>,
    M: AsRef<[u8]>,
    T: Copy,
    J: Fn(u128, u128) -> T,
{
    #[inline]
    fn new(auth: &'a Authenticator, items: I, judge: J) -> Self {
        Self {
            auth,
            items: items.fuse(),
            judge,
            second: None,
            batch: None,
        }
    }

    /// Each message is hashed, and dropped, before the next is asked for.
    #[inline(always)]
    fn hash_next(&mut self) -> Option<Hashed> {
        let (message, claimed) = self.items.next()?;
        Some([self.auth.keys.hash.hash_soonest(message.as_ref()), claimed])
    }

    #[inline(always)]
    fn alone(&self, [hash, claimed]: Hashed) -> T {
        (self.judge)(self.auth.tag_of_hash(hash), claimed)
    }

    fn start_batch(&mut self, first: &[Hashed; 3]) -> Option<T> {
        let (mut values, mut claimed) =
            (Secret::<[u128; BATCH_BLOCKS]>::blank(), [0; BATCH_BLOCKS]);
        let hashed = first
            .iter()
            .copied()
            .chain(iter::from_fn(|| self.hash_next()));
        let mut count = 0;
        for ((value, claimed), hashed) in values.iter_mut().zip(&mut claimed).zip(hashed) {
            [*value, *claimed] = hashed;
            count += 1;
        }
        self.auth.tags_side_by_side(&mut values[..count]);
        let mut results = [(self.judge)(values[0], claimed[0]); _];
        for i in 1..count {
            results[i] = (self.judge)(values[i], claimed[i]);
        }
        self.batch.insert(results.into_iter().take(count)).next()
    }
}

impl<I, M, T, J> Iterator for Each<'_, I, T, J>
where
    I: Iterator<Item = (M, u128)>,
    M: AsRef<[u8]>,
    T: Copy,
    J: Fn(u128, u128) -> T,
{
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        if let Some(result) = (self.second.take()).or_else(|| self.batch.as_mut()?.next()) {
            return Some(result);
        }
        // A batch takes as long as two single blocks, so it starts only with a third message.
        let first = self.hash_next()?;
        if const { BATCH_BLOCKS >= 3 }
            && let Some(second) = self.hash_next()
        {
            if let Some(third) = self.hash_next() {
                return self.start_batch(&Secret([first, second, third]));
            }
            self.second = Some(self.alone(second));
        }
        Some(self.alone(first))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let ready = self.second.iter().len() + self.batch.as_ref().map_or(0, Take::len);
        let (least, most) = self.items.size_hint();
        (
            least.saturating_add(ready),
            most.and_then(|most| most.checked_add(ready)),
        )
    }
}
