//! Changes, signals and other runs that come at the worst moment. The command is stepped from one
//! system call to the next until that moment, so nothing here depends on timing.

use std::{
    io::{BufRead, BufReader},
    os::unix::process::{CommandExt, ExitStatusExt},
    process::Child,
    time::SystemTime,
};

use libc::{SIGHUP, SIGINT, SIGTERM, c_int, c_long};

use super::*;

/// The command, held at a system call.
struct Held(Child);

impl Held {
    /// Runs `script`, which must end by `exec`ing the command, until it is the `moment`.
    fn at(folder: &Folder, script: &str, moment: impl Fn(&Self) -> bool) -> Self {
        let mut command = folder.command("sh", ["-c", script, BINARY]);
        command.env("RAYON_NUM_THREADS", "1");
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        // SAFETY: the child makes system calls with integers.
        unsafe {
            command.pre_exec(|| {
                // The tests themselves may be running under `nohup`, or in the background.
                for signal in [SIGHUP, SIGINT, SIGTERM] {
                    libc::signal(signal, libc::SIG_DFL);
                }
                libc::ptrace(libc::PTRACE_TRACEME, 0, 0 as c_long, 0 as c_long);
                Ok(())
            })
        };
        let held = Self(command.spawn().unwrap());
        loop {
            let mut status = 0;
            // SAFETY: it writes one integer.
            unsafe { libc::waitpid(held.id(), &mut status, 0) };
            assert!(libc::WIFSTOPPED(status), "the moment never came: {script}");
            if moment(&held) {
                return held;
            }
            // SAFETY: it takes integers.
            unsafe { libc::ptrace(libc::PTRACE_SYSCALL, held.id(), 0 as c_long, 0 as c_long) };
        }
    }

    fn id(&self) -> c_int {
        self.0.id() as c_int
    }

    /// Whether it has this file open, and has moved on from its start.
    fn is_reading(&self, file: &Path) -> bool {
        let process = Path::new("/proc").join(self.id().to_string());
        let mut open = fs::read_dir(process.join("fd")).unwrap().flatten();
        open.any(|descriptor| {
            let state = process.join("fdinfo").join(descriptor.file_name());
            descriptor.path().read_link().ok() == file.canonicalize().ok()
                && !fs::read_to_string(state).unwrap().starts_with("pos:\t0\n")
        })
    }

    fn release(self) -> Output {
        // SAFETY: it takes integers.
        unsafe { libc::ptrace(libc::PTRACE_DETACH, self.id(), 0 as c_long, 0 as c_long) };
        self.0.wait_with_output().unwrap()
    }
}

const SMALL: u64 = 200 << 10;
const BIG: u64 = 16 << 20;

type Edit = fn(&fs::File, u64);

const EMPTY: Edit = |file, _| file.set_len(0).unwrap();
const TRIM: Edit = |file, len| file.set_len(len - 1).unwrap();
const GROW: Edit = |file, len| file.set_len(len + 1).unwrap();
const TOUCH: Edit = |file, _| file.set_modified(SystemTime::now()).unwrap();
const REWRITE: Edit = |mut file, len| file.write_all(&vec![1; len as usize]).unwrap();

/// Records `docs/file` as `len` zeros, and then runs the command with an `edit` as it reads that.
fn edited_meanwhile(arguments: &str, len: u64, edit: Edit) -> (Folder, Ran) {
    let folder = Folder::new();
    let path = folder.path("docs/file");
    let file = fs::File::create(&path).unwrap();
    file.set_len(len).unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    folder.prepare("$0 seal -k key -o manifest docs; $0 tag -k key docs/file -o list");
    let script = format!("exec $0 {arguments} -k key");
    let held = Held::at(&folder, &script, |held| held.is_reading(&path));
    edit(&file, len);
    (folder, held.release().into())
}

const RECORDING: [&str; 5] = [
    "seal docs -o new",
    "tag docs/file",
    "tag -r docs -o new",
    "tag --name file < docs/file",
    "raw --algorithm wegman-nonce-free docs/file",
];

#[test]
fn a_file_that_shrinks_or_is_rewritten_gets_no_tag() {
    for arguments in RECORDING {
        for (len, edit, cause) in [
            (SMALL, EMPTY, "shrank"),
            (SMALL, TRIM, "shrank"),
            (SMALL, REWRITE, "was modified"),
            (BIG, EMPTY, "shrank"),
            (BIG, TOUCH, "was modified"),
        ] {
            let (folder, ran) = edited_meanwhile(arguments, len, edit);
            ran.refuses(1, &format!("file: the file {cause} while it was read"));
            assert!(!folder.path("new").exists());
        }
    }
}

