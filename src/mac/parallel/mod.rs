//! One message on all cores.
//!
//! Every chunk's NH stands alone, so the threads share that out. Poly1305 then takes the sums in
//! order on one thread, beside the next round's NH; with a thirty-second of the bytes, it keeps up
//! with any one machine's memory. So this needs no arithmetic of its own.

#[cfg(any(unix, windows))]
mod file;

use alloc::vec::Vec;
use core::{borrow::Borrow, convert::Infallible, slice};

use rayon::prelude::*;

use super::{Authenticator, Stream};
use crate::{
    arch::CHUNK_LEN,
    hash::nh::{AdiantumNh, Sink},
    secret::Secret,
};

/// What one task hashes.
const SEGMENT_LEN: usize = 2 << 20;
/// Two rounds of sums are in memory at a time: 4 MiB.
const SEGMENTS_PER_ROUND: usize = 32;

type SegmentSums = Secret<[[u64; 4]; SEGMENT_LEN / CHUNK_LEN]>;

/// Writes each chunk's sums to the next place.
struct Recorder<'a>(slice::IterMut<'a, [u64; 4]>);

impl Sink<4> for Recorder<'_> {
    #[inline(always)]
    fn take_chunk(&mut self, sums: [u64; 4], _len: usize) {
        *self.0.next().expect("a segment has a place for each chunk") = sums;
    }
}

impl<A: Borrow<Authenticator>> Stream<A> {
    /// [`update`](Self::update) on all the threads of rayon's current pool, with the same tag.
    /// Less than a few megabytes stays on this thread.
    ///
    /// ```
    /// # use wegman::{Authenticator, Key, Nonce};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// # let nonce = Nonce::from_parts(0, 1);
    /// let image = vec![0; 10 << 20];
    /// let mut stream = auth.start(&nonce);
    /// stream.update_parallel(&image);
    /// auth.verify(&nonce, &image, &stream.finalize())?;
    /// # Ok::<(), wegman::Error>(())
    /// ```
    pub fn update_parallel(&mut self, bytes: &[u8]) {
        let (head, rest) = bytes.split_at(bytes.len().min(self.chunks.len_to_chunk_end()));
        self.update(head);
        let count = segments_to_share(rest.len() as u64);
        let (segments, tail) = rest.split_at(count as usize * SEGMENT_LEN);
        let Ok(()) = self.update_segments::<Infallible>(count, |nh, segment, sink| {
            nh.hash(
                &segments[segment as usize * SEGMENT_LEN..][..SEGMENT_LEN],
                sink,
            );
            Ok(())
        });
        self.update(tail);
    }

    /// Adds `count` segments, the sums of each as `hash` gives them.
    fn update_segments<E: Send>(
        &mut self,
        count: u64,
        hash: impl Fn(&AdiantumNh, u64, &mut Recorder<'_>) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        let Self { auth, chunks, poly } = self;
        let nh = &(*auth).borrow().keys.nh;
        let mut absorb = |round: &[SegmentSums]| {
            round
                .iter()
                .for_each(|sums| chunks.update_with_sums(&**sums, poly));
        };
        let (mut filling, mut filled) = (Vec::new(), Vec::new());
        for first in (0..count).step_by(SEGMENTS_PER_ROUND) {
            // No round is longer than the one before, so the sums are never moved unwiped.
            filling.resize_with(
                (count - first).min(SEGMENTS_PER_ROUND as u64) as usize,
                SegmentSums::blank,
            );
            let fill = || {
                let tasks = filling.par_iter_mut().with_max_len(1).enumerate();
                tasks.try_for_each(|(i, sums)| {
                    hash(nh, first + i as u64, &mut Recorder(sums.iter_mut()))
                })
            };
            rayon::join(|| absorb(&filled), fill).1?;
            core::mem::swap(&mut filling, &mut filled);
        }
        absorb(&filled);
        Ok(())
    }
}

/// The number of whole segments in `len` bytes, or none if there is not enough for two threads.
fn segments_to_share(len: u64) -> u64 {
    match len / SEGMENT_LEN as u64 {
        1 => 0,
        count => count,
    }
}
