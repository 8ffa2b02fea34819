//! `--add`, `--only` and `--ignore-added`.

use super::*;

const MANIFEST: &str = "docs/wegman.manifest";

/// `docs`, sealed with a pattern, after which `hello.txt` has rotted.
fn sealed_and_rotted() -> Folder {
    let folder = Folder::new();
    folder.touch("docs/a/b docs/a/c/d docs/a.txt docs/x.tmp/y");
    folder.succeed("seal -k key --exclude *.tmp docs");
    folder.write("docs/hello.txt", "iello\n");
    folder
}

/// The command must fail and leave the manifest as it was.
#[track_caller]
fn assert_refused(folder: &Folder, arguments: &str, status: i32, cause: &str) {
    let before = folder.read(MANIFEST);
    folder.run(arguments).refuses(status, cause);
    assert_eq!(folder.read(MANIFEST), before);
}

#[test]
fn add_vouches_only_for_what_is_new() {
    let folder = sealed_and_rotted();
    folder.remove("docs/a/b docs/a/c docs/a.txt");
    folder.touch("docs/a/c docs/a.txt/ docs/a/new docs/z/z docs/new.tmp");
    let mut ran = folder.run("seal -k key --add docs");
    assert_eq!(folder.take_kept(&mut ran), None);
    ran.tells(&[
        "a/c: its kind has changed, and its older item is kept",
        "a.txt: its kind has changed, and its older item is kept",
        "a/new: added",
        "z: added",
        "z/z: added",
        "9 sealed: 3 added, 6 kept unread",
    ]);
    folder
        .run(&format!("verify -k key --expect {} docs", ran.out))
        .is(
            1,
            "a/b: MISSING\na/c: CHANGED\na/c/d: MISSING\na.txt: CHANGED\nhello.txt: CHANGED\n",
            "wegman: 4 OK, 3 CHANGED, 2 MISSING\n",
        );
}

#[test]
fn only_seals_its_names_and_their_new_parents() {
    let folder = sealed_and_rotted();
    folder.write("docs/a/b", "edited");
    folder.write("docs/a.txt", "rotted");
    folder.remove("docs/a/c/d");
    folder.touch("docs/n/e/w docs/n/e/other docs/n/other");
    let older = folder.read(MANIFEST);
    let mut ran = folder.run("seal -k key --only n/e/w --only ./a/ --only a/b docs");
    assert_eq!(folder.take_kept(&mut ran), Some(older));
    let summary = "wegman: 8 sealed: 1 changed, 3 added, 1 removed, 2 kept unread\n";
    assert!(ran.status == 0 && ran.err.ends_with(summary), "{ran:?}");
    assert_eq!(
        folder.run("verify -k key docs").out,
        "a.txt: CHANGED\nhello.txt: CHANGED\nn/e/other: ADDED\nn/other: ADDED\n"
    );
}

#[test]
fn with_no_other_change_they_give_a_full_seals_bytes() {
    for (options, added, removed) in [
        ("--add", "docs/a/c/e docs/a- docs/n/e/w docs/n/e.tmp", None),
        ("--only n/e/w", "docs/n/e/w", None),
        ("--only a --only z", "docs/a/a docs/z/", Some("docs/a/c")),
        ("--only a/c", "docs/a/c", Some("docs/a/c")),
        ("--only a.txt", "docs/a.txt/f", Some("docs/a.txt")),
        ("--only a/b", "docs/a/", Some("docs/a/b")),
    ] {
        let folder = sealed_and_rotted();
        let expect = folder.succeed("seal -k key docs");
        removed.inspect(|names| folder.remove(names));
        folder.touch(added);
        let seal = folder.succeed(&format!("seal -k key {options} --expect {expect} docs"));
        let partial = folder.read(MANIFEST);
        assert_ne!(seal, expect);
        folder.remove(MANIFEST);
        assert_eq!(folder.succeed("seal -k key --exclude *.tmp docs"), seal);
        assert_eq!(folder.read(MANIFEST), partial, "{options}");
    }
}

#[test]
fn nothing_is_put_below_an_item_that_is_no_folder() {
    let folder = sealed_and_rotted();
    folder.remove("docs/a.txt");
    folder.touch("docs/a.txt/inner");
    for options in ["--add", "--only a.txt/inner"] {
        let cause = "so nothing was written; --only a.txt seals it";
        assert_refused(&folder, &format!("seal -k key {options} docs"), 1, cause);
    }
}

#[test]
fn they_need_the_genuine_older_manifest() {
    let folder = sealed_and_rotted();
    let other_seal = format!("--expect {:032}", 0);
    for options in ["--add", "--only a"] {
        for (more, cause) in [
            ("--label photos", "another key or label"),
            (&other_seal, "its seal is not the expected one"),
            ("-o absent", "need an older manifest"),
        ] {
            let arguments = format!("seal -k key {options} {more} docs");
            assert_refused(&folder, &arguments, 1, cause);
        }
    }
    assert_eq!(folder.listing(""), "docs key");
}