#[test]
fn a_file_that_grows_gets_a_warning() {
    for arguments in RECORDING {
        let (_, ran) = edited_meanwhile(arguments, SMALL, GROW);
        assert!(
            ran.status == 0 && ran.err.starts_with("wegman: warning: "),
            "{ran:?}"
        );
        assert!(
            ran.err.contains("file: the file grew while it was read"),
            "{ran:?}"
        );
    }
}

#[test]
fn a_tag_that_matches_is_ok_and_one_that_does_not_gets_the_cause() {
    for (arguments, verdict) in [
        ("verify --manifest manifest docs", "file: CHANGED\n"),
        ("check list", "file: FAILED\n"),
        ("check --name docs/file list < docs/file", "file: FAILED\n"),
    ] {
        let (_, ran) = edited_meanwhile(arguments, SMALL, TOUCH);
        assert!(ran.status == 0 && !ran.err.contains("while"), "{ran:?}");
        for (edit, cause) in [(EMPTY, "shrank"), (REWRITE, "was modified"), (GROW, "grew")] {
            let (_, ran) = edited_meanwhile(arguments, SMALL, edit);
            assert!(ran.status == 1 && ran.out.ends_with(verdict), "{ran:?}");
            assert!(
                ran.err.contains(&format!("the file {cause} while")),
                "{ran:?}"
            );
        }
    }
}

#[test]
fn a_file_that_states_more_than_it_gives_is_read_as_it_is() {
    let special = "/sys/devices/system/cpu/possible";
    let script = format!("$0 tag -k key {special} | $0 check -k key --quiet");
    Folder::new().shell(&script).is(0, "", "");
}

/// Whether `docs` has a draft of at least `len` bytes.
fn has_draft(folder: &Folder, len: u64) -> bool {
    let mut entries = fs::read_dir(folder.path("docs")).unwrap().flatten();
    entries.any(|entry| {
        entry
            .file_name()
            .as_encoded_bytes()
            .starts_with(b".wegman-")
            && entry.metadata().unwrap().len() >= len
    })
}

fn signalled(folder: &Folder, script: &str, draft_len: u64, signal: c_int) -> Output {
    let held = Held::at(folder, script, |_| has_draft(folder, draft_len));
    // SAFETY: it takes integers.
    unsafe { libc::kill(held.id(), signal) };
    held.release()
}

const WRITING: [&str; 3] = [
    "exec $0 seal -k key docs -o docs/new",
    "exec $0 tag -k key -r docs -o docs/new",
    "exec $0 keygen docs/new",
];

#[test]
fn a_signal_removes_the_draft_and_still_ends_the_run() {
    for script in WRITING {
        for signal in [SIGINT, SIGTERM, SIGHUP] {
            for draft_len in [0, 1] {
                let folder = Folder::new();
                let output = signalled(&folder, script, draft_len, signal);
                assert_eq!(output.status.signal(), Some(signal), "{script}");
                assert_eq!(folder.listing("docs"), "hello.txt");
            }
        }
    }
}

#[test]
fn a_signal_that_was_ignored_stays_so() {
    for script in WRITING {
        for signal in [SIGINT, SIGTERM, SIGHUP] {
            let folder = Folder::new();
            let output = signalled(&folder, &format!("trap '' {signal}; {script}"), 1, signal);
            assert!(output.status.success(), "{output:?}");
            assert_eq!(folder.listing("docs"), "hello.txt new");
        }
    }
}

#[test]
fn a_signal_between_drafts_ends_the_run_at_once() {
    let folder = Folder::new();
    let file = folder.path("docs/hello.txt");
    // Going on would also report this.
    folder.prepare("mkfifo docs/z");
    let held = Held::at(&folder, WRITING[0], |held| held.is_reading(&file));
    // SAFETY: it takes integers.
    unsafe { libc::kill(held.id(), SIGTERM) };
    let output = held.release();
    assert_eq!(
        (output.status.signal(), &*output.stderr),
        (Some(SIGTERM), &b""[..])
    );
}

#[test]
fn runs_that_write_one_file_take_turns() {
    for script in &WRITING[..2] {
        let folder = Folder::new();
        let first = Held::at(&folder, script, |_| has_draft(&folder, 1));
        let mut second = folder.command("sh", ["-c", script, BINARY]);
        let second = second.stdout(Stdio::null()).stderr(Stdio::piped());
        let mut second = second.spawn().unwrap();
        let mut notes = BufReader::new(second.stderr.take().unwrap()).lines();
        assert_eq!(
            notes.next().unwrap().unwrap(),
            "wegman: waiting for another run that writes docs/new"
        );
        // Another file of that folder need not wait.
        folder.succeed("tag -k key key -o docs/other");
        folder.remove("docs/other");

        assert!(first.release().status.success() && second.wait().unwrap().success());
        assert!(!folder.read("docs/new").contains(".wegman-"));
        assert_eq!(folder.listing("docs"), "hello.txt new");
    }
}
