//! Closed pipes, full disks, other processes and memory.

use super::*;

const PRINTING: [&str; 7] = [
    "seal -k key docs",
    "verify -k key --manifest manifest docs",
    "tag -k key docs/hello.txt",
    "check -k key list",
    "raw -k key --nonce 00000000000000000000000000000000 key",
    "selftest absent",
    "--help",
];

fn with_output(arguments: &str, output: impl Into<Stdio>) -> Ran {
    let folder = Folder::new();
    folder.write("list", hello_line());
    folder.prepare("$0 seal -k key -o manifest docs; : > docs/added");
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

#[test]
fn a_stream_that_is_open_the_wrong_way_is_an_error() {
    let cause = "Bad file descriptor (os error 9)\n";
    for arguments in PRINTING {
        let err = format!("wegman: cannot write the output: {cause}");
        with_output(arguments, fs::File::open("/dev/null").unwrap()).is(1, "", &err);
    }
    let folder = Folder::new();
    folder.write("list", hello_line());
    for arguments in [
        "tag -k key --name f",
        "check -k key",
        "raw -k key --algorithm wegman-nonce-free",
        "verify -k key --manifest - docs",
    ] {
        folder
            .shell(&format!("$0 {arguments} 0>/dev/null"))
            .refuses(1, cause);
    }
    let ran = folder.shell("$0 check -k key --name docs/hello.txt list 0>/dev/null");
    assert!(ran.status == 1 && ran.err.contains(cause), "{ran:?}");
    folder
        .shell("$0 check -k key list 2<key")
        .is(1, "docs/hello.txt: OK\n", "");
}

/// The manual says so: the runtime has put `/dev/null` there before the command can look.
#[test]
fn a_closed_stream_is_an_empty_one() {
    Folder::new()
        .shell("$0 tag -k key --name f <&- >list && $0 check -k key --name f list </dev/null")
        .is(0, "f: OK\n", "wegman: 1 OK\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_under_a_lease_is_waited_for() {
    use std::{os::fd::AsRawFd, thread::sleep, time::Duration};

    let folder = Folder::new();
    folder.write("list", hello_line());
    folder.prepare("$0 seal -k key docs");
    // SAFETY: this installs no handler. The signal asks a holder to let go, and would end it.
    unsafe { libc::signal(libc::SIGIO, libc::SIG_IGN) };
    for (arguments, leased) in [
        ("check -k key list", "docs/hello.txt"),
        ("tag -k key -r docs", "docs/hello.txt"),
        ("seal -k key docs", "docs/hello.txt"),
        ("verify -k key docs", "docs/hello.txt"),
        ("verify -k key docs", "docs/wegman.manifest"),
    ] {
        let file = fs::File::open(folder.path(leased)).unwrap();
        // SAFETY: the descriptor is open, and these requests take an integer.
        let lease = |request, kind: i32| unsafe { libc::fcntl(file.as_raw_fd(), request, kind) };
        let wait_until = |done: &dyn Fn() -> bool| {
            let mut tries = (0..10_000).inspect(|_| sleep(Duration::from_millis(3)));
            assert!(tries.any(|_| done()), "{arguments}");
        };
        // Another test's child may hold a copy of an older descriptor for a moment.
        wait_until(&|| lease(libc::F_SETLEASE, libc::F_WRLCK) == 0);
        std::thread::scope(|scope| {
            let running = scope.spawn(|| folder.run(arguments));
            wait_until(&|| lease(libc::F_GETLEASE, 0) != libc::F_WRLCK);
            sleep(Duration::from_millis(50));
            assert_eq!(lease(libc::F_SETLEASE, libc::F_UNLCK), 0);
            let ran = running.join().unwrap();
            assert_eq!(ran.status, 0, "{arguments}: {ran:?}");
        });
    }
}

#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
#[test]
fn a_file_may_give_only_so_much_beyond_its_stated_size() {
    let (folder, endless) = (Folder::new(), "/proc/self/pagemap");
    let cause = format!("wegman: {endless}: it gives over 16 MiB more than its stated size\n");
    folder.feed("check -k key", line_for(endless)).is(
        1,
        &format!("{endless}: FAILED\n"),
        &format!("{cause}wegman: 0 OK, 1 unreadable\n"),
    );
    for command in ["tag -k key", "raw -k key --algorithm wegman-nonce-free"] {
        folder
            .run(&format!("{command} {endless}"))
            .is(1, "", &cause);
    }
    let small = "/proc/version";
    let script = format!("cat {small} | $0 tag -k key --name {small} | $0 check -k key --quiet");
    folder.shell(&script).is(0, "", "");
}

#[cfg(target_os = "linux")]
#[test]
fn many_files_fit_in_a_small_address_space() {
    let folder = Folder::new();
    for index in 0..30_000 {
        let name = format!("docs/{index}");
        fs::hard_link(folder.path("docs/hello.txt"), folder.path(name)).unwrap();
    }
    let script = "set -e; ulimit -v 100000; export RAYON_NUM_THREADS=16
        $0 tag -k key -r docs > list; $0 check -k key list > /dev/null
        $0 seal -k key docs > /dev/null; $0 verify -k key docs";
    let err = "wegman: 30001 OK\nwegman: 30001 sealed\nwegman: 30001 OK\n";
    folder.shell(script).is(0, "", err);
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_status_1_with_a_message() {
    let folder = Folder::new();
    folder.prepare("$0 seal -k key -o manifest docs");
    let (tag, padding) = ("0".repeat(32), "n".repeat(4000));
    let items = format!("seq -f '{tag} f %g{padding}' 100000 200000 2>/dev/null");
    let script = format!(
        "(head -n 1 manifest; {items}) | (ulimit -v 100000; $0 verify -k key --manifest - docs)"
    );
    folder.shell(&script).refuses(1, "memory allocation of");
}
