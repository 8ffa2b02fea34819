//! `seal`.

use super::*;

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
    folder.prepare("cd docs; touch a b c d e f; mkdir g; touch g/h");
    assert_eq!(folder.run("seal -k key docs").err, "wegman: 9 sealed\n");
    folder.prepare("cd docs; echo > a; rm -r b c d g; mkdir b; touch z");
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
    folder.prepare("touch docs/a.o docs/b.tmp; $0 seal -k key --exclude '*.o' docs");
    folder.prepare("$0 seal -k key docs");
    assert_eq!(folder.items(), "x *.o, f b.tmp, f hello.txt");
    folder.prepare("$0 seal -k key --exclude '*.tmp' docs");
    assert_eq!(folder.items(), "x *.tmp, f a.o, f hello.txt");
}

#[test]
fn no_pattern_is_taken_from_any_other_manifest() {
    let folder = Folder::new();
    folder.prepare("$0 seal -k key --exclude a -o own docs");
    folder.prepare("$0 seal -k key --exclude '*' --label other -o foreign docs");
    for (older, cause) in [
        (folder.read("own").replace(" x a", " x *"), "was altered"),
        (folder.read("foreign"), "another key or label"),
    ] {
        folder.write("docs/wegman.manifest", older);
        let ran = folder.run("seal -k key docs");
        let warning = "wegman: warning: docs/wegman.manifest will be replaced, and no pattern is";
        assert!(
            ran.status == 0 && ran.err.starts_with(warning) && ran.err.contains(cause),
            "{ran:?}"
        );
        assert_eq!(folder.items(), "f hello.txt");
    }
}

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
    folder.prepare("$0 seal -k key --exclude fifo docs; $0 verify -k key docs");
}

#[test]
fn only_the_manifest_at_its_own_path_is_left_out() {
    let folder = Folder::new();
    folder.write("docs/sub/wegman.manifest", "");
    folder.prepare("$0 seal -k key docs; ln docs/wegman.manifest docs/hard; $0 seal -k key docs");
    let all = "f hard, f hello.txt, d sub, f sub/wegman.manifest";
    assert_eq!(folder.items(), all);

    folder.prepare("$0 seal -k key -o docs/sub/own docs");
    assert!(folder.read("docs/sub/own").contains(" f wegman.manifest\n"));
    folder
        .run("verify -k key --manifest docs/sub/own docs")
        .is(0, "", "wegman: 5 OK\n");
}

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
        (&too_long, 2, "too long"),
        ("-k key absent", 1, "absent: No such file"),
        ("-k key docs/hello.txt", 1, "Not a directory"),
        ("-k key docs -o absent/m", 1, "no such folder"),
    ] {
        folder
            .run(&format!("seal {arguments}"))
            .refuses(status, cause);
    }
    assert_eq!(folder.listing("docs"), "hello.txt");
}

#[test]
fn a_folder_that_holds_standard_output_is_not_sealed() {
    let folder = Folder::new();
    let ran = folder.shell("$0 seal -k key docs > docs/seal");
    ran.refuses(1, "seal: it is this command's standard output");
    assert_eq!(folder.listing("docs"), "hello.txt seal");
    folder.prepare("$0 seal -k key --exclude /seal docs > docs/seal");
    folder.prepare("$0 verify -k key --expect $(cat docs/seal) docs");
}

#[test]
fn a_limit_on_file_size_leaves_no_draft() {
    let folder = Folder::new();
    let ran = folder.shell("ulimit -f 0; exec $0 seal -k key docs");
    ran.refuses(1, "cannot write docs/wegman.manifest");
    assert_eq!(folder.listing("docs"), "hello.txt");
}
