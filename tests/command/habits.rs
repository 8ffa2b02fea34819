//! The options that users of `sha256sum` reach for, and `tag -o`.

use super::*;

const HELLO_OK: &str = "docs/hello.txt: OK\n";

#[test]
fn several_lists_are_checked_in_turn() {
    let folder = Folder::new();
    folder.write("first", hello_line());
    folder.write("empty", "");
    folder.write("second", folder.succeed("tag -k key key"));
    folder.feed("check -k key first second -", hello_line()).is(
        0,
        &format!("{HELLO_OK}key: OK\n{HELLO_OK}"),
        "wegman: 3 OK\n",
    );
    for (bad, cause) in [
        ("absent", &*not_found()),
        ("empty", "the list has no entries"),
    ] {
        folder.run(&format!("check -k key first {bad} second")).is(
            1,
            &format!("{HELLO_OK}key: OK\n"),
            &format!("wegman: {bad}: {cause}\nwegman: 2 OK\n"),
        );
    }
}

#[test]
fn only_missing_files_are_ignored_and_never_all_of_them() {
    let folder = Folder::new();
    let check = |names: &[&str], more: &str| {
        let list = String::from_iter(names.iter().map(|name| line_for(name)));
        folder.feed("check -k key --ignore-missing", list + more)
    };
    check(&["gone", "no/folder"], &hello_line()).is(0, HELLO_OK, "wegman: 1 OK, 2 missing\n");
    check(&["gone", "key", "docs"], &hello_line()).is(
        1,
        &format!("key: FAILED\ndocs: FAILED\n{HELLO_OK}"),
        "wegman: docs: not a regular file\nwegman: 1 OK, 1 FAILED, 1 unreadable, 1 missing\n",
    );
    let err = "wegman: standard input: every file is missing, so nothing was checked\n";
    check(&["gone"], "").is(1, "", err);
}

#[test]
fn with_status_only_the_status_tells() {
    let folder = Folder::new();
    for (list, status) in [
        (hello_line(), 0),
        (line_for("key"), 1),
        (line_for("gone"), 1),
        (hello_line() + "\nnonsense", 1),
        (String::new(), 1),
    ] {
        folder
            .feed("check -k key --status", list)
            .is(status, "", "");
    }
    folder
        .run("check -k absent --status")
        .refuses(2, "key file absent");
}

#[test]
fn tag_writes_a_list_itself() {
    let folder = Folder::new();
    folder.write("docs/é", "");
    folder.write("list", "old");
    #[cfg(unix)]
    folder.prepare("chmod 640 list");
    assert_eq!(folder.succeed("tag -k key -r docs -o list"), "");
    assert_eq!(names(&folder.read("list")), ["docs/hello.txt", "docs/é"]);
    folder.run("check -k key --quiet list").is(0, "", "");
    #[cfg(unix)]
    assert_eq!(
        folder.path("list").metadata().unwrap().permissions().mode() & 0o777,
        0o640
    );

    assert_eq!(folder.succeed("tag -k key --name piped -o list"), "");
    assert_eq!(names(&folder.read("list")), ["piped"]);
    assert_eq!(names(&folder.run("tag -k key key -o -").out), ["key"]);
    assert_eq!(folder.listing(""), "docs key list");
}

#[cfg(unix)]
#[test]
fn a_list_that_is_too_long_for_memory_is_written_too() {
    let folder = Folder::new();
    let name = "\u{1}".repeat(250);
    let deep = [&*name; 3].join("/");
    (0..1500).for_each(|index| folder.write(format!("deep/{deep}/{index}"), ""));
    folder
        .shell("TMPDIR=absent $0 tag -k key -r deep -o list")
        .refuses(1, "cannot keep the list in absent");
    folder
        .shell("$0 tag -k key -r deep -o list && $0 check -k key list > /dev/null")
        .is(0, "", "wegman: 1500 OK\n");
}

#[cfg(unix)]
#[test]
fn a_list_is_written_whole_or_not_at_all() {
    let folder = Folder::new();
    folder.write("list", "old");
    folder.prepare("ln -s list link");
    for (script, cause) in [
        ("$0 tag -k key key gone -o list", "list was not written"),
        ("$0 tag -k key key gone -o new", "new was not written"),
        ("$0 tag -k key key -o link", "link: not a regular file"),
        ("$0 tag -k key key -o docs", "docs: not a regular file"),
        ("$0 tag -k key key -o no/list", "no/list: no such folder"),
        (
            "trap '' XFSZ; ulimit -f 0; $0 tag -k key key -o list",
            "cannot write list: file too large",
        ),
    ] {
        folder.shell(script).refuses(1, cause);
        assert_eq!(folder.read("list"), "old");
        assert_eq!(folder.listing(""), "docs key link list");
    }
}

#[test]
fn a_run_that_is_killed_leaves_nothing_behind() {
    let folder = Folder::new();
    let mut command = folder.command(BINARY, "tag -k key --name slow -o list".split(' '));
    let mut running = command.stdin(Stdio::piped()).spawn().unwrap();
    // This is more than a pipe holds, so the command is reading by the end of it.
    let input = running.stdin.as_mut().unwrap();
    input.write_all(&vec![0; 2 << 20]).unwrap();
    running.kill().unwrap();
    running.wait().unwrap();
    assert_eq!(folder.listing(""), "docs key");
}

#[test]
fn no_output_replaces_an_input_or_a_picture() {
    let folder = Folder::new();
    let picture = b"\xff\xd8\xff\xe0\0\x10JFIF";
    folder.write("a.jpg", picture);
    folder.write("b.jpg", picture);
    for (arguments, cause) in [
        ("tag -o a.jpg b.jpg", "a.jpg: it is not text"),
        ("seal -o a.jpg docs", "a.jpg: it is not text"),
        (
            "tag -o docs/hello.txt ./docs/hello.txt b.jpg",
            "also an input",
        ),
        ("tag -o docs/hello.txt -r docs", "also an input"),
        ("seal -o docs/hello.txt docs", "also an input"),
    ] {
        folder.run(&format!("{arguments} -k key")).refuses(2, cause);
    }
    #[cfg(unix)]
    folder
        .shell("$0 tag -k key -o docs/hello.txt --name n < docs/hello.txt")
        .refuses(2, "also an input");
    assert_eq!(folder.read("docs/hello.txt"), "hello\n");
    assert_eq!(std::fs::read(folder.path("a.jpg")).unwrap(), picture);
}

#[test]
fn an_empty_list_fails_beside_one_that_has_the_name() {
    let folder = Folder::new();
    folder.write("list", hello_line());
    folder.write("empty", "");
    folder
        .feed("check -k key --name docs/hello.txt list empty", "hello\n")
        .is(
            1,
            HELLO_OK,
            "wegman: empty: the list has no entries\nwegman: 1 OK\n",
        );
}
