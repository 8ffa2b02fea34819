//! The files in `vectors/` as constants, and running them.

#![no_std]

use wegman::{Key, Nonce, Tag, poly1305_aes::Poly1305Aes, umac::Umac};

pub static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// The message is `pattern` over and over to `repeated_len` bytes, and then `ending`.
pub struct Case {
    pub file: &'static str,
    pub id: u32,
    pub repeated_len: usize,
    valid: bool,
    /// Whether each way of checking the tag accepts it, or `None` if an input is refused.
    verify: fn(&Case) -> Option<[bool; 2]>,
    key: &'static [u8],
    nonce: &'static [u8],
    tag: &'static [u8],
    pattern: &'static [u8],
    ending: &'static [u8],
}

impl Case {
    pub fn passes(&self) -> bool {
        (self.verify)(self).unwrap_or([false; 2]) == [self.valid; 2]
    }

    fn feed(&self, mut update: impl FnMut(&[u8])) {
        let mut left = self.repeated_len;
        while left > 0 {
            let len = left.min(self.pattern.len());
            update(&self.pattern[..len]);
            left -= len;
        }
        self.ending.chunks(100).for_each(update);
    }

    /// The stream's verdict, and that of the calls in `one_shot` where the message is in memory.
    fn verdicts<const N: usize>(
        &self,
        streamed: bool,
        one_shot: impl FnOnce(&[u8]) -> [bool; N],
    ) -> Option<[bool; 2]> {
        if self.repeated_len > 0 {
            return Some([streamed; 2]);
        }
        // Whichever way the case should go, one call that disagrees fails it.
        let dissent = one_shot(self.ending).contains(&!self.valid);
        Some([streamed, self.valid != dissent])
    }
}

/// Defines `$name` for the MAC in `$module`.
macro_rules! mac_with_nonce {
    ($name:ident, $($module:ident)::+) => {
        fn $name(case: &Case) -> Option<[bool; 2]> {
            use $($module)::+::{Authenticator, Receiver, Sender};

            let auth = Authenticator::new(&Key::try_from(case.key).ok()?);
            let nonce = Nonce::try_from(case.nonce).ok()?;
            let tag = Tag::try_from(case.tag).ok()?;
            let mut stream = auth.start(&nonce);
            case.feed(|piece| stream.update(piece));
            case.verdicts(stream.verify(&tag).is_ok(), |message| {
                [
                    auth.tag(&nonce, message) == tag,
                    auth.verify(&nonce, message, &tag).is_ok(),
                    Sender::starting_at(&auth, nonce).tag(message) == (nonce, tag),
                    Receiver::starting_at(&auth, nonce)
                        .verify(&nonce, message, &tag)
                        .is_ok(),
                ]
            })
        }
    };
}

mac_with_nonce!(classic, wegman);
mac_with_nonce!(coded, wegman::coded);

fn nonce_free(case: &Case) -> Option<[bool; 2]> {
    let key = Key::try_from(case.key).ok()?;
    let auth = wegman::nonce_free::Authenticator::new(&key);
    let tag = Tag::try_from(case.tag).ok()?;
    let mut stream = auth.start();
    case.feed(|piece| stream.update(piece));
    case.verdicts(stream.verify(&tag).is_ok(), |message| {
        [
            auth.tag(message) == tag,
            auth.verify(message, &tag).is_ok(),
            auth.verify_truncated(message, &tag.to_bytes()).is_ok(),
            // Three, so that vectors make their blocks side by side.
            auth.verify_each([(message, tag); 3]).eq([Ok(()); 3]),
            wegman::nonce_free::tag(&key, message) == tag,
            wegman::nonce_free::verify(&key, message, &tag).is_ok(),
        ]
    })
}

fn umac<const N: usize, const WORDS: usize>(case: &Case) -> Option<[bool; 2]> {
    let (umac, tag) = (
        Umac::<N, WORDS>::new(case.key.try_into().ok()?),
        case.tag.try_into().ok()?,
    );
    let mut stream = umac.start(case.nonce).ok()?;
    case.feed(|piece| stream.update(piece));
    case.verdicts(stream.finalize() == tag, |message| {
        [umac.verify(case.nonce, message, &tag).is_ok()]
    })
}

fn poly1305_aes(case: &Case) -> Option<[bool; 2]> {
    let mac = Poly1305Aes::new(case.key.try_into().ok()?);
    let (nonce, tag) = (case.nonce.try_into().ok()?, Tag::try_from(case.tag).ok()?);
    let mut stream = mac.start(nonce);
    case.feed(|piece| stream.update(piece));
    case.verdicts(stream.finalize() == tag, |message| {
        [mac.verify(nonce, message, &tag).is_ok()]
    })
}
