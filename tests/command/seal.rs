//! `seal`.

use super::*;

#[cfg(unix)]
#[test]
fn one_folder_gives_one_manifest_however_it_is_named() {
    let folder = Folder::new();
    (0..1100).for_each(|index| folder.write(format!("docs/{}/{index}", index % 7), "same"));
    folder.prepare("ln -s docs alias; $0 seal -k key -o first docs");
    for script in [
        "$0 seal -k key docs",
        "$0 seal -k key ./docs//",
        "$0 seal -k key alias",
        "$0 seal -k key \"$PWD\"/docs -o alias/0/../wegman.manifest",
        "cd docs; RAYON_NUM_THREADS=1 $0 seal -k ../key .",
        "cd docs/0; $0 seal -k ../../key ..",
    ] {
        folder.prepare(script);
        assert_eq!(folder.read("docs/wegman.manifest"), folder.read("first"));
    }
}

#[test]
fn sealing_again_counts_what_differs() {
    let folder = Folder::new();
    folder.touch("docs/a docs/b docs/c docs/d docs/e docs/f docs/g/h");
    assert_eq!(folder.run("seal -k key docs").err, "wegman: 9 sealed\n");
    folder.write("docs/a", "\n");
    folder.remove("docs/b docs/c docs/d docs/g");
    folder.touch("docs/b/ docs/z");
    for counts in [
        "2 changed, 1 added, 4 removed",
        "0 changed, 0 added, 0 removed",
    ] {
        let ran = folder.run("seal -k key docs");
        assert!(
            ran.err.ends_with(&format!("wegman: 6 sealed: {counts}\n")),
            "{ran:?}"
        );
    }
}

#[test]
fn a_genuine_manifests_patterns_are_kept_unless_others_are_given() {
    let folder = Folder::new();
    folder.touch("docs/a.o docs/b.tmp");
    folder.succeed("seal -k key --exclude *.o docs");
    folder.succeed("seal -k key docs");
    assert_eq!(folder.items(), "x *.o, f b.tmp, f hello.txt");
    folder.succeed("seal -k key --exclude *.tmp docs");
    assert_eq!(folder.items(), "x *.tmp, f a.o, f hello.txt");
}

#[test]
fn no_pattern_is_taken_from_any_other_manifest() {
    let folder = Folder::new();
    folder.succeed("seal -k key --exclude a -o own docs");
    folder.succeed("seal -k key --exclude * --label other -o foreign docs");
    for (older, cause) in [
        (folder.read("own").replace(" x a", " x *"), "was altered"),
        (folder.read("foreign"), "another key or label"),
    ] {
        folder.write("docs/wegman.manifest", older);
        let ran = folder.run("seal -k key docs");
        let warning = &format!(
            "wegman: warning: {} will be replaced, and no pattern",
            manifest_of("docs")
        );
        assert!(
            ran.status == 0 && ran.err.starts_with(warning) && ran.err.contains(cause),
            "{ran:?}"
        );
        assert_eq!(folder.items(), "f hello.txt");
    }
}

#[cfg(unix)]
#[test]
fn a_special_file_stops_it_unless_it_is_left_out() {
    let folder = Folder::new();
    folder.prepare("mkfifo docs/fifo");
    folder.run("seal -k key docs").is(
        1,
        "",
        "wegman: fifo: a device, FIFO or socket\n\
         wegman: 1 unreadable, so nothing was written; --exclude leaves entries out\n",
    );
    assert_eq!(folder.listing("docs"), "fifo hello.txt");
    folder.succeed("seal -k key --exclude fifo docs");
    folder.succeed("verify -k key docs");
}

#[test]
fn only_the_manifest_at_its_own_path_is_left_out() {
    let folder = Folder::new();
    folder.write("docs/sub/wegman.manifest", "");
    folder.succeed("seal -k key docs");
    fs::hard_link(
        folder.path("docs/wegman.manifest"),
        folder.path("docs/hard"),
    )
    .unwrap();
    folder.succeed("seal -k key docs");
    let all = "f hard, f hello.txt, d sub, f sub/wegman.manifest";
    assert_eq!(folder.items(), all);

    folder.succeed("seal -k key -o docs/sub/own docs");
    assert!(folder.read("docs/sub/own").contains(" f wegman.manifest\n"));
    folder
        .run("verify -k key --manifest docs/sub/own docs")
        .is(0, "", "wegman: 5 OK\n");
}

#[cfg(unix)]
#[test]
fn it_writes_through_no_link() {
    let folder = Folder::new();
    folder.write("precious", "kept");
    folder.prepare("ln -s ../precious docs/wegman.manifest");
    let err = "wegman: cannot write docs/wegman.manifest: not a regular file\n";
    folder.run("seal -k key docs").is(1, "", err);
    assert_eq!(folder.read("precious"), "kept");
}

#[test]
fn what_cannot_work_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.write("umac", format!("umac-64 {:032}\n", 0));
    #[cfg(unix)]
    let too_long = format!("-k key docs --exclude {}", "\u{1}".repeat(66_000));
    for (arguments, status, cause) in [
        ("-k key", 2, "<DIR>"),
        ("-k umac docs", 2, "this is a umac-64 key"),
        ("-k key docs -o -", 2, "a manifest is written to a file"),
        ("-k key docs --exclude=", 2, "an empty, . or .. part"),
        ("-k key docs --exclude ./a", 2, "an empty, . or .. part"),
        ("-k key docs --exclude a/", 2, "cannot end in /"),
        ("-k key docs --exclude **/a", 2, "cannot have **"),
        ("-k key docs --exclude a?", 2, "cannot have ? or ["),
        ("-k key docs --exclude [ab]", 2, "cannot have ? or ["),
        ("-k key docs --exclude !a", 2, "cannot start with !"),
        #[cfg(unix)]
        (&too_long, 2, "too long"),
        (
            "-k key absent",
            1,
            if cfg!(unix) {
                "absent: No such file"
            } else {
                "absent: "
            },
        ),
        #[cfg(unix)]
        ("-k key docs/hello.txt", 1, "Not a directory"),
        ("-k key docs -o absent/m", 1, "no such folder"),
    ] {
        folder
            .run(&format!("seal {arguments}"))
            .refuses(status, cause);
    }
    assert_eq!(folder.listing("docs"), "hello.txt");
}

#[cfg(unix)]
#[test]
fn a_folder_that_holds_standard_output_is_not_sealed() {
    let folder = Folder::new();
    let ran = folder.shell("$0 seal -k key docs > docs/seal");
    ran.refuses(1, "seal: it is this command's standard output");
    assert_eq!(folder.listing("docs"), "hello.txt seal");
    folder.prepare("$0 seal -k key --exclude /seal docs > docs/seal");
    folder.prepare("$0 verify -k key --expect $(cat docs/seal) docs");
}

#[cfg(unix)]
#[test]
fn a_limit_on_file_size_leaves_no_draft() {
    let folder = Folder::new();
    let ran = folder.shell("ulimit -f 0; exec $0 seal -k key docs");
    ran.refuses(1, "cannot write docs/wegman.manifest");
    assert_eq!(folder.listing("docs"), "hello.txt");
}
