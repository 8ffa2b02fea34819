//! A vector file, as `vectors/README.md` describes it.

use std::{
    io::{self, Read},
    ops::Deref,
};

use serde::Deserialize;

use super::{algorithm::Algorithm, name};

pub(crate) struct VectorFile {
    pub(crate) algorithm: Algorithm,
    pub(crate) cases: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Document {
    algorithm: String,
    test_groups: Vec<Group>,
}

#[derive(Deserialize)]
struct Group {
    tests: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Case {
    pub(crate) tc_id: u64,
    #[serde(default)]
    pub(crate) comment: String,
    pub(crate) key: Hex,
    iv: Option<Hex>,
    pub(crate) tag: Hex,
    pub(crate) result: Expectation,
    msg: Option<Hex>,
    #[serde(default)]
    msg_pattern: Hex,
    msg_length: Option<u64>,
    #[serde(default)]
    msg_suffix: Hex,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Expectation {
    Valid,
    Invalid,
    Acceptable,
}

#[derive(Default, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Hex(Vec<u8>);

impl TryFrom<String> for Hex {
    type Error = &'static str;

    fn try_from(digits: String) -> Result<Self, Self::Error> {
        base16ct::mixed::decode_vec(digits)
            .map(Self)
            .map_err(|_| "expected pairs of hex digits")
    }
}

impl Deref for Hex {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl VectorFile {
    pub(crate) fn parse(text: &[u8]) -> Result<Self, String> {
        let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
        let document: Document = serde_json::from_slice(text)
            .map_err(|error| name::escape(error.to_string().as_bytes()))?;
        let named = document.algorithm.as_bytes();
        let algorithm = Algorithm::named(named)
            .ok_or_else(|| format!("unknown algorithm {}", name::escape(named)))?;
        let cases: Vec<Case> = document
            .test_groups
            .into_iter()
            .flat_map(|group| group.tests)
            .collect();
        if cases.is_empty() {
            return Err("the file has no tests".into());
        }
        let needs_iv = algorithm.nonce_lens().is_some();
        if let Some(case) = cases.iter().find(|case| needs_iv && case.iv.is_none()) {
            return Err(format!("test {} has no iv", case.tc_id));
        }
        match cases.iter().find(|case| !case.has_one_message()) {
            Some(case) => Err(format!(
                "test {} must have either msg, or msgPattern and msgLength",
                case.tc_id
            )),
            None => Ok(Self { algorithm, cases }),
        }
    }
}

impl Case {
    pub(crate) fn nonce(&self) -> &[u8] {
        self.iv.as_deref().unwrap_or_default()
    }

    fn has_one_message(&self) -> bool {
        match (&self.msg, self.msg_length) {
            (Some(_), None) => self.msg_pattern.is_empty() && self.msg_suffix.is_empty(),
            (None, Some(_)) => !self.msg_pattern.is_empty(),
            _ => false,
        }
    }

    /// What follows the repeated part: all of a message that is written out.
    fn ending(&self) -> &[u8] {
        self.msg.as_ref().unwrap_or(&self.msg_suffix)
    }

    pub(crate) fn message_len(&self) -> u64 {
        self.msg_length
            .unwrap_or(0)
            .saturating_add(self.ending().len() as u64)
    }

    pub(crate) fn message(&self) -> impl Read {
        let copies = (8 << 10) / self.msg_pattern.len().max(1) + 1;
        let repeated = Cycle(io::Cursor::new(self.msg_pattern.repeat(copies)));
        repeated
            .take(self.msg_length.unwrap_or(0))
            .chain(self.ending())
    }
}

/// Its bytes over and over.
struct Cycle(io::Cursor<Vec<u8>>);

impl Read for Cycle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.position() == self.0.get_ref().len() as u64 {
            self.0.set_position(0);
        }
        self.0.read(buffer)
    }
}
