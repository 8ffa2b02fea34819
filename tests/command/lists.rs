//! `tag` and `check`.

#[cfg(unix)]
use std::os::unix::{ffi::OsStrExt, fs::symlink};

use common::reference::Reference;

use super::*;

#[cfg(unix)]
#[test]
fn the_known_lines_verify() {
    let (folder, escaped) = (Folder::new(), &common::known_answers()["escaped_name"]);
    folder.write(OsStr::from_bytes(&common::unhex(&escaped["name_hex"])), "");
    let list = format!("{}\n{}\n", hello_line(), escaped["line"].as_str().unwrap());
    folder.write("list", &list);
    for arguments in ["check -k key list", "check -k key -", "check -k key"] {
        folder.feed(arguments, &list).is(
            0,
            "docs/hello.txt: OK\na\\\\b\\x0a\\xff\\x20: OK\n",
            "wegman: 2 OK\n",
        );
    }
    folder
        .shell("WEGMAN_KEY_FILE=key $0 check --quiet list")
        .is(0, "", "");
}

#[test]
fn the_known_line_verifies_under_a_key_from_the_environment() {
    let folder = Folder::new();
    folder.write("list", hello_line());
    let mut check = folder.command(BINARY, ["check", "list"]);
    let ran = Ran::from(check.env("WEGMAN_KEY_FILE", "key").output().unwrap());
    ran.is(0, "docs/hello.txt: OK\n", "wegman: 1 OK\n");
}

#[test]
fn a_walk_is_sorted_by_bytes_and_leaves_its_list_out() {
    let folder = Folder::new();
    folder.touch("tree/a.txt tree/a/x tree/B tree/.hidden");
    for _ in 0..2 {
        folder.run("tag -k key -r tree -o tree/list").is(0, "", "");
        assert_eq!(
            names(&folder.read("tree/list")),
            ["tree/.hidden", "tree/B", "tree/a/x", "tree/a.txt"]
        );
    }
}

/// These names are refused as they stand, so nothing is looked up.
#[test]
fn local_refuses_every_name_that_may_lead_to_another_host() {
    let folder = Folder::new();
    for name in [
        "//./UNC/localhost/absent/x",
        "//localhost/absent/x",
        r"\\\\localhost\\absent\\x",
        "//./pipe/absent",
    ] {
        let cause = "--local refuses a name that may lead to another host";
        folder
            .feed(
                "check -k key --local --ignore-missing",
                line_for(name) + &hello_line(),
            )
            .is(
                1,
                &format!("{name}: FAILED\ndocs/hello.txt: OK\n"),
                &format!("wegman: {name}: {cause}\nwegman: 1 OK, 1 unreadable\n"),
            );
    }
    #[cfg(unix)]
    {
        folder.touch("con");
        let list = folder.succeed("tag -k key con");
        folder
            .feed("check -k key --local --quiet", list)
            .is(0, "", "");
    }
}

#[test]
fn lines_have_fresh_nonces_and_the_references_tags() {
    let (folder, big) = (Folder::new(), common::counting((17 << 20) + 5));
    folder.write("big", &big);
    let list = folder
        .run("tag -k key docs/hello.txt big docs/hello.txt")
        .out
        + &folder.feed("tag -k key --name piped", "hello\n").out;
    assert_eq!(
        names(&list),
        ["docs/hello.txt", "big", "docs/hello.txt", "piped"]
    );

    let reference = Reference::new(&common::unhex(&common::known_answers()["derive"]["key"]));
    let mut nonces = std::collections::HashSet::new();
    for (line, name) in list.lines().zip(names(&list)) {
        let nonce = u128::from_str_radix(&line[..32], 16).unwrap().swap_bytes();
        let content = if name == "big" { &big[..] } else { b"hello\n" };
        let message = [content, name.as_bytes(), &(name.len() as u64).to_le_bytes()].concat();
        assert_eq!(
            line[32..67],
            format!(":{}  ", hex::encode(reference.tag(nonce, &message)))
        );
        assert!(nonces.insert(nonce));
    }
}

#[test]
fn check_goes_on_past_every_kind_of_failure() {
    let folder = Folder::new();
    ["changed", "gone", "copy"]
        .iter()
        .for_each(|name| folder.write(name, "hello\n"));
    let tagged = folder.run("tag -k key changed gone").out;
    folder.write("changed", "Hello\n");
    fs::remove_file(folder.path("gone")).unwrap();
    let renamed = hello_line().replace("docs/hello.txt", "copy");
    let list = format!("{tagged}nonsense\n{renamed}\n{}\n", hello_line());

    let err = &format!(
        "wegman: gone: {}\n\
               wegman: standard input: line 3: expected NONCE:TAG, two spaces and a name\n\
               wegman: 1 OK, 2 FAILED, 1 unreadable, 1 malformed\n",
        not_found()
    );
    let failures = "changed: FAILED\ngone: FAILED\ncopy: FAILED\n";
    folder
        .feed("check -k key", &list)
        .is(1, &format!("{failures}docs/hello.txt: OK\n"), err);
    folder
        .feed("check -k key --quiet", &list)
        .is(1, failures, err);
}

