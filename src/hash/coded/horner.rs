//! The running value over a message's chunks.

use super::{nh::Sums, polynomial::Polynomial};
use crate::{arch::opaque, hash::Sink, secret::Secret};

/// How many chunks wait. A small target has no memory to spare, and no vectors to keep busy.
const DELAY: usize = cfg!(target_pointer_width = "64") as usize;

/// Takes each chunk's sums one chunk late. By then they are ready, and the scalar work on them
/// runs beside the vector work instead of queueing in front of it.
#[derive(Clone)]
pub(super) struct Running {
    /// h·r², without the chunk that waits.
    value: Secret<u128>,
    waiting: Secret<[Sums; DELAY]>,
    has_waiting: bool,
}

impl Running {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            value: Secret::blank(),
            waiting: Secret::blank(),
            has_waiting: false,
        }
    }

    /// h·r² over every chunk so far.
    #[inline(always)]
    pub(super) fn settle(&mut self, polynomial: &Polynomial) -> u128 {
        if core::mem::take(&mut self.has_waiting)
            && let Some(sums) = self.waiting.first()
        {
            *self.value = polynomial.next_value(*self.value, opaque::reference(sums));
        }
        *self.value
    }
}

/// A running value with its key.
pub(crate) struct Horner<'a>(pub(super) &'a Polynomial, pub(super) &'a mut Running);

impl Sink<Sums> for Horner<'_> {
    #[inline(always)]
    fn take_chunk(&mut self, sums: &Sums, _len: usize) {
        let Self(polynomial, running) = self;
        let value = running.settle(polynomial);
        match running.waiting.first_mut() {
            Some(waiting) => (*waiting, running.has_waiting) = (*sums, true),
            None => *running.value = polynomial.next_value(value, sums),
        }
    }
}
