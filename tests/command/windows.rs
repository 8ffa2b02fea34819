//! What only Windows needs. Devices and shares are tested by their names, and never opened.

use super::*;

#[test]
fn wildcards_in_operands_are_expanded() {
    let folder = Folder::new();
    folder.touch("a.txt B.TXT ab.txt [x].log .hidden docs/plain more/hello.txt other/file");
    for (operands, expected) in [
        ("*.txt", "B.TXT a.txt ab.txt"),
        ("?.txt key", "B.TXT a.txt key"),
        ("[x]*", "[x].log"),
        ("*hidden", ".hidden"),
        (r"docs\*.*", "docs/hello.txt docs/plain"),
        ("*/hello.txt", "docs/hello.txt more/hello.txt"),
        (r".\m*\h*", "./more/hello.txt"),
        ("-r oth*", "other/file"),
    ] {
        let list = folder.succeed(&format!("tag -k key {operands}"));
        assert_eq!(names(&list).join(" "), expected);
    }
    let ran = folder.run("tag -k key *.none a.txt");
    assert_eq!((ran.status, names(&ran.out)), (1, vec!["a.txt"]));
    assert!(ran.err.starts_with("wegman: *.none: nothing matches\n"));

    folder.succeed("tag -k key a.txt -o 1.list");
    folder.succeed("tag -k key B.TXT -o 2.list");
    folder
        .run("check -k key *.list")
        .is(0, "a.txt: OK\nB.TXT: OK\n", "wegman: 2 OK\n");
    folder.write("a.txt", "text");
    folder
        .run("tag -k key *.txt -o a.txt")
        .refuses(2, "also an input");
}

#[test]
fn an_operand_for_one_path_must_match_one() {
    let folder = Folder::new();
    folder.touch("drafts/");
    folder
        .run("seal -k key d*")
        .refuses(2, "it matches 2 names");
    folder.run("seal -k key do*").tells(&["1 sealed"]);
    let raw = |file| folder.succeed(&format!("raw -k key --algorithm wegman-nonce-free {file}"));
    assert_eq!(raw("docs/h*"), raw("docs/hello.txt"));
}

#[test]
fn an_options_pattern_is_never_expanded() {
    let folder = Folder::new();
    folder.touch("near.tmp near.bak docs/a.tmp");
    folder.succeed("seal -k key --exclude *.tmp docs");
    assert_eq!(folder.items(), "x *.tmp, f hello.txt");
    folder.touch("docs/b.bak");
    let ran = folder.run("verify -k key --ignore-added *.bak docs");
    ran.tells(&["1 OK, 1 ignored"]);
}

#[test]
fn a_devices_name_is_refused_unopened() {
    let folder = Folder::new();
    for name in [
        "NUL",
        "docs/con",
        "//./NUL",
        "//./pipe/absent",
        r"\\\\.\\pipe\\absent",
    ] {
        folder.feed("check -k key --ignore-missing", line_for(name)).is(
            1,
            &format!("{name}: FAILED\n"),
            &format!("wegman: {name}: the name is a device's, and was not opened\nwegman: 0 OK, 1 unreadable\n"),
        );
    }
}

#[test]
fn a_file_may_be_listed_under_its_verbatim_name() {
    let folder = Folder::new();
    let path = folder.path("docs/hello.txt").canonicalize().unwrap();
    let tagged = folder
        .command(BINARY, ["tag", "-k", "key"])
        .arg(path)
        .output();
    let list = Ran::from(tagged.unwrap()).out;
    assert!(names(&list)[0].starts_with("//?/"), "{list}");
    folder
        .feed("check -k key --local --quiet", list)
        .is(0, "", "");
}

#[test]
fn backslashes_and_case_do_not_change_a_manifest() {
    let folder = Folder::new();
    folder.touch("docs/a/b docs/a/c");
    let seal = folder.succeed("seal -k key --exclude a/c docs");
    for arguments in [
        r"--exclude a\c docs\",
        r".\DOCS",
        r"--only a\b docs",
        r"docs -o DOCS\WEGMAN.manifest",
    ] {
        assert_eq!(
            folder.succeed(&format!("seal -k key {arguments}")),
            seal,
            "{arguments}"
        );
    }
    folder
        .run(r"verify -k key --only C:\a docs")
        .refuses(2, "--only");
}
