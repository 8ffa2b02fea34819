//! `wegman raw`.

use std::{io, ops::RangeInclusive, path::PathBuf};

use subtle::ConstantTimeEq;

use super::common::{key_option::KeyOption, macs};
use crate::{
    files::{
        change,
        input::{self, Input},
        wildcards,
    },
    formats::{algorithm::Algorithm, key_file::KeyFile},
    terminal::console::{Console, Stop},
};

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    key: KeyOption,
    /// The MAC, if not the one that the key file names; a wegman key serves all three wegman MACs
    #[arg(long, value_name = "NAME", value_parser = macs::name_parser(|_| true))]
    algorithm: Option<Algorithm>,
    /// The nonce's wire bytes, for every MAC but wegman-nonce-free. Never give two different
    /// inputs one nonce under a key that matters
    #[arg(long, value_name = "HEX")]
    nonce: Option<String>,
    /// Print only OK or FAILED, by whether this is the tag
    #[arg(long, value_name = "TAG")]
    expect: Option<String>,
    /// The message, or - for standard input
    #[arg(default_value = "-", value_parser = wildcards::single())]
    file: PathBuf,
}

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    options.key.keep_apart_from([&options.file])?;
    let KeyFile { algorithm, key } = options.key.read_for(options.algorithm, console)?;
    let mac = macs::keyed(algorithm, &key).map_err(|error| Stop::Usage(error.to_string()))?;
    let nonce = match (&options.nonce, algorithm.nonce_lens()) {
        (Some(digits), Some(lens)) => decode(algorithm, "nonce", digits, lens),
        (None, None) => Ok(Vec::new()),
        (Some(_), None) => Err(Stop::Usage(format!(
            "{algorithm} takes no nonce: leave out --nonce"
        ))),
        (None, Some(_)) => Err(Stop::Usage(format!(
            "{algorithm} needs a nonce: give --nonce HEX"
        ))),
    }?;
    let tag_len = algorithm.tag_len();
    let expected = options
        .expect
        .as_ref()
        .map(|tag| decode(algorithm, "tag", tag, tag_len..=tag_len))
        .transpose()?;

    let shown = input::describe(&options.file);
    let reading = Input::open(&options.file).and_then(|input| {
        let reading = mac.tag(&nonce, input, &console.progress);
        reading.map_err(|error| io::Error::other(error.to_string()))
    });
    let Some(expected) = expected else {
        return match change::fit_to_record(reading, &shown, console)? {
            Ok(tag) => console.print(base16ct::lower::encode_string(&tag)),
            Err(error) => console.fail_with(format_args!("{shown}: {error}")),
        };
    };
    match reading {
        Ok(reading) if bool::from(reading.value.ct_eq(&expected)) => return console.print("OK"),
        Ok(reading) => reading.explain_mismatch(&shown, console)?,
        Err(error) => console.note(format_args!("{shown}: {error}"))?,
    }
    console.fail();
    console.print("FAILED")
}

fn decode(
    algorithm: Algorithm,
    what: &str,
    digits: &str,
    lens: RangeInclusive<usize>,
) -> Result<Vec<u8>, Stop> {
    if !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return Err(Stop::Usage(format!(
            "the {what} has a character that is not a hex digit"
        )));
    }
    let bytes = base16ct::mixed::decode_vec(digits)
        .ok()
        .filter(|bytes| lens.contains(&bytes.len()));
    bytes.ok_or_else(|| {
        let expected = match (2 * lens.start(), 2 * lens.end()) {
            (fewest, most) if fewest == most => format!("{most} hex digits"),
            (fewest, most) => format!("an even number of hex digits from {fewest} to {most}"),
        };
        Stop::Usage(format!(
            "a {algorithm} {what} must have {expected}, not {}",
            digits.len()
        ))
    })
}
