use crate::{
    arch::{Backend, Scrubbed},
    hash::coded::CodedHash,
    packets::PadKey,
    types::{Key, Tag},
};

const LABEL: &[u8; 16] = b"wegman cod key 1";

/// A pad is as long as a tag.
pub(super) const PAD_WORDS: usize = Tag::LEN / 4;

/// The coded MAC, the fastest, which needs a unique nonce for each message: where you have none,
/// choose [`nonce_free::Authenticator`](crate::nonce_free::Authenticator).
///
/// It is an expanded key, ready to tag and verify any number of messages from any number of
/// threads. It is wiped on drop, and `Debug` shows nothing of it. For short messages under
/// consecutive nonces, a [`Sender`](super::Sender) is several times as fast.
///
/// ```
/// use wegman::{Error, Key, Nonce, coded::Authenticator};
///
/// # let key = Key::from_bytes([7; 32]);
/// let auth = Authenticator::new(&key);
/// # let mut rng = rand::rng();
/// let nonce = Nonce::random_from_rng(&mut rng); // a new one for each message, sent with it
/// let tag = auth.tag(&nonce, b"pay 10");
///
/// assert_eq!(auth.verify(&nonce, b"pay 10", &tag), Ok(()));
/// assert_eq!(auth.verify(&nonce, b"pay 99", &tag), Err(Error::Mismatch));
/// ```
#[derive(Clone)]
pub struct Authenticator {
    pub(super) keys: Scrubbed<Schedule>,
}

#[derive(Clone)]
pub(super) struct Schedule {
    pub(super) hash: CodedHash,
    pub(super) pad_key: PadKey<PAD_WORDS>,
}

impl Schedule {
    const BLANK: Self = Self {
        hash: CodedHash::BLANK,
        pad_key: PadKey::BLANK,
    };

    fn set(&mut self, backend: Backend, key: &Key) {
        self.pad_key = PadKey::new(backend, self.hash.keys(backend, key, LABEL));
    }
}

crate::set_up::constructors!("wegman::coded");
