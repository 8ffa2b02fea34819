//! Many messages at once. Each is hashed before the next is asked for, so a generator may reuse
//! its buffer.

use std::iter;

use pyo3::{prelude::*, types::PyList};
use wegman::{Tag, nonce_free::Authenticator};

use crate::{
    buffer::Buffer,
    claim::ClaimedTag,
    error::{Mismatch, WRONG_TYPE},
    memory,
};

pub fn tags<'py>(
    auth: &Authenticator,
    messages: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyList>> {
    let tags = PyList::empty(messages.py());
    in_runs(
        messages
            .try_iter()?
            .map(|message| Ok((Buffer::owning(message?)?, ()))),
        |run, keep| auth.tag_each(run.map(|item| item.0)).try_for_each(keep),
        |message, ()| auth.tag(message),
        |tag| tags.append(memory::bytes(tags.py(), &tag.to_bytes())?),
    )?;
    Ok(tags)
}

pub fn verify(auth: &Authenticator, pairs: &Bound<PyAny>) -> PyResult<()> {
    let py = pairs.py();
    let (mut verdicts, mut malformed) = (Vec::new(), Vec::new());
    let mut class = py.get_type::<Mismatch>();
    let items = pairs.try_iter()?.enumerate().map(|(index, pair)| {
        let [message, tag]: [Bound<PyAny>; 2] = pair?.extract()?;
        let tag = match tag.extract::<ClaimedTag>() {
            Ok(claim) => claim.tag().ok(),
            Err(error) if error.is_instance(py, WRONG_TYPE.class(py)?) => {
                class = error.get_type(py);
                None
            }
            Err(error) => return Err(error),
        };
        if tag.is_none() {
            memory::push(&mut malformed, index)?;
        }
        let tag = tag.unwrap_or(Tag::from_bytes([0; Tag::LEN]));
        Ok((Buffer::owning(message)?, tag))
    });
    in_runs(
        items,
        |run, keep| auth.verify_each(run).try_for_each(keep),
        |message, tag| auth.verify(message, &tag),
        |verdict| memory::push(&mut verdicts, verdict.is_ok()),
    )?;
    malformed.into_iter().for_each(|i| verdicts[i] = false);

    let Some(first) = verdicts.iter().position(|passed| !passed) else {
        return Ok(());
    };
    let indices = PyList::empty(py);
    for index in (first..verdicts.len()).filter(|&i| !verdicts[i]) {
        indices.append(memory::int(py, index)?)?;
    }
    let (failed, all) = (indices.len(), verdicts.len());
    let error = PyErr::from_type(
        class,
        format!("{failed} of {all} tags do not match their messages, the first at index {first}"),
    );
    error.value(py).setattr("indices", indices)?;
    Err(error)
}

type Run<'r, 'py, T> = &'r mut dyn Iterator<Item = (Buffer<'py, 'py>, T)>;

/// Gives `short` each run of short messages, and `long` each of the others without the GIL. The
/// results go to `keep`, in order.
fn in_runs<'py, T: Send, R: Send, K: FnMut(R) -> PyResult<()>>(
    mut items: impl Iterator<Item = PyResult<(Buffer<'py, 'py>, T)>>,
    short: impl Fn(Run<'_, 'py, T>, &mut K) -> PyResult<()>,
    long: impl Fn(&[u8], T) -> R + Sync,
    mut keep: K,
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
        short(&mut run, &mut keep)?;
        let Some((message, rest)) = interruption.transpose()? else {
            return Ok(());
        };
        keep(message.read(|bytes| long(bytes, rest)))?;
    }
}
