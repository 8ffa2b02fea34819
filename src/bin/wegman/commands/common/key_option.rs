//! The `-k` option, and reading the key file that it names.

use std::{
    fs::File,
    io::{ErrorKind, Read},
    path::{Path, PathBuf},
};

use wegman::Key;
use zeroize::Zeroizing;

use crate::{
    files::{
        places::{self, FileId},
        source::{self, Source},
    },
    formats::{
        algorithm::Algorithm,
        key_file::{self, KeyFile},
        name, redaction,
    },
    terminal::console::{Console, Stop},
};

#[derive(clap::Args)]
pub(crate) struct KeyOption {
    /// The file that holds the key
    #[arg(
        short,
        long,
        value_name = "KEYFILE",
        env = "WEGMAN_KEY_FILE",
        hide_env_values = true
    )]
    key_file: PathBuf,
}

impl KeyOption {
    /// The key, and the MAC to use it with: the `wanted` one, or else the one that the file names.
    pub(crate) fn read_for(
        &self,
        wanted: Option<Algorithm>,
        console: &mut Console,
    ) -> Result<KeyFile, Stop> {
        let KeyFile {
            algorithm: kind,
            key,
        } = self.read(console)?;
        let algorithm = wanted.unwrap_or(kind);
        if algorithm.key_kind() != kind {
            return Err(self.unusable(format_args!(
                "this is a {kind} key, and {algorithm} needs a {} key",
                algorithm.key_kind()
            )));
        }
        Ok(KeyFile { algorithm, key })
    }

    /// The key, if it is a wegman key, which is the only kind that lists and manifests use.
    pub(crate) fn read_wegman(&self, console: &mut Console) -> Result<Key, Stop> {
        let KeyFile { algorithm, key } = self.read(console)?;
        if algorithm != Algorithm::Wegman {
            return Err(self.unusable(format_args!(
                "this is a {algorithm} key, which only `raw` takes"
            )));
        }
        Key::try_from(&key[..]).map_err(|error| self.unusable(error))
    }

    /// Fails if the key would come from a stream that is also one of these `inputs`.
    pub(crate) fn keep_apart_from(
        &self,
        inputs: impl IntoIterator<Item: AsRef<Path>>,
    ) -> Result<(), Stop> {
        source::keep_apart("the key", Source::of_path(&self.key_file), inputs)
    }

    /// Fails if writing `output` would destroy the key.
    pub(crate) fn protect_from(&self, output: &Path) -> Result<(), Stop> {
        let identity = |path: &Path| {
            let file = FileId::at(path).map(Ok);
            file.or_else(|| path.canonicalize().ok().map(Err))
        };
        if identity(output).is_some_and(|output| Some(output) == identity(&self.key_file)) {
            return Err(self.unusable("it is also the output, and a key is never overwritten"));
        }
        Ok(())
    }

    /// Warns if the key file is below `folder`.
    pub(crate) fn warn_if_inside(&self, folder: &Path, console: &mut Console) -> Result<(), Stop> {
        if !folder.is_dir() || !places::is_inside(&self.key_file, folder) {
            return Ok(());
        }
        console.warn(format_args!(
            "key file {} is inside {}; whoever gets that folder can forge its tags",
            name::show(&self.key_file),
            name::show(folder)
        ))
    }

    fn read(&self, console: &mut Console) -> Result<KeyFile, Stop> {
        // Never grown, so that no copy is left unwiped. One byte more shows a file to be too long.
        let mut text = Zeroizing::new(Vec::with_capacity(2 * key_file::LIMIT));
        let read = File::open(&self.key_file)
            .and_then(|file| file.take(key_file::LIMIT as u64 + 1).read_to_end(&mut text));
        let key = match read {
            Ok(_) => KeyFile::parse(&text).map_err(|cause| self.unusable(cause)),
            Err(error) if error.kind() == ErrorKind::NotFound && self.looks_like_a_key() => {
                Err(Stop::Usage(
                    "no such key file; -k and WEGMAN_KEY_FILE take a file's name, never a key"
                        .into(),
                ))
            }
            Err(error) => Err(self.unusable(error)),
        }?;
        warn_if_exposed(&self.key_file, console)?;
        Ok(key)
    }

    fn unusable(&self, cause: impl std::fmt::Display) -> Stop {
        Stop::Usage(format!("key file {}: {cause}", name::show(&self.key_file)))
    }

    fn looks_like_a_key(&self) -> bool {
        let name = self.key_file.as_os_str().as_encoded_bytes();
        redaction::suspects(name).next().is_some()
    }
}

#[cfg(unix)]
pub(crate) fn warn_if_exposed(key_file: &Path, console: &mut Console) -> Result<(), Stop> {
    use std::os::unix::fs::MetadataExt;
    match key_file.metadata() {
        // A pipe's mode says nothing of who can read the key.
        Ok(file) if file.is_file() && file.mode() & 0o066 != 0 => console.warn(format_args!(
            "key file {} is open to other users; its mode is {:03o}, and should be 600",
            name::show(key_file),
            file.mode() & 0o777
        )),
        _ => Ok(()),
    }
}

/// Access lists are not examined.
#[cfg(not(unix))]
pub(crate) fn warn_if_exposed(_key_file: &Path, _console: &mut Console) -> Result<(), Stop> {
    Ok(())
}
