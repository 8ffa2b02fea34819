//! `wegman keygen`.

use std::{io::ErrorKind, path::PathBuf};

use zeroize::Zeroizing;

use super::common::{key_option, macs};
use crate::{
    files::{draft, input},
    formats::{algorithm::Algorithm, key_file::KeyFile, name},
    terminal::console::{Console, Stop},
};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The MAC that the key is for; only `raw` takes other keys than wegman
    #[arg(long, default_value = "wegman", value_parser = macs::name_parser(|mac| mac.key_kind() == mac))]
    algorithm: Algorithm,
    /// Where to write the key
    file: PathBuf,
}

pub(crate) fn run(
    Options { algorithm, file }: &Options,
    console: &mut Console,
) -> Result<(), Stop> {
    if input::is_standard_input(file) {
        return Err(Stop::Usage(
            "a key is written to a file, never to standard output".into(),
        ));
    }
    let random = wegman::Key::generate().map_err(|error| Stop::Failed(error.to_string()))?;
    let key = Zeroizing::new(random.expose_secret()[..algorithm.key_len()].to_vec());
    let text = KeyFile {
        algorithm: *algorithm,
        key,
    }
    .to_text();

    draft::create_private(file, &text).map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => Stop::Usage(format!(
            "{} exists, and is never overwritten",
            name::show(file)
        )),
        _ => draft::cannot_write(file, &error),
    })?;
    key_option::warn_if_exposed(file, console)
}
