//! What a user sees on a terminal.

use std::{io::Read, os::fd::FromRawFd, ptr};

use super::*;

/// What `script` writes to standard error, when that is a terminal of 80 columns.
fn shown_by(script: &str) -> String {
    let (mut screen, mut terminal) = (0, 0);
    let size = libc::winsize {
        ws_row: 24,
        ws_col: 80,
        ws_xpixel: 0,
        ws_ypixel: 0,
    };
    // SAFETY: `openpty` writes two new descriptors, which the files then own.
    let (mut screen, terminal) = unsafe {
        assert_eq!(
            libc::openpty(
                &mut screen,
                &mut terminal,
                ptr::null_mut(),
                ptr::null(),
                &size
            ),
            0
        );
        (
            fs::File::from_raw_fd(screen),
            fs::File::from_raw_fd(terminal),
        )
    };
    let folder = Folder::new();
    let mut command = folder.command("sh", ["-c", &format!("{script}; echo end >&2"), BINARY]);
    command.env("TERM", "xterm").stderr(terminal);
    let running = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut shown = Vec::new();
    while !shown.ends_with(b"end\r\n") {
        (&mut screen).take(1).read_to_end(&mut shown).unwrap();
    }
    assert!(running.wait_with_output().unwrap().status.success());
    String::from_utf8(shown).unwrap()
}

/// The first part is more than a pipe holds, so the pause starts once the command is reading.
const SLOW_TAG: &str = "(head -c 1000000 /dev/zero; sleep 1; echo) | $0 tag -k key --name slow";

#[test]
fn only_long_work_shows_progress_on_a_terminal() {
    assert_eq!(shown_by("$0 tag -k key --name empty </dev/null"), "end\r\n");
    let shown = shown_by(SLOW_TAG);
    assert!(shown.contains("KiB, "), "{shown:?}");
}

#[test]
fn no_progress_is_left_among_results_that_a_pipe_brings_to_the_terminal() {
    let shown = shown_by(&format!("{SLOW_TAG} | tee list >&2"));
    let (bar, result) = shown.rsplit_once("\x1b[2K").unwrap();
    assert!(bar.contains("B/s"), "{shown:?}");
    assert_eq!(names(result.strip_suffix("end\r\n").unwrap()), ["slow"]);

    let lines = format!("yes '{}' | head -n 2000", hello_line());
    let slow_check = format!("({lines}; sleep 1; {lines}) | $0 check -k key");
    assert!(shown_by(&format!("{slow_check} > results")).contains("B/s"));
    let shown = shown_by(&format!("{slow_check} | tee results >&2"));
    let results = &shown[shown.find("docs/hello.txt").unwrap()..];
    assert!(!results.contains("B/s") && !results.contains('\x1b'));
}

#[test]
fn help_fits_in_80_columns() {
    for command in [
        "", "keygen", "seal", "verify", "tag", "check", "raw", "selftest",
    ] {
        for output in [">&2", "2>/dev/null | cat >&2"] {
            let shown = shown_by(&format!("$0 {command} --help {output}"));
            assert!(shown.contains("Usage: wegman"), "{shown}");
            assert!(shown.lines().all(|line| line.len() <= 80), "{shown}");
        }
    }
}
