//! One message on all cores.
//!
//! Every chunk's sums stand alone, so the threads share the first layer out. The second then takes
//! the sums in order on one thread, beside the next round; with at most a thirty-second of the
//! bytes, it keeps up with any one machine's memory. So this needs no arithmetic of its own.

use alloc::vec::Vec;
use core::{convert::Infallible, slice};

use rayon::prelude::*;

use super::Feed;
use crate::{
    hash::{FirstLayer, Sink},
    secret::{Blank, Secret},
};

/// What one task hashes.
pub(super) const SEGMENT_LEN: usize = 2 << 20;
/// Two rounds of sums are in memory at a time: at most 4 MiB.
const SEGMENTS_PER_ROUND: usize = 32;

/// Writes each chunk's sums to the next place.
pub(super) struct Recorder<'a, Sums: Blank>(slice::IterMut<'a, Secret<Sums>>);

impl<Sums: Blank> Sink<Sums> for Recorder<'_, Sums> {
    #[inline(always)]
    fn take_chunk(&mut self, sums: &Sums, _len: usize) {
        **self.0.next().expect("a segment has a place for each chunk") = *sums;
    }
}

impl<F: FirstLayer + Sync, S: Sink<F::Sums> + Send> Feed<'_, F, S> {
    pub(crate) fn update_parallel(&mut self, bytes: &[u8]) {
        let (head, rest) = bytes.split_at(bytes.len().min(self.chunks.len_to_chunk_end()));
        self.update(head);
        let count = segments_to_share(rest.len() as u64);
        let (segments, tail) = rest.split_at(count as usize * SEGMENT_LEN);
        let Ok(()) = self.update_segments::<Infallible>(count, |layer, segment, sink| {
            layer.hash(
                &segments[segment as usize * SEGMENT_LEN..][..SEGMENT_LEN],
                sink,
            );
            Ok(())
        });
        self.update(tail);
    }

    /// Adds `count` segments, the sums of each as `hash` gives them. If there are any, no
    /// chunk may be open.
    pub(super) fn update_segments<E: Send>(
        &mut self,
        count: u64,
        hash: impl Fn(&F, u64, &mut Recorder<'_, F::Sums>) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        if count == 0 {
            return Ok(());
        }
        let chunks_per_segment = const { SEGMENT_LEN / F::CHUNK_LEN };
        let Self {
            layer,
            chunks,
            sink,
        } = self;
        let mut absorb = |round: &[Secret<F::Sums>]| chunks.update_with_sums(round, sink);
        let (mut filling, mut filled) = (Vec::new(), Vec::new());
        for first in (0..count).step_by(SEGMENTS_PER_ROUND) {
            let segments = (count - first).min(SEGMENTS_PER_ROUND as u64) as usize;
            // No round is longer than the one before, so the sums are never moved unwiped.
            filling.resize_with(segments * chunks_per_segment, Secret::blank);
            let fill = || {
                let tasks = filling.par_chunks_mut(chunks_per_segment).with_max_len(1);
                tasks.enumerate().try_for_each(|(i, sums)| {
                    hash(layer, first + i as u64, &mut Recorder(sums.iter_mut()))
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
pub(super) fn segments_to_share(len: u64) -> u64 {
    match len / SEGMENT_LEN as u64 {
        1 => 0,
        count => count,
    }
}
