//! Many messages at once. Each is hashed before the next is asked for, so a generator may reuse
//! its buffer.

use std::iter;

use pyo3::prelude::*;
use wegman::{Tag, nonce_free::Authenticator};

use crate::{buffer::Buffer, error::Mismatch};

pub fn tags(auth: &Authenticator, messages: &Bound<PyAny>) -> PyResult<Vec<[u8; Tag::LEN]>> {
    let mut tags = Vec::new();
    in_runs(
        messages
            .try_iter()?
            .map(|message| Ok((Buffer::owning(message?)?, ()))),
        &mut tags,
        |run, tags| tags.extend(auth.tag_each(run.map(|item| item.0)).map(Tag::to_bytes)),
        |message, ()| auth.tag(message).to_bytes(),
    )?;
    Ok(tags)
}

pub fn verify(auth: &Authenticator, pairs: &Bound<PyAny>) -> PyResult<()> {
    let (mut verdicts, mut malformed) = (Vec::new(), Vec::new());
    let items = pairs.try_iter()?.enumerate().map(|(index, pair)| {
        let [message, tag]: [Bound<PyAny>; 2] = pair?.extract()?;
        let tag = Tag::try_from(tag.extract::<Buffer>()?.bytes()).unwrap_or_else(|_| {
            malformed.push(index);
            Tag::from_bytes([0; Tag::LEN])
        });
        Ok((Buffer::owning(message)?, tag))
    });
    in_runs(
        items,
        &mut verdicts,
        |run, verdicts| verdicts.extend(auth.verify_each(run).map(|verdict| verdict.is_ok())),
        |message, tag| auth.verify(message, &tag).is_ok(),
    )?;
    malformed.into_iter().for_each(|i| verdicts[i] = false);

    let indices = Vec::from_iter((0..verdicts.len()).filter(|&i| !verdicts[i]));
    let Some(first) = indices.first() else {
        return Ok(());
    };
    let (failed, all) = (indices.len(), verdicts.len());
    let error = Mismatch::new_err(format!(
        "{failed} of {all} tags do not match their messages, the first at index {first}"
    ));
    error.value(pairs.py()).setattr("indices", indices)?;
    Err(error)
}

/// Gives `short` each run of short messages, and `long` each of the others without the GIL.
fn in_runs<'py, T: Send, R: Send>(
    mut items: impl Iterator<Item = PyResult<(Buffer<'py, 'py>, T)>>,
    results: &mut Vec<R>,
    short: impl Fn(&mut dyn Iterator<Item = (Buffer<'py, 'py>, T)>, &mut Vec<R>),
    long: impl Fn(&[u8], T) -> R + Sync,
) -> PyResult<()> {
    loop {
        let mut interruption = None;
        let mut run = iter::from_fn(|| match items.next()? {
            Ok(item) if !item.0.is_long() => Some(item),
            other => {
                interruption = Some(other);
                None
            }
        });
        short(&mut run, results);
        let Some((message, rest)) = interruption.transpose()? else {
            return Ok(());
        };
        results.push(message.read(|bytes| long(bytes, rest)));
    }
}
