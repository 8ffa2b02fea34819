//! The `-k` option, and reading the key file that it names.

use std::{
    fs::File,
    io::{ErrorKind, Read},
    path::PathBuf,
};

use wegman::Key;
use zeroize::Zeroizing;

use crate::{
    console::Stop,
    formats::{
        algorithm::Algorithm,
        key_file::{self, KeyFile},
        name,
    },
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
    fn read(&self) -> Result<KeyFile, Stop> {
        // Never grown, so that no copy is left unwiped. One byte more shows a file to be too long.
        let mut text = Zeroizing::new(Vec::with_capacity(2 * key_file::LIMIT));
        let read = File::open(&self.key_file)
            .and_then(|file| file.take(key_file::LIMIT as u64 + 1).read_to_end(&mut text));
        match read {
            Ok(_) => KeyFile::parse(&text).map_err(|cause| self.unusable(cause)),
            Err(error) if error.kind() == ErrorKind::NotFound && self.looks_like_a_key() => {
                Err(Stop::Usage(
                    "no such key file; -k and WEGMAN_KEY_FILE take a file's name, never a key"
                        .into(),
                ))
            }
            Err(error) => Err(self.unusable(error)),
        }
    }

    /// The key, and the MAC to use it with: the `wanted` one, or else the one that the file names.
    pub(crate) fn read_for(&self, wanted: Option<Algorithm>) -> Result<KeyFile, Stop> {
        let KeyFile {
            algorithm: kind,
            key,
        } = self.read()?;
        let algorithm = wanted.unwrap_or(kind);
        if algorithm.key_kind() != kind {
            return Err(self.unusable(format_args!(
                "this is a {kind} key, and {algorithm} needs a {} key",
                algorithm.key_kind()
            )));
        }
        Ok(KeyFile { algorithm, key })
    }

    /// The key, if it is a wegman key, which is the only kind that lists use.
    pub(crate) fn read_for_lists(&self) -> Result<Key, Stop> {
        let KeyFile { algorithm, key } = self.read()?;
        if algorithm != Algorithm::Wegman {
            return Err(self.unusable(format_args!(
                "this is a {algorithm} key, which only `raw` takes"
            )));
        }
        Key::try_from(&key[..]).map_err(|error| self.unusable(error))
    }

    fn unusable(&self, cause: impl std::fmt::Display) -> Stop {
        Stop::Usage(format!("key file {}: {cause}", name::show(&self.key_file)))
    }

    /// Whether the option may hold a key, or most of one, which an error must not repeat.
    fn looks_like_a_key(&self) -> bool {
        let mut runs = self.key_file.as_os_str().as_encoded_bytes().windows(24);
        runs.any(|run| run.iter().all(u8::is_ascii_hexdigit))
    }
}
