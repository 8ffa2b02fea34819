//! A vector file, as `vectors/README.md` describes it.

use std::{
    collections::BTreeMap,
    io::{self, Read},
    ops::Deref,
};

use serde::{Deserialize, de::IgnoredAny};

use super::{algorithm::Algorithm, name, redaction, text};

pub(crate) enum Contents {
    Mac(VectorFile),
    /// Vectors of this other subject, in a format of their own.
    Other(&'static str),
}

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
    /// No error quotes what may be a key: the file may be anything.
    pub(crate) fn parse(text: &[u8]) -> Result<Contents, String> {
        let text = text::to_utf8(text);
        if !text.trim_ascii_start().starts_with(b"{") {
            return Err("not a vector file, which is a JSON object".into());
        }
        match serde_json::from_slice(&text) {
            Ok(document) => Self::new(document).map(Contents::Mac),
            Err(error) => other_subject(&text)
                .map(Contents::Other)
                .ok_or_else(|| without_values(&error)),
        }
    }

    fn new(document: Document) -> Result<Self, String> {
        let algorithm = Algorithm::named(document.algorithm.as_bytes())
            .ok_or_else(|| format!("unknown algorithm {}", quote(&document.algorithm)))?;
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

fn other_subject(text: &[u8]) -> Option<&'static str> {
    #[derive(Deserialize)]
    #[expect(dead_code, reason = "only the shape matters")]
    struct Family {
        seed: IgnoredAny,
    }
    #[derive(Deserialize)]
    #[expect(dead_code, reason = "only the shape matters")]
    struct Manifests {
        manifests: IgnoredAny,
        refused: IgnoredAny,
    }
    let families = serde_json::from_slice::<BTreeMap<String, Family>>(text);
    if families.is_ok_and(|families| !families.is_empty()) {
        return Some("the hash families");
    }
    serde_json::from_slice::<Manifests>(text)
        .ok()
        .map(|_| "manifests")
}

/// serde's errors say what was found, if at all, before what was expected.
fn without_values(error: &serde_json::Error) -> String {
    let text = error.to_string();
    match text.rsplit_once(", expected ") {
        Some((_, expected)) => format!("expected {expected}"),
        None => text,
    }
}

/// A field of free text, for a message.
pub(crate) fn quote(field: &str) -> String {
    redaction::redact(&name::escape(field.as_bytes()), |_| true)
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
