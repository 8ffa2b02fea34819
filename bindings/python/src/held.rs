//! Secrets on the heap, made there so that no copy is left on the stack.

use std::{borrow::Borrow, ops::Deref, sync::Arc};

/// An expanded key, shared by Python's object and its streams, senders and receivers. An `Arc` of
/// the key itself could only be filled by a move.
#[allow(clippy::redundant_allocation, reason = "see above")]
pub struct Held<A>(Arc<Box<A>>);

impl<A> From<Box<A>> for Held<A> {
    fn from(auth: Box<A>) -> Self {
        Self(Arc::new(auth))
    }
}

impl<A> Clone for Held<A> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<A> Deref for Held<A> {
    type Target = A;

    fn deref(&self) -> &A {
        &self.0
    }
}

impl<A> Borrow<A> for Held<A> {
    fn borrow(&self) -> &A {
        self
    }
}

/// What `make` gives, on the heap. The frames that it was moved through are wiped.
pub fn on_heap<T, E>(make: impl FnOnce() -> Result<T, E>) -> Result<Box<T>, E> {
    wiping_stack(|| make().map(Box::new))
}

/// Does `work`, whose result must be no secret, and wipes what its moves have left on the stack.
pub fn wiping_stack<T>(work: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn apart<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    let result = apart(work);
    zeroize::zeroize_stack::<DEPTH>();
    result
}

/// Enough for a sender or a receiver, which has a kilobyte of pads.
const DEPTH: usize = 8192;
