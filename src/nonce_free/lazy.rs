//! A stream that expands its key only once that will pay.

use super::{Authenticator, Stream, once};
use crate::{
    arch::{Backend, Waiting},
    types::{Error, Key, Tag},
};

/// The message waits in the room that the expanded key will take.
const WAITING_LEN: usize = size_of::<Authenticator>();

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no allocator")]
pub(super) enum Lazy {
    Unexpanded(Key, Waiting<WAITING_LEN>),
    Expanded(Stream<Authenticator>),
}

impl Lazy {
    #[inline]
    pub(super) fn new(key: Key) -> Self {
        Self::Unexpanded(key, Waiting::new())
    }

    #[inline]
    pub(super) fn update(&mut self, bytes: &[u8]) {
        if let Self::Unexpanded(_, message) = self
            && message.try_extend(bytes)
        {
            return;
        }
        self.expanded().update(bytes);
    }

    /// Nothing but [`restart`](Self::restart) may follow this or `confirm`.
    #[inline]
    pub(super) fn right_tag(&mut self) -> u128 {
        match self {
            Self::Unexpanded(key, message) => {
                u128::from_le_bytes(once::tag(key, message.bytes()).to_bytes())
            }
            Self::Expanded(stream) => stream.right_tag(),
        }
    }

    #[inline]
    pub(super) fn confirm(&mut self, tag: &Tag) -> Result<(), Error> {
        match self {
            Self::Unexpanded(key, message) => once::verify(key, message.bytes(), tag),
            Self::Expanded(stream) => stream.confirm(tag),
        }
    }

    #[inline]
    pub(super) fn restart(&mut self) {
        self.expanded().restart();
    }

    #[inline]
    pub(super) fn right_tag_and_restart(&mut self) -> u128 {
        self.expanded().right_tag_and_restart()
    }

    #[inline]
    fn expanded(&mut self) -> &mut Stream<Authenticator> {
        match self {
            Self::Expanded(stream) => stream,
            Self::Unexpanded(..) => self.expand(),
        }
    }

    #[inline(never)]
    fn expand(&mut self) -> &mut Stream<Authenticator> {
        if let Self::Unexpanded(key, message) = self {
            let (key, message) = (key.clone(), message.clone());
            *self = const { Self::Expanded(Stream::BLANK) };
            let stream = self.expanded();
            stream.auth.set(Backend::widest(), &key);
            stream.update(message.bytes());
        }
        self.expanded()
    }
}
