//! `wegman check`.

use std::{io::BufReader, path::PathBuf};

use crate::{
    console::{Console, Stop},
    file_tags::{FileTagger, Request},
    formats::{
        list::{self, Entry},
        name,
    },
    input::{self, Input},
    key_option::KeyOption,
};

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    key: KeyOption,
    /// Print only what fails
    #[arg(short, long)]
    quiet: bool,
    /// The list that `tag` printed, or - for standard input
    #[arg(default_value = "-")]
    list: PathBuf,
}

pub(crate) fn run(options: &Options, console: &mut Console) -> Result<(), Stop> {
    let tagger = FileTagger::new(&options.key.read_for_lists()?);
    let list_name = input::describe(&options.list);
    let list = Input::open(&options.list)
        .map_err(|error| Stop::Failed(format!("{list_name}: {error}")))?;

    let (mut good, mut failed, mut unreadable, mut bad_lines) = (0u64, 0u64, 0u64, 0u64);
    let requests = list::entries(BufReader::new(list.into_reader())).map(|entry| match entry {
        Ok(Entry { nonce, tag, name }) => Ok(Request {
            name,
            nonce,
            context: tag,
        }),
        Err(problem) => {
            bad_lines += 1;
            Err(format!("{list_name}: {problem}"))
        }
    });
    tagger.for_each(requests, console, |console, request, right_tag| {
        let name = name::escape(&request.name);
        match right_tag {
            Ok(right_tag) if right_tag == request.context => {
                good += 1;
                return if options.quiet {
                    Ok(())
                } else {
                    console.print(format_args!("{name}: OK"))
                };
            }
            Ok(_) => failed += 1,
            Err(error) => {
                unreadable += 1;
                console.note(format_args!("{name}: {error}"))?;
            }
        }
        console.fail();
        console.print(format_args!("{name}: FAILED"))
    })?;

    let problems = [
        (failed, "FAILED"),
        (unreadable, "unreadable"),
        (bad_lines, "malformed"),
    ];
    let problems = problems.iter().filter(|(count, _)| *count > 0);
    let problems: String = problems
        .map(|(count, what)| format!(", {count} {what}"))
        .collect();
    if good + failed + unreadable == 0 {
        console.fail_with(format_args!("{list_name}: the list has no entries"))
    } else if options.quiet && problems.is_empty() {
        Ok(())
    } else {
        console.note(format_args!("{good} OK{problems}"))
    }
}
