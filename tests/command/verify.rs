//! `verify`.

use super::*;

/// `docs`, sealed with six entries of all kinds and a pattern.
fn sealed() -> Folder {
    let folder = Folder::new();
    folder.write("docs/a/b", "b");
    folder.write("docs/a.txt", "a");
    folder.touch("docs/empty/");
    #[cfg(unix)]
    folder.prepare("ln -s a docs/link");
    // Making a link there takes a privilege.
    #[cfg(windows)]
    folder.write("docs/link", "a");
    folder.succeed("seal -k key --exclude *.tmp docs");
    folder
}

#[cfg(unix)]
#[test]
fn each_difference_gets_its_verdict() {
    for (change, out, summary) in [
        ("touch x.tmp a/.tmp; chmod 444 a.txt", "", "6 OK"),
        ("echo >> a/b", "a/b: CHANGED\n", "5 OK, 1 CHANGED"),
        ("rm a.txt", "a.txt: MISSING\n", "5 OK, 1 MISSING"),
        ("rm link", "link: MISSING\n", "5 OK, 1 MISSING"),
        ("rmdir empty", "empty: MISSING\n", "5 OK, 1 MISSING"),
        ("rm -r a", "a: MISSING\na/b: MISSING\n", "4 OK, 2 MISSING"),
        ("touch .a", ".a: ADDED\n", "6 OK, 1 ADDED"),
        ("touch 'z\n: '", "z\\x0a:\\x20: ADDED\n", "6 OK, 1 ADDED"),
        (
            "mkdir z; touch z/y",
            "z: ADDED\nz/y: ADDED\n",
            "6 OK, 2 ADDED",
        ),
        ("ln -sfn a/ link", "link: CHANGED\n", "5 OK, 1 CHANGED"),
        // Another kind, with the same content.
        (
            "rm link; printf a > link",
            "link: CHANGED\n",
            "5 OK, 1 CHANGED",
        ),
        (
            "rmdir empty; touch empty",
            "empty: CHANGED\n",
            "5 OK, 1 CHANGED",
        ),
        (
            "mv a ../moved; ln -s ../moved a",
            "a: CHANGED\na/b: MISSING\n",
            "4 OK, 1 CHANGED, 1 MISSING",
        ),
        (
            "mv a.txt t; mv hello.txt a.txt; mv t hello.txt",
            "a.txt: CHANGED\nhello.txt: CHANGED\n",
            "4 OK, 2 CHANGED",
        ),
        (
            "mv a/b empty",
            "a/b: MISSING\nempty/b: ADDED\n",
            "5 OK, 1 MISSING, 1 ADDED",
        ),
        ("ln wegman.manifest z", "z: ADDED\n", "6 OK, 1 ADDED"),
        (
            "mv wegman.manifest ..; ln -s ../wegman.manifest .",
            "wegman.manifest: ADDED\n",
            "wegman.manifest: the manifest is reached through a link, and only a regular file at \
             the manifest's own path is left out\nwegman: 6 OK, 1 ADDED",
        ),
    ] {
        let folder = sealed();
        folder.prepare(&format!("cd docs; {change}"));
        let (status, err) = (i32::from(!out.is_empty()), format!("wegman: {summary}\n"));
        folder.run("verify -k key docs").is(status, out, &err);
    }
}

#[cfg(unix)]
#[test]
fn a_special_file_is_a_difference_and_is_never_opened() {
    let folder = sealed();
    folder.prepare("rm docs/a.txt; mkfifo docs/a.txt docs/new");
    folder.run("verify -k key docs").is(
        1,
        "a.txt: CHANGED\nnew: ADDED\n",
        "wegman: a.txt: a device, FIFO or socket\n\
         wegman: new: a device, FIFO or socket\n\
         wegman: 5 OK, 1 CHANGED, 1 ADDED\n",
    );
    folder.prepare("rm docs/wegman.manifest; mkfifo docs/wegman.manifest");
    let err = "wegman: docs/wegman.manifest: not a regular file\n";
    folder.run("verify -k key docs").is(1, "", err);
}

#[cfg(unix)]
#[test]
fn it_works_from_anywhere_and_after_a_move() {
    let folder = sealed();
    folder.prepare("mkdir far; mv docs far/away");
    for script in [
        "$0 verify -k key far/away",
        "cd far/away; $0 verify -k ../../key .",
        "cd far/away/a; $0 verify -k ../../../key --manifest ../wegman.manifest ..",
        "top=$PWD; cd /; $0 verify -k \"$top\"/key \"$top\"/far/away/",
        "mv far/away/wegman.manifest kept; $0 verify -k key --manifest kept far/away",
        "cat kept | $0 verify -k key --manifest - far/away",
        "cat kept | $0 verify -k key --manifest /dev/stdin far/away",
    ] {
        folder.shell(script).is(0, "", "wegman: 6 OK\n");
    }
}

#[test]
fn a_manifest_that_was_not_read_is_a_file_like_any_other() {
    let folder = sealed();
    folder.write("copy", folder.read("docs/wegman.manifest"));
    let ran = folder.run("verify -k key --manifest copy docs");
    ran.is(1, "wegman.manifest: ADDED\n", "wegman: 6 OK, 1 ADDED\n");
}

#[test]
fn a_missing_or_foreign_manifest_fails_with_its_cause() {
    let folder = sealed();
    folder.succeed("keygen other");
    let foreign = &*format!(
        "{}: another key or label, or an altered manifest",
        manifest_of("docs")
    );
    let absent = format!("{}: {}", manifest_of("docs/a"), not_found());
    for (arguments, cause) in [
        ("-k other docs", foreign),
        ("-k key --label photos docs", foreign),
        ("-k key docs/a", &absent),
        (
            "-k key absent",
            if cfg!(unix) {
                "absent: No such file"
            } else {
                "absent: "
            },
        ),
        ("-k key --manifest key docs", "key: line 1: not a manifest"),
    ] {
        folder.run(&format!("verify {arguments}")).refuses(1, cause);
    }
}

#[test]
fn a_remembered_seal_shows_a_folder_that_was_put_back() {
    let folder = sealed();
    folder.rename("docs", "older");
    fs::rename(sealed().path("docs"), folder.path("docs")).unwrap();
    folder.write("docs/a.txt", "a\n");
    let seal = folder.run("seal -k key docs").out;
    let verify = |seal: &str, top| folder.run(&format!("verify -k key --expect {seal} {top}"));
    verify(&seal, "docs").is(0, "", "wegman: 6 OK\n");
    verify(&seal.to_uppercase(), "docs").is(0, "", "wegman: 6 OK\n");
    folder
        .run("verify -k key older")
        .is(0, "", "wegman: 6 OK\n");
    verify(&seal, "older").refuses(1, "its seal is not the expected one");
    verify(&seal[..30], "docs").refuses(2, "--expect takes the 32 hex digits");
    // As from a variable that was never set.
    folder
        .run("verify -k key --expect= docs")
        .refuses(2, "--expect takes the 32 hex digits");
}
