//! `wegman selftest`.

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use super::common::macs;
use crate::{
    files::{input::Input, wildcards},
    formats::{
        algorithm::Algorithm,
        name,
        vectors::{self, Case, Contents, Expectation, VectorFile},
    },
    terminal::{
        console::{Console, Stop},
        progress::Progress,
    },
};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Vector files to run in place of the built-in ones
    #[arg(value_name = "VECTORS.json")]
    files: Vec<PathBuf>,
}

macro_rules! built_in {
    ($($name:literal),*) => {
        [$(($name, include_bytes!(concat!("../../../../vectors/", $name)))),*]
    };
}

const BUILT_IN: [(&str, &[u8]); 11] = built_in![
    "wegman-nonce-free.json",
    "wegman-nonce-free-long.json",
    "wegman-coded.json",
    "wegman-coded-long.json",
    "wegman.json",
    "wegman-long.json",
    "umac-32.json",
    "umac-64.json",
    "umac-96.json",
    "umac-128.json",
    "poly1305-aes.json"
];

const FILE_LIMIT: u64 = 8 << 20;
/// A longer message is only streamed, so that memory stays bounded.
const ONE_SHOT_LIMIT: u64 = 33 << 20;

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    console.print(format_args!("backend: {}", wegman::backend()))?;
    let files = &wildcards::expand(&options.files, console)?;
    let mut any_run = false;
    let mut run = |name: &str, contents| match contents {
        Ok(Contents::Other(subject)) => console.print(format_args!(
            "{name}: skipped (vectors for {subject}, not for a MAC)"
        )),
        Ok(Contents::Mac(file)) => {
            any_run = true;
            run_file(name, file, console)
        }
        Err(cause) => console.fail_with(format_args!("{name}: {cause}")),
    };
    if files.is_empty() {
        for (name, text) in BUILT_IN {
            run(name, VectorFile::parse(text))?;
        }
    }
    for path in files {
        run(&name::show(path), read(path))?;
    }
    if !any_run && !console.has_failed() {
        return Err(Stop::Failed("no vectors were run".into()));
    }
    Ok(())
}

fn read(path: &Path) -> Result<Contents, String> {
    let mut text = Vec::new();
    match File::open(path).and_then(|file| file.take(FILE_LIMIT + 1).read_to_end(&mut text)) {
        Ok(len) if len as u64 > FILE_LIMIT => Err("the file is over 8 MiB".into()),
        Ok(_) => VectorFile::parse(&text),
        Err(error) => Err(error.to_string()),
    }
}

fn run_file(name: &str, file: VectorFile, console: &mut Console) -> Result<(), Stop> {
    let VectorFile { algorithm, cases } = file;
    let mut failed = 0;
    for case in &cases {
        if !passes(algorithm, case, &console.progress) {
            failed += 1;
            let comment = vectors::quote(&case.comment);
            console.fail_with(format_args!(
                "{name}: test {} failed: {comment}",
                case.tc_id
            ))?;
        }
    }
    match failed {
        0 => console.print(format_args!("{name}: OK ({} tests)", cases.len()))?,
        _ => console.print(format_args!(
            "{name}: FAILED ({failed} of {} tests)",
            cases.len()
        ))?,
    }
    console.flush()
}

fn passes(algorithm: Algorithm, case: &Case, progress: &Progress) -> bool {
    let is_right = |accepted: bool| match case.result {
        Expectation::Valid => accepted,
        Expectation::Invalid => !accepted,
        Expectation::Acceptable => true,
    };
    let Ok(mac) = macs::keyed(algorithm, &case.key) else {
        return is_right(false);
    };

    let streamed = mac.tag(
        case.nonce(),
        Input::Other(Box::new(case.message())),
        progress,
    );
    let one_shot = (case.message_len() <= ONE_SHOT_LIMIT).then(|| {
        let mut message = Vec::with_capacity(case.message_len() as usize);
        case.message().read_to_end(&mut message).is_ok()
            && mac.verify(case.nonce(), &message, &case.tag).is_ok()
    });
    is_right(streamed.is_ok_and(|tag| tag.value[..] == *case.tag)) && one_shot.is_none_or(is_right)
}
