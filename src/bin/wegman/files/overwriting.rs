//! What a slip in `-o` must not destroy.

use std::{
    io::{BufReader, Read},
    path::Path,
};

use zeroize::Zeroizing;

use super::input::{Input, Links};
use crate::{
    formats::{
        key_file::{self, KeyFile},
        name,
        text::Lines,
    },
    terminal::console::Stop,
};

/// Fails if `output` holds any key. Unless its first line `is_older_output`, it fails too if that
/// is no text, or if the file `is_input`.
pub(crate) fn require_dispensable(
    output: &Path,
    is_older_output: impl FnOnce(&str) -> bool,
    is_input: impl FnOnce() -> bool,
) -> Result<(), Stop> {
    require_no_key(output)?;
    let Some(file) = open(output) else {
        return Ok(());
    };
    match Lines::new(BufReader::new(file)).parse_next(|line| Ok(is_older_output(line))) {
        Some(Err(_)) => refuse(output, "it is not text; delete it if it is to be replaced"),
        Some(Ok(false)) if is_input() => refuse(output, "it is also an input"),
        _ => Ok(()),
    }
}

pub(crate) fn require_no_key(output: &Path) -> Result<(), Stop> {
    // Never grown, so that no copy is left unwiped.
    let mut text = Zeroizing::new(Vec::with_capacity(2 * key_file::LIMIT));
    let read =
        open(output).map(|file| file.take(key_file::LIMIT as u64 + 1).read_to_end(&mut text));
    match read {
        Some(Ok(_)) if KeyFile::parse(&text).is_ok() => {
            refuse(output, "a key is never overwritten")
        }
        _ => Ok(()),
    }
}

/// What cannot be opened is absent, or is left for the writing to refuse.
fn open(output: &Path) -> Option<impl Read> {
    let input = Input::regular(output, Links::Refuse).ok()?;
    Some(input.into_reader())
}

fn refuse(output: &Path, cause: &str) -> Result<(), Stop> {
    let output = name::show(output);
    Err(Stop::Usage(format!("will not write {output}: {cause}")))
}