#[test]
fn a_list_with_no_entries_fails() {
    let folder = Folder::new();
    for list in ["", "\n", "\u{feff}", "# nothing\n\n"] {
        folder.feed("check -k key --quiet", list).is(
            1,
            "",
            "wegman: standard input: the list has no entries\n",
        );
    }
    folder
        .run("check -k key absent")
        .is(1, "", &format!("wegman: absent: {}\n", not_found()));
}

#[cfg(unix)]
#[test]
fn only_regular_files_are_read() {
    let folder = Folder::new();
    folder.shell("mkfifo fifo && ln -s fifo link").is(0, "", "");
    for name in ["fifo", "link", "/dev/zero", "docs"] {
        let err = format!("wegman: {name}: not a regular file\nwegman: 0 OK, 1 unreadable\n");
        folder
            .feed("check -k key", line_for(name))
            .is(1, &format!("{name}: FAILED\n"), &err);
    }
    folder
        .run("tag -k key fifo")
        .is(1, "", "wegman: fifo: not a regular file\n");

    // In a list, a dash is a file like any other.
    folder.write("-", "on disk");
    let list = folder.feed("tag -k key --name=- -", "on disk").out;
    folder
        .feed("check -k key", list)
        .is(0, "-: OK\n", "wegman: 1 OK\n");
}

#[cfg(unix)]
#[test]
fn folders_are_walked_in_sorted_order() {
    let folder = Folder::new();
    let many: Vec<String> = (0..1100).map(|i| format!("tree/m/{i:04}")).collect();
    let all = [
        &["tree/.hidden", "tree/B", "tree/a/x", "tree/a.txt"].map(String::from),
        &many[..],
    ]
    .concat();
    all.iter().rev().for_each(|name| folder.write(name, name));

    // The list that is being written is left out.
    folder
        .shell("$0 tag -k key -r tree/ > tree/list")
        .is(0, "", "");
    assert_eq!(
        names(&fs::read_to_string(folder.path("tree/list")).unwrap()),
        all
    );
    let verdicts: String = all.iter().map(|name| format!("{name}: OK\n")).collect();
    folder
        .run("check -k key tree/list")
        .is(0, &verdicts, "wegman: 1104 OK\n");
    let ran =
        folder.shell(": > docs/list; $0 tag -k key docs/* > docs/list; $0 check -k key docs/list");
    ran.is(0, "docs/hello.txt: OK\n", "wegman: 1 OK\n");
}

#[cfg(unix)]
#[test]
fn tag_reports_whatever_it_leaves_out() {
    let folder = Folder::new();
    for (target, link) in [
        ("..", "docs/loop"),
        ("absent", "docs/broken"),
        ("hello.txt", "docs/same"),
        ("docs", "alias"),
    ] {
        symlink(target, folder.path(link)).unwrap();
    }
    let ran = folder.run("tag -k key -r absent alias");
    assert_eq!(
        (ran.status, names(&ran.out)),
        (1, vec!["alias/hello.txt", "alias/same"])
    );
    assert_eq!(
        ran.err,
        "wegman: absent: No such file or directory (os error 2)\n\
         wegman: alias/broken: No such file or directory (os error 2)\n\
         wegman: alias/loop: a link to a folder, which is not followed\n"
    );
    fs::create_dir(folder.path("empty")).unwrap();
    folder
        .run("tag -k key -r empty")
        .is(1, "", "wegman: there are no files to tag\n");
    for name in ["docs", "alias"] {
        let err = format!("wegman: {name}: a folder; give -r to tag the files under it\n");
        folder.run(&format!("tag -k key {name}")).is(1, "", &err);
    }
}

#[cfg(unix)]
#[test]
fn names_are_escaped_everywhere() {
    let folder = Folder::new();
    for (name, escaped) in [
        ("a: OK\nb".as_bytes(), r"a: OK\x0ab"),
        (b"\x1b[2J\x7f\r\t", r"\x1b[2J\x7f\x0d\x09"),
        (b"  two  ", r"\x20 two \x20"),
        (b" ", r"\x20"),
        (br"\x41", r"\\x41"),
        (b"\xe2\x82 \xc0", r"\xe2\x82 \xc0"),
        (
            "\u{85}\u{61c}\u{200f}".as_bytes(),
            r"\xc2\x85\xd8\x9c\xe2\x80\x8f",
        ),
        (
            "\u{202e}\u{2066}\u{2028}".as_bytes(),
            r"\xe2\x80\xae\xe2\x81\xa6\xe2\x80\xa8",
        ),
        ("#é 日本 🔑\u{a0}".as_bytes(), "#é 日本 🔑\u{a0}"),
    ] {
        let name = OsStr::from_bytes(name);
        let tag = || {
            Ran::from(
                folder
                    .command(BINARY, ["tag", "-k", "key"])
                    .arg(name)
                    .output()
                    .unwrap(),
            )
        };
        tag().is(
            1,
            "",
            &format!("wegman: {escaped}: No such file or directory (os error 2)\n"),
        );
        folder.write(name, "");
        let list = tag().out;
        assert_eq!(names(&list), [escaped]);
        folder
            .feed("check -k key", list)
            .is(0, &format!("{escaped}: OK\n"), "wegman: 1 OK\n");
    }
    let arguments = ["check", "-k", "key", "--\x1b[2J\na: OK\n"];
    let wrong_option = Ran::from(folder.command(BINARY, arguments).output().unwrap());
    assert_eq!(wrong_option.status, 2);
    assert!(
        wrong_option.err.contains(r"'--\x1b[2J\x0aa: OK\x0a'")
            && !wrong_option.err.contains("\na: OK"),
        "{wrong_option:?}"
    );
}

