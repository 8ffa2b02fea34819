//! The `wegman` command. `docs/command.md` is its manual.

#![forbid(unsafe_code)]

mod check;
mod console;
mod file_tags;
mod formats;
mod input;
mod key_option;
mod keygen;
mod macs;
mod progress;
mod raw;
mod selftest;
mod tag;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use console::{Console, Stop};

/// Authenticates files under a secret key.
#[derive(Parser)]
#[command(
    name = "wegman",
    version,
    after_help = "Exit status: 0 if all is well, 1 for a failed or unreadable file or a malformed \
                  line, 2 for wrong usage or an unusable key."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write a new random key to a file that does not exist yet
    Keygen(keygen::Options),
    /// Print a list line for each file
    Tag(tag::Options),
    /// Check the files that a list names
    Check(check::Options),
    /// Print or check a bare tag, for comparing with other implementations
    Raw(raw::Options),
    /// Run test vectors on this CPU
    Selftest(selftest::Options),
}

fn main() -> ExitCode {
    let mut console = Console::new();
    let outcome = match Arguments::try_parse() {
        Ok(Arguments { command }) => match command {
            Command::Keygen(options) => keygen::run(&options),
            Command::Tag(options) => tag::run(&options, &mut console),
            Command::Check(options) => check::run(&options, &mut console),
            Command::Raw(options) => raw::run(&options, &mut console),
            Command::Selftest(options) => selftest::run(&options, &mut console),
        },
        Err(usage) if usage.use_stderr() => Err(Stop::Arguments(usage)),
        Err(help) => console.print(help.to_string().trim_end()),
    };
    console.finish(outcome)
}
