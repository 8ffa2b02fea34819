//! Closed pipes, full disks, terminals and memory.

use super::*;

const PRINTING: [&str; 5] = [
    "tag -k key docs/hello.txt",
    "check -k key list",
    "raw -k key --nonce 00000000000000000000000000000000 key",
    "selftest absent",
    "--help",
];

fn with_output(arguments: &str, output: impl Into<Stdio>) -> Ran {
    let folder = Folder::new();
    folder.write("list", hello_line());
    folder
        .command(BINARY, arguments.split(' '))
        .stdout(output)
        .output()
        .unwrap()
        .into()
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for arguments in PRINTING {
        // Shut down, and not merely dropped: another test's child may hold a copy for a moment.
        let (reader, writer) = std::os::unix::net::UnixStream::pair().unwrap();
        writer.shutdown(std::net::Shutdown::Write).unwrap();
        drop(reader);
        with_output(arguments, std::os::fd::OwnedFd::from(writer)).is(1, "", "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for arguments in PRINTING {
        let err = "wegman: cannot write the output: No space left on device (os error 28)\n";
        with_output(arguments, fs::File::create("/dev/full").unwrap()).is(1, "", err);
    }
    Folder::new()
        .shell("$0 tag -k key absent 2>/dev/full")
        .is(1, "", "");
}

/// The data limit counts private writable memory: the heap and every thread's stack.
#[cfg(target_os = "linux")]
#[test]
fn memory_grows_with_neither_a_file_nor_a_list() {
    let folder = Folder::new();
    fs::File::create(folder.path("big"))
        .unwrap()
        .set_len(300 << 20)
        .unwrap();
    let limited = "ulimit -d 65536; export RAYON_NUM_THREADS=2";
    let ran = folder.shell(&format!("{limited}; $0 tag -k key big | $0 check -k key"));
    ran.is(0, "big: OK\n", "wegman: 1 OK\n");

    folder.write("line", line_for(&"n".repeat(200_000)));
    let script = format!(
        "{limited}; for i in $(seq 400); do cat line; done | $0 check -k key 2>&1 >/dev/null | tail -n 1"
    );
    folder
        .shell(&script)
        .is(0, "wegman: 0 OK, 400 unreadable\n", "");
}

/// No thread can start with a stack larger than the address space.
#[cfg(target_pointer_width = "64")]
#[test]
fn it_works_where_no_thread_can_start() {
    let folder = Folder::new();
    fs::File::create(folder.path("big"))
        .unwrap()
        .set_len(17 << 20)
        .unwrap();
    let ran =
        folder.shell("RUST_MIN_STACK=1000000000000000000 $0 tag -k key big key | $0 check -k key");
    ran.is(0, "big: OK\nkey: OK\n", "wegman: 2 OK\n");
}

#[test]
fn long_work_shows_no_progress_off_a_terminal() {
    let ran = Folder::new().shell("(echo a; sleep 1; echo b) | $0 tag -k key --name slow");
    assert_eq!(
        (ran.status, names(&ran.out), &*ran.err),
        (0, vec!["slow"], "")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn only_long_work_shows_progress_on_a_terminal() {
    use std::{io::Read, os::fd::FromRawFd, ptr};

    let shown_by = |script: &str| {
        let (mut screen, mut terminal) = (0, 0);
        // SAFETY: `openpty` writes two new descriptors, which the files then own.
        let (mut screen, terminal) = unsafe {
            assert_eq!(
                libc::openpty(
                    &mut screen,
                    &mut terminal,
                    ptr::null_mut(),
                    ptr::null(),
                    ptr::null()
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
        assert!(
            command
                .env("TERM", "xterm")
                .stderr(terminal)
                .output()
                .unwrap()
                .status
                .success()
        );
        let mut shown = Vec::new();
        while !shown.ends_with(b"end\r\n") {
            (&mut screen).take(1).read_to_end(&mut shown).unwrap();
        }
        String::from_utf8(shown).unwrap()
    };
    assert_eq!(shown_by("$0 tag -k key --name empty </dev/null"), "end\r\n");
    // The first part is more than a pipe holds, so the pause starts once the command is reading.
    let shown = shown_by("(head -c 1000000 /dev/zero; sleep 1; echo) | $0 tag -k key --name slow");
    assert!(shown.contains("KiB, "), "{shown:?}");
}
