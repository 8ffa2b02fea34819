//! The key of a manifest, and the three things that it tags. Their last bytes tell them apart.

use chacha20::{
    ChaCha20,
    cipher::{KeyIvInit, StreamCipher, StreamCipherSeek},
};
use wegman::{
    Key, Tag,
    nonce_free::{Authenticator, Stream},
};
use zeroize::Zeroizing;

use super::{Item, Kind};

pub(crate) struct FolderKey(Authenticator);

impl FolderKey {
    pub(crate) fn new(key: &Key, label: &str) -> Self {
        Self(Authenticator::new(
            &root(key, b"wegman dir key 1").derive_for(label),
        ))
    }

    pub(super) fn check(&self) -> [u8; 4] {
        let [a, b, c, d, ..] = self.0.tag(b"k").to_bytes();
        [a, b, c, d]
    }

    /// A stream for an item's content.
    pub(crate) fn start(&self) -> Stream<&Authenticator> {
        self.0.start()
    }

    /// The tag of the item that has this `content`.
    pub(crate) fn finish(mut content: Stream<&Authenticator>, kind: Kind, name: &[u8]) -> Tag {
        content.update(name);
        content.update(&le64_len(name));
        content.update(&[kind as u8]);
        content.finalize()
    }

    pub(super) fn seal(&self, items: impl Iterator<Item = Item>) -> Tag {
        let mut stream = self.0.start();
        for Item { tag, kind, name } in items {
            stream.update(&tag.to_bytes());
            stream.update(&[kind as u8]);
            stream.update(&le64_len(&name));
            stream.update(&name);
        }
        stream.update(b"s");
        stream.finalize()
    }
}

fn le64_len(name: &[u8]) -> [u8; 8] {
    (name.len() as u64).to_le_bytes()
}

/// `block(key, label)[0..32]`. In RFC 8439's terms, the label is the counter and then the nonce.
fn root(key: &Key, label: &[u8; 16]) -> Key {
    let [a, b, c, d, nonce @ ..] = *label;
    let mut cipher = ChaCha20::new(key.expose_secret().into(), &nonce.into());
    cipher.seek(64 * u64::from(u32::from_le_bytes([a, b, c, d])));
    let mut half = Zeroizing::new([0; Key::LEN]);
    cipher.apply_keystream(&mut *half);
    Key::try_from(&half[..]).expect("it has a key's length")
}
