//! Files that may not be read, and file systems that cannot do everything.

use std::{io, os::unix::process::CommandExt};

use libc::{BPF_ABS, BPF_JEQ, BPF_JMP, BPF_LD, BPF_RET, BPF_W, c_long, c_ulong, sock_filter};

use super::*;

impl Folder {
    /// Runs the command so that permissions bind it, even if the tests run as root.
    fn run_unprivileged(&self, arguments: &str) -> Ran {
        let mut command = self.command(BINARY, arguments.split(' '));
        // SAFETY: the child makes one system call, with integers. Only root needs it to succeed.
        unsafe {
            command.pre_exec(|| {
                libc::prctl(libc::PR_SET_SECUREBITS, libc::SECBIT_NOROOT as c_ulong);
                Ok(())
            })
        };
        command.output().unwrap().into()
    }

    /// Runs the command with each of these system calls failing with its error number.
    fn run_failing(&self, arguments: &str, calls: &[(c_long, i32)]) -> Ran {
        let step = |code: u32, k, skipped_if_unequal| sock_filter {
            code: code as u16,
            jt: 0,
            jf: skipped_if_unequal,
            k,
        };
        let mut steps = vec![step(BPF_LD | BPF_W | BPF_ABS, 0, 0)];
        for &(call, error) in calls {
            steps.push(step(BPF_JMP | BPF_JEQ, call as u32, 1));
            steps.push(step(BPF_RET, libc::SECCOMP_RET_ERRNO | error as u32, 0));
        }
        steps.push(step(BPF_RET, libc::SECCOMP_RET_ALLOW, 0));

        let mut command = self.command(BINARY, arguments.split(' '));
        // SAFETY: the child makes two system calls, and the filter outlives them.
        unsafe {
            command.pre_exec(move || {
                let filter = libc::sock_fprog {
                    len: steps.len() as u16,
                    filter: steps.as_mut_ptr(),
                };
                let [no, yes, mode]: [c_ulong; 3] = [0, 1, libc::SECCOMP_MODE_FILTER.into()];
                libc::prctl(libc::PR_SET_NO_NEW_PRIVS, yes, no, no, no);
                match libc::prctl(libc::PR_SET_SECCOMP, mode, &filter) {
                    0 => Ok(()),
                    _ => Err(io::Error::last_os_error()),
                }
            })
        };
        command.output().unwrap().into()
    }
}

#[test]
fn what_cannot_be_read_is_neither_sealed_nor_verified() {
    let folder = Folder::new();
    folder.write("docs/shut/inner", "");
    folder.write("docs/shut.txt", "");
    folder.prepare("$0 seal -k key docs; chmod 0 docs/hello.txt docs/shut");
    let manifest = folder.read("docs/wegman.manifest");
    let causes = "wegman: hello.txt: Permission denied (os error 13)\n\
                  wegman: shut: Permission denied (os error 13)\n";

    folder.run_unprivileged("verify -k key docs").is(
        1,
        "hello.txt: UNREADABLE\nshut: UNREADABLE\n",
        &format!("{causes}wegman: 1 OK, 2 UNREADABLE\n"),
    );
    let end = "wegman: 2 unreadable, so nothing was written; --exclude leaves entries out\n";
    folder
        .run_unprivileged("seal -k key docs")
        .is(1, "", &format!("{causes}{end}"));
    assert_eq!(folder.read("docs/wegman.manifest"), manifest);

    let ran = folder.run_unprivileged("seal -k key --exclude shut --exclude hello.txt docs");
    assert_eq!(ran.status, 0, "{ran:?}");
    folder
        .run_unprivileged("verify -k key docs")
        .is(0, "", "wegman: 1 OK\n");

    // It may be genuine, and its patterns would be lost.
    folder.prepare("chmod 700 docs/shut; chmod 0 docs/wegman.manifest");
    folder
        .run_unprivileged("seal -k key docs")
        .refuses(1, "docs/wegman.manifest: Permission denied");
}

#[test]
fn what_is_kept_or_not_selected_is_never_read() {
    let folder = Folder::new();
    folder.touch("docs/shut/inner");
    folder.prepare("$0 seal -k key docs; chmod 0 docs/hello.txt; touch docs/new");
    let ran = folder.run_unprivileged("seal -k key --add docs");
    ran.tells(&["new: added", "4 sealed: 1 added, 3 kept unread"]);

    folder.prepare("chmod 0 docs/shut");
    for verb in ["seal", "verify"] {
        let ran = folder.run_unprivileged(&format!("{verb} -k key --only new docs"));
        assert_eq!(ran.status, 0, "{ran:?}");
    }
    // What is in there is not known, so it is neither missing nor removed.
    let cause = "wegman: shut: Permission denied (os error 13)\n";
    folder
        .run_unprivileged("verify -k key --only shut/inner docs")
        .is(
            1,
            "shut: UNREADABLE\n",
            &format!("{cause}wegman: 0 OK, 1 UNREADABLE\n"),
        );
    for options in ["--add", "--only shut/inner"] {
        let ran = folder.run_unprivileged(&format!("seal -k key {options} docs"));
        ran.refuses(
            1,
            &format!("{cause}wegman: 1 unreadable, so nothing was written"),
        );
    }
    folder.prepare("chmod 700 docs/shut");
}

#[test]
fn keygen_works_without_hard_links_or_a_rename_that_refuses_to_replace() {
    let folder = Folder::new();
    let lacking = [
        (libc::SYS_renameat2, libc::EINVAL),
        (libc::SYS_linkat, libc::EOPNOTSUPP),
        #[cfg(target_arch = "x86_64")]
        (libc::SYS_link, libc::EOPNOTSUPP),
    ];
    folder
        .run_failing("keygen docs/new", &lacking)
        .is(0, "", "");
    assert_eq!(folder.listing("docs"), "hello.txt new");
    // With no warning, so it is private.
    folder
        .shell("$0 tag -k docs/new key | $0 check -k docs/new --quiet")
        .is(0, "", "");
}

#[test]
fn an_output_is_whole_or_absent_after_a_fault_of_the_disk() {
    let folder = Folder::new();
    folder.write("out/old", "old");
    for (arguments, file) in [
        ("keygen", "out/new"),
        ("tag -k key key -o", "out/new"),
        ("tag -k key key -o", "out/old"),
        ("seal -k key docs -o", "out/new"),
        ("seal -k key docs -o", "out/old"),
    ] {
        let err = format!("wegman: cannot write {file}: input/output error\n");
        let mut ran = folder.run_failing(
            &format!("{arguments} {file}"),
            &[(libc::SYS_fsync, libc::EIO)],
        );
        assert_eq!(folder.take_kept(&mut ran), None);
        if file == "out/old" {
            let warning = ran.err.drain(..=ran.err.find('\n').unwrap());
            assert!(warning.as_str().contains("out/old will be replaced"));
        }
        ran.is(1, "", &err);
        assert_eq!(folder.listing("out"), "old");
        assert_eq!(folder.read("out/old"), "old");
    }
}
