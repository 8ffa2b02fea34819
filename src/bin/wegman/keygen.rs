//! `wegman keygen`.

use std::{
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

use zeroize::Zeroizing;

use crate::{
    console::Stop,
    formats::{algorithm::Algorithm, key_file::KeyFile, name},
    input, macs,
};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The MAC that the key is for; only `raw` takes other keys than wegman
    #[arg(long, default_value = "wegman", value_parser = macs::name_parser(|mac| mac.key_kind() == mac))]
    algorithm: Algorithm,
    /// Where to write the key
    file: PathBuf,
}

pub(crate) fn run(Options { algorithm, file }: &Options) -> Result<(), Stop> {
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

    create_whole(file, &text).map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => Stop::Usage(format!(
            "{} exists, and is never overwritten",
            name::show(file)
        )),
        ErrorKind::NotFound => {
            Stop::Failed(format!("cannot write {}: no such folder", name::show(file)))
        }
        // The error's own text would name the temporary file, unescaped.
        kind => Stop::Failed(format!("cannot write {}: {kind}", name::show(file))),
    })
}

/// Creates a file for its owner alone. It appears under `path` complete or not at all.
fn create_whole(path: &Path, content: &[u8]) -> io::Result<()> {
    // `persist_noclobber` is the real guard. This gives the right cause in a read-only folder too.
    if path.symlink_metadata().is_ok() {
        return Err(ErrorKind::AlreadyExists.into());
    }
    let folder = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".wegman-key-")
        .tempfile_in(folder)?;
    #[cfg(unix)]
    draft
        .as_file()
        .set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600))?;
    draft.write_all(content)?;
    draft.as_file().sync_all()?;
    draft.persist_noclobber(path)?;
    // The key is in place by now, and not every system can sync a folder.
    let _ = std::fs::File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}
