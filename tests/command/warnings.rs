//! Slips that get a warning, and verdicts that get a reason.

use super::*;

#[test]
fn a_key_inside_the_folder_gets_a_warning() {
    let folder = Folder::new();
    folder.write("docs/sub/key", folder.read("key"));
    let warning = "wegman: warning: key file docs/sub/key is inside docs;";
    for command in ["seal", "seal --exclude key", "tag -r"] {
        let ran = folder.run(&format!("{command} -k docs/sub/key docs"));
        assert!(ran.status == 0 && ran.err.starts_with(warning), "{ran:?}");
        assert!(
            !folder
                .run(&format!("{command} -k key docs"))
                .err
                .contains("key file")
        );
    }
}

#[test]
fn a_new_pattern_that_matches_nothing_gets_a_warning() {
    let folder = Folder::new();
    folder.touch("docs/cache/a docs/b.o");
    let patterns = "--exclude docs/cache --exclude *.o --exclude b.* --exclude /wegman.manifest";
    folder
        .run(&format!("seal -k key {patterns} --exclude *.tmp docs"))
        .tells(&[
            "warning: the pattern *.tmp matches nothing",
            "warning: the pattern docs/cache matches nothing; a pattern with / is a path from DIR, \
         without DIR's own name",
            "3 sealed",
        ]);
    let ran = folder.run("seal -k key docs");
    ran.tells(&["3 sealed: 0 changed, 0 added, 0 removed"]);
}

#[test]
fn dropped_patterns_are_named() {
    let folder = Folder::new();
    folder.touch("docs/a.o docs/b.tmp");
    folder.succeed("seal -k key --exclude *.o --exclude *.tmp docs");
    folder.run("seal -k key --exclude *.o docs").tells(&[
        "warning: the stored pattern *.tmp is dropped, since --exclude does not repeat it",
        "b.tmp: added",
        "2 sealed: 0 changed, 1 added, 0 removed",
    ]);
}

#[test]
fn a_draft_is_named_and_never_left_out() {
    let folder = Folder::new();
    folder.succeed("seal -k key docs");
    folder.touch("docs/.wegman-AbC123");
    for (arguments, status, out) in [
        ("verify -k key docs", 1, ".wegman-AbC123: ADDED"),
        ("verify -k key --ignore-added .* docs", 0, ""),
        ("tag -k key -r docs", 0, "  docs/.wegman-AbC123\n"),
        ("seal -k key docs", 0, ""),
        ("seal -k key --add docs", 0, ""),
        ("verify -k key docs", 0, ""),
    ] {
        let ran = folder.run(arguments);
        let warning = ".wegman-AbC123 looks like a draft";
        assert!(ran.status == status && ran.out.contains(out), "{ran:?}");
        assert!(ran.err.contains(warning), "{ran:?}");
    }
    assert_eq!(folder.items(), "f .wegman-AbC123, f hello.txt");
}

#[test]
fn names_that_look_alike_are_explained() {
    for (old, new, way) in [
        ("caf\u{e9}", "cafe\u{301}", Some("Unicode normalisation")),
        ("Notes", "notes", Some("case")),
        ("\u{e9}", "E\u{301}", Some("case")),
        ("caf\u{e9}", "cafe", None),
    ] {
        let folder = Folder::new();
        folder.touch(&format!("docs/{old}/inner"));
        folder.succeed("seal -k key docs");
        folder.succeed("tag -k key -r docs -o list");
        folder.rename(&format!("docs/{old}"), "between");
        folder.rename("between", &format!("docs/{new}"));

        let says = |arguments, pair: String| {
            let err = folder.run(arguments).err;
            let lines = Vec::from_iter(err.lines().filter(|line| line.contains("differ only")));
            let expected = way.map(|way| format!("wegman: {pair} differ only in {way}"));
            assert_eq!(lines, Vec::from_iter(expected), "{arguments}");
        };
        says(
            "verify -k key docs",
            format!("{old} (MISSING) and {new} (ADDED)"),
        );
        // Some disks find it under either name.
        if !folder.path("docs").join(old).exists() {
            let pair = format!("docs/{old} (listed) and docs/{new} (present)");
            says("check -k key list", pair);
        }
        says(
            "seal -k key docs",
            format!("{old} (removed) and {new} (added)"),
        );
        let pair = format!("docs/{old}/inner (removed) and docs/{new}/inner (added)");
        says("tag -k key -r docs -o list", pair);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_manifest_that_is_added_gets_the_reason() {
    let (link, case) = ("is reached through a link", "a disk that ignores case");
    for (change, options, name, reason) in [
        (
            "ln -s docs/wegman.manifest link",
            "--manifest link",
            "wegman.manifest",
            Some(link),
        ),
        // Two names for one file, which is how such a disk looks.
        (
            "ln docs/wegman.manifest docs/WEGMAN.manifest",
            "",
            "WEGMAN.manifest",
            Some(case),
        ),
        (
            "cp docs/wegman.manifest docs/WEGMAN.manifest",
            "",
            "WEGMAN.manifest",
            None,
        ),
    ] {
        let folder = Folder::new();
        folder.prepare(&format!("$0 seal -k key docs; {change}"));
        let ran = folder.run(&format!("verify -k key {options} docs"));
        assert_eq!((ran.status, &ran.out), (1, &format!("{name}: ADDED\n")));
        let given = [link, case]
            .into_iter()
            .find(|reason| ran.err.contains(reason));
        assert_eq!(given, reason);
    }
}
