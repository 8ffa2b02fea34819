//! Arguments that come from a request: tags, tokens and signed messages. Whatever is wrong with one
//! is a `Mismatch`, even its type.

use std::str;

use pyo3::{
    prelude::*,
    types::{PyBytes, PyString},
};
use wegman::Tag;

use crate::{
    buffer::Buffer,
    error::{Mismatch, WRONG_TYPE, raise, wrong_type},
    memory,
};

/// A tag of `N` bytes, as bytes or as hex text. Bytes of another length make a claim that fails
/// like any false one, and so finish a stream.
pub struct ClaimedTag<const N: usize = { Tag::LEN }>(PyResult<[u8; N]>);

impl<const N: usize> FromPyObject<'_, '_> for ClaimedTag<N> {
    type Error = PyErr;

    #[inline]
    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        // The first test is the cheaper, and settles most calls.
        if !object.is_exact_instance_of::<PyBytes>()
            && let Ok(text) = object.cast()
        {
            return Self::from_hex(text);
        }
        let buffer = buffer(object, "a tag must be a bytes-like object or hex text")?;
        let bytes = buffer.bytes();
        Ok(Self(bytes.try_into().map_err(|_| {
            Mismatch::new_err(format!("a tag must have {N} bytes, not {}", bytes.len()))
        })))
    }
}

impl<const N: usize> ClaimedTag<N> {
    fn from_hex(text: Borrowed<'_, '_, PyString>) -> PyResult<Self> {
        let (digits, mut tag) = (memory::utf8(text)?.unwrap_or_default(), [0; N]);
        if digits.len() == 2 * N && base16ct::mixed::decode(digits, &mut tag).is_ok() {
            return Ok(Self(Ok(tag)));
        }
        let reason = format!("a tag as text must be just {} hex digits", 2 * N);
        Err(WRONG_TYPE.error(text.py(), reason))
    }

    pub fn bytes(self) -> PyResult<[u8; N]> {
        self.0
    }
}

impl ClaimedTag {
    pub fn tag(self) -> PyResult<Tag> {
        self.0.map(Tag::from_bytes)
    }
}

/// A token, as text or as its ASCII bytes.
pub enum ClaimedToken<'a, 'py> {
    /// `None` if UTF-8 cannot spell it.
    Text(Option<&'a str>),
    Bytes(Buffer<'a, 'py>),
}

impl<'a, 'py> FromPyObject<'a, 'py> for ClaimedToken<'a, 'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        match object.cast() {
            Ok(text) => memory::utf8(text).map(Self::Text),
            Err(_) => {
                buffer(object, "a token must be text or a bytes-like object").map(Self::Bytes)
            }
        }
    }
}

impl ClaimedToken<'_, '_> {
    pub fn text(&self) -> PyResult<&str> {
        let text = match self {
            Self::Text(text) => *text,
            Self::Bytes(buffer) => str::from_utf8(buffer.bytes()).ok(),
        };
        text.ok_or_else(|| raise(wegman::Error::MalformedToken))
    }
}

/// A signed message or a packet.
pub struct Signed<'a, 'py>(pub Buffer<'a, 'py>);

impl<'a, 'py> FromPyObject<'a, 'py> for Signed<'a, 'py> {
    type Error = PyErr;

    #[inline]
    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        buffer(object, "a signed message must be a bytes-like object").map(Self)
    }
}

/// `object`'s buffer. If it has none, the error states `rule`.
#[inline]
pub fn buffer<'a, 'py>(object: Borrowed<'a, 'py, PyAny>, rule: &str) -> PyResult<Buffer<'a, 'py>> {
    object.extract().map_err(|error| {
        if Buffer::is_offered_by(&object) {
            error
        } else {
            WRONG_TYPE.error(object.py(), wrong_type(rule, &object))
        }
    })
}
