//! The `wegman` command. `docs/command.md` is its manual.

#![deny(unsafe_code)]

mod commands;
mod files;
mod formats;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use commands::{check, keygen, raw, seal, selftest, tag, verify};
use terminal::{
    console::{Console, Stop},
    resources,
};

/// Authenticates files and folders under a secret key.
#[derive(Parser)]
#[command(
    name = "wegman",
    version,
    max_term_width = 80,
    after_help = "Exit status: 0 if all is well, 1 for a file, list or manifest that fails or \
                  cannot be read, 2 for wrong usage or an unusable key."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write a new random key to a file that does not exist yet
    Keygen(keygen::Options),
    /// Write a manifest of a whole folder, and print its seal
    Seal(seal::Options),
    /// Print how a folder differs from its manifest
    Verify(verify::Options),
    /// Print a list line for each file
    Tag(tag::Options),
    /// Check the files that lists name
    Check(check::Options),
    /// Print or check a bare tag, for comparing with other implementations
    Raw(raw::Options),
    /// Run test vectors on this CPU
    Selftest(selftest::Options),
}

fn main() -> ExitCode {
    resources::fail_in_place_of_dying();
    let mut console = Console::new();
    let outcome = match Arguments::try_parse() {
        Ok(Arguments { command }) => {
            resources::thread_pool().and_then(|pool| pool.install(|| run(&command, &mut console)))
        }
        Err(usage) if usage.use_stderr() => Err(Stop::Arguments(with_escaped_arguments(&usage))),
        Err(help) => console.print(help.to_string().trim_end()),
    };
    console.finish(outcome)
}

fn run(command: &Command, console: &mut Console) -> Result<(), Stop> {
    match command {
        Command::Keygen(options) => keygen::run(options, console),
        Command::Seal(options) => seal::run(options, console),
        Command::Verify(options) => verify::run(options, console),
        Command::Tag(options) => tag::run(options, console),
        Command::Check(options) => check::run(options, console),
        Command::Raw(options) => raw::run(options, console),
        Command::Selftest(options) => selftest::run(options, console),
    }
}

/// clap's errors quote the arguments, which a wildcard may have filled with anyone's file names.
/// So the message is the one that the same arguments get once they are escaped.
fn with_escaped_arguments(error: &clap::Error) -> String {
    let escaped = std::env::args_os().map(|argument| formats::name::show(argument.as_ref()));
    Arguments::try_parse_from(escaped)
        .err()
        .unwrap_or_else(|| clap::Error::new(error.kind()))
        .to_string()
}
