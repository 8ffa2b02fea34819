//! A key file: hex digits on one line, after the MAC's name and a space unless it is a wegman key.

use zeroize::Zeroizing;

use super::{
    algorithm::Algorithm,
    list, manifest,
    text::{BLANKS, Lines},
};

/// The most bytes that a key file may have.
pub(crate) const LIMIT: usize = 4 << 10;

pub(crate) struct KeyFile {
    pub(crate) algorithm: Algorithm,
    /// Of the algorithm's length.
    pub(crate) key: Zeroizing<Vec<u8>>,
}

impl KeyFile {
    /// No error quotes the text, and each says what a key looks like: the file may be anything.
    pub(crate) fn parse(text: &[u8]) -> Result<Self, String> {
        Self::parse_lines(text).map_err(|cause| {
            // The causes that are about the digits say enough.
            if cause.contains("hex digit") {
                cause
            } else {
                format!("{cause}; expected 64 hex digits on a line of their own")
            }
        })
    }

    fn parse_lines(text: &[u8]) -> Result<Self, String> {
        if text.len() > LIMIT {
            return Err("the file is over 4 KiB".into());
        }
        let mut lines = Lines::new(text);
        let key = lines
            .parse_next(parse_line)
            .ok_or("the file holds no key")?;
        let surplus = lines
            .parse_next(|_| Err("a key file holds one key, and only comments beside it".into()));
        key.and_then(|key| surplus.unwrap_or(Ok(key)))
            .map_err(|problem| problem.to_string())
    }

    pub(crate) fn to_text(&self) -> Zeroizing<Vec<u8>> {
        let mut text = Zeroizing::new(Vec::with_capacity(LIMIT));
        if self.algorithm != Algorithm::Wegman {
            text.extend(format!("{} ", self.algorithm).bytes());
        }
        text.extend(Zeroizing::new(base16ct::lower::encode_string(&self.key)).bytes());
        text.push(b'\n');
        text
    }
}

fn parse_line(line: &str) -> Result<KeyFile, String> {
    let (algorithm, digits) = match line.split_once(BLANKS) {
        None => (Algorithm::Wegman, line),
        Some(_) if list::Entry::parse(line).is_ok() || line.starts_with(manifest::MAGIC) => {
            return Err("this is a list or a manifest, and not a key".into());
        }
        Some((name, digits)) => {
            let named = Algorithm::named(name.as_bytes())
                .filter(|named| named.key_kind() != Algorithm::Wegman);
            let algorithm = named.ok_or(
                "expected 64 hex digits and nothing after them; only umac-32, umac-64, umac-96, \
                 umac-128 or poly1305-aes may come before a blank",
            )?;
            (algorithm, digits.trim_start_matches(BLANKS))
        }
    };
    let (expected, found) = (2 * algorithm.key_len(), digits.chars().count());
    if found != expected {
        return Err(format!(
            "a {algorithm} key must be {expected} hex digits, not {found} characters"
        ));
    }
    let mut key = Zeroizing::new(vec![0; algorithm.key_len()]);
    base16ct::mixed::decode(digits, &mut key)
        .map_err(|_| "the key has a character that is not a hex digit")?;
    Ok(KeyFile { algorithm, key })
}