#[test]
fn wrong_usage_is_status_2() {
    let folder = sealed_and_rotted();
    let seal = "0".repeat(32);
    for (options, cause) in [
        ("--add --only a", "cannot be used with"),
        ("--add --exclude a", "cannot be used with"),
        ("--only a --exclude a", "cannot be used with"),
        (&format!("--expect {seal}"), "--add"),
        (
            &format!("--expect {seal} --exclude a"),
            "cannot be used with",
        ),
        ("--add --expect 00", "--expect takes the 32 hex digits"),
    ] {
        assert_refused(&folder, &format!("seal -k key {options} docs"), 2, cause);
    }
    for verb in ["seal", "verify"] {
        for name in ["", ".", "/a", "..", "a/..", "a/../a", "../docs/a"] {
            assert_refused(
                &folder,
                &format!("{verb} -k key --only={name} docs"),
                2,
                "--only",
            );
        }
    }
    assert_refused(
        &folder,
        "verify -k key --ignore-added a/ docs",
        2,
        "cannot end in /",
    );
}

#[test]
fn a_name_that_would_check_nothing_fails() {
    let folder = sealed_and_rotted();
    for verb in ["seal", "verify"] {
        for (name, cause) in [
            ("absent", "it is in neither the manifest nor the folder"),
            ("docs/a", "it is in neither"),
            ("A", "it is in neither"),
            ("a/c/absent", "it is in neither"),
            ("a.txt/below", "it is in neither"),
            ("x.tmp", "the pattern *.tmp leaves it out"),
            ("x.tmp/y", "the pattern *.tmp leaves it out"),
            ("wegman.manifest", "it is the manifest itself"),
        ] {
            let arguments = format!("{verb} -k key --only a --only {name} docs");
            assert_refused(&folder, &arguments, 1, &format!("--only {name}: {cause}"));
        }
    }
}

#[test]
fn verify_compares_only_its_names_but_checks_the_whole_seal() {
    let folder = sealed_and_rotted();
    folder.touch("docs/a/new docs/n/e/w");
    folder.remove("docs/a/b");
    for (options, out, summary) in [
        ("a/c", "", "2 OK"),
        ("a/c/d --only a.txt", "", "2 OK"),
        (
            "a",
            "a/b: MISSING\na/new: ADDED\n",
            "3 OK, 1 MISSING, 1 ADDED",
        ),
        ("a/b", "a/b: MISSING\n", "0 OK, 1 MISSING"),
        ("n/e/w", "n/e/w: ADDED\n", "0 OK, 1 ADDED"),
        ("hello.txt", "hello.txt: CHANGED\n", "0 OK, 1 CHANGED"),
    ] {
        let ran = folder.run(&format!("verify -k key --only {options} docs"));
        ran.is(
            i32::from(!out.is_empty()),
            out,
            &format!("wegman: {summary}\n"),
        );
    }
    folder.write(MANIFEST, folder.read(MANIFEST).replace("hello", "jello"));
    folder
        .run("verify -k key --only a/c docs")
        .refuses(1, "the seal does not match");
}

#[cfg(unix)]
#[test]
fn a_name_is_reached_through_no_link() {
    let folder = sealed_and_rotted();
    folder.prepare("mv docs/a moved; ln -s ../moved docs/a; ln -s ../moved docs/new");
    let ran = folder.run("verify -k key --only a/b docs");
    ran.is(1, "a/b: MISSING\n", "wegman: 0 OK, 1 MISSING\n");
    for verb in ["seal", "verify"] {
        let arguments = format!("{verb} -k key --only new/b docs");
        assert_refused(&folder, &arguments, 1, "--only new/b: it is in neither");
    }
}

#[cfg(unix)]
#[test]
fn a_name_may_be_escaped_as_it_is_printed() {
    let folder = Folder::new();
    folder.touch("docs/a\nb docs/c\\d docs/e\\\\f docs/e\\f");
    folder.succeed("seal -k key docs");
    folder.write("docs/e\\f", "changed");
    for name in [r"a\x0ab", r"c\d", r"c\\d", r"e\\f"] {
        folder
            .run(&format!("verify -k key --only {name} docs"))
            .tells(&["1 OK"]);
    }
}

#[test]
fn only_added_regular_files_are_ignored() {
    let folder = sealed_and_rotted();
    folder.write("docs/hello.txt", "hello\n");
    folder.touch("docs/.DS_Store docs/a/.DS_Store docs/new.txt");
    let verify = |more: &str| {
        folder.run(&format!(
            "verify -k key --ignore-added .DS_Store --ignore-added *.txt {more} docs"
        ))
    };
    verify("").is(0, "", "wegman: 6 OK, 3 ignored\n");
    verify("--only new.txt").is(1, "new.txt: ADDED\n", "wegman: 0 OK, 1 ADDED\n");

    folder.write("docs/hello.txt", "");
    folder.remove("docs/a.txt");
    folder.touch("docs/folder.txt/ docs/other");
    verify("").is(
        1,
        "a.txt: MISSING\nfolder.txt: ADDED\nhello.txt: CHANGED\nother: ADDED\n",
        "wegman: 4 OK, 1 CHANGED, 1 MISSING, 2 ADDED, 3 ignored\n",
    );
    #[cfg(unix)]
    {
        folder.prepare("ln -s a docs/z.txt; mkfifo docs/zz.txt");
        assert!(verify("").out.ends_with("z.txt: ADDED\nzz.txt: ADDED\n"));
    }
}

#[test]
fn with_status_only_the_status_tells() {
    let folder = sealed_and_rotted();
    for (arguments, status) in [
        ("--only a docs", 0),
        ("docs", 1),
        ("--label photos docs", 1),
        ("--only absent docs", 1),
        ("absent", 1),
    ] {
        folder
            .run(&format!("verify -k key --status {arguments}"))
            .is(status, "", "");
    }
    folder
        .run("verify -k absent --status docs")
        .refuses(2, "key file absent");
}