#[test]
fn wrong_usage_is_status_2() {
    let folder = Folder::new();
    folder.write("umac", format!("umac-64 {:032}\n", 0));
    #[cfg(unix)]
    let too_long = format!("tag -k key --name {}", "\u{1}".repeat(66_000));
    let absent = format!("key file absent: {}", not_found());
    for (arguments, cause) in [
        ("", "Usage"),
        ("tag -k key", "<PATH>"),
        ("tag docs/hello.txt", "--key-file"),
        ("tag -k key -", "give --name"),
        ("tag -k key --name a docs/hello.txt", "takes no files"),
        ("tag -k key --name=", "the name is empty"),
        #[cfg(unix)]
        (&too_long, "too long"),
        ("keygen --algorithm md5 new", "umac-32"),
        ("tag -k umac docs/hello.txt", "this is a umac-64 key"),
        ("check -k umac", "this is a umac-64 key"),
        ("check -k absent", &absent),
    ] {
        let ran = folder.run(arguments);
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause),
            "{cause}: {ran:?}"
        );
    }
    let key = hex::encode(common::KEY);
    for pasted in [&key[..], &key[..32], &key[1..], &format!("0x{key}")] {
        let err =
            "wegman: no such key file; -k and WEGMAN_KEY_FILE take a file's name, never a key\n";
        folder.run(&format!("check -k {pasted}")).is(2, "", err);
    }
}

#[cfg(unix)]
#[test]
fn a_list_never_lists_itself_through_a_link() {
    for output in ["> docs/list", "-o docs/list"] {
        let folder = Folder::new();
        folder.prepare("ln -s list docs/link; ln -s link docs/far; ln -s docs alias");
        // The list is new the first time, and replaced after that.
        for paths in ["-r docs", "-r docs", "-r alias", "docs/*", "alias/*"] {
            let ran = folder.shell(&format!("$0 tag -k key {paths} {output}"));
            assert_eq!((ran.status, &*ran.out), (0, ""), "{ran:?}");
            let ran = folder.run("check -k key docs/list");
            assert_eq!((ran.status, &*ran.err), (0, "wegman: 1 OK\n"), "{paths}");
        }
    }
}

#[test]
fn a_list_of_which_nothing_verifies_suggests_another_key() {
    let folder = Folder::new();
    folder.succeed("keygen other");
    folder.write("list", folder.succeed("tag -k other docs/hello.txt key"));
    folder.run("check -k key list").is(
        1,
        "docs/hello.txt: FAILED\nkey: FAILED\n",
        "wegman: list: no line verifies; is this the wrong key?\nwegman: 0 OK, 2 FAILED\n",
    );
}

#[test]
fn piped_data_is_checked_under_its_name() {
    let folder = Folder::new();
    let own = folder.feed("tag -k key --name dump", "data").out;
    folder.write("list", format!("{}\n{own}{}", hello_line(), line_for("x")));
    let check = |name: &str, data| folder.feed(&format!("check -k key --name {name} list"), data);
    check("dump", "data").is(0, "dump: OK\n", "wegman: 1 OK\n");
    check("docs/hello.txt", "hello\n").is(0, "docs/hello.txt: OK\n", "wegman: 1 OK\n");
    // The file of that name is intact, and is not what is checked.
    check("docs/hello.txt", "data").is(
        1,
        "docs/hello.txt: FAILED\n",
        "wegman: no line verifies; either the data differs, or this is the wrong key\n\
         wegman: 0 OK, 1 FAILED\n",
    );
    check("absent", "").is(1, "", "wegman: no line has the name absent\n");

    folder.write("list", format!("{own}{}{own}", line_for("dump")));
    let out = "dump: OK\ndump: FAILED\ndump: OK\n";
    check("dump", "data").is(1, out, "wegman: 2 OK, 1 FAILED\n");
    folder.write("list", own.repeat(64));
    check("dump", "data").is(0, &"dump: OK\n".repeat(64), "wegman: 64 OK\n");
    folder.write("list", own.repeat(65));
    check("dump", "data").is(1, "", "wegman: over 64 lines have the name dump\n");

    for list in [
        "",
        "-",
        #[cfg(unix)]
        "/dev/stdin",
    ] {
        folder
            .feed(&format!("check -k key --name dump {list}"), &own)
            .refuses(2, "a list and the data cannot come from the same input");
    }
}
