//! What `seal` and `tag -o` tell and keep when they replace a file.

use super::*;

/// Each command that writes a record of `docs` to `record`, and how its names begin.
const WRITERS: [(&str, &str); 2] = [
    ("seal -k key docs -o record", ""),
    ("tag -k key -r docs -o record", "docs/"),
];

#[test]
fn damage_is_named_and_the_older_record_is_kept() {
    for (command, top) in WRITERS {
        let folder = Folder::new();
        folder.touch("docs/gone docs/same");
        folder.succeed(command);
        let older = folder.read("record");
        folder.write("docs/hello.txt", "iello\n");
        folder.touch("docs/a-new");
        folder.remove("docs/gone");

        let mut ran = folder.run(command);
        assert_eq!(folder.take_kept(&mut ran), Some(older));
        let total = if top.is_empty() { "3 sealed: " } else { "" };
        ran.tells(&[
            &format!("{top}hello.txt: changed"),
            &format!("{top}gone: removed"),
            &format!("{top}a-new: added"),
            "the older record is kept as KEPT",
            &format!("{total}1 changed, 1 added, 1 removed"),
        ]);
    }
}

#[test]
fn only_a_record_that_loses_something_is_kept() {
    for (command, _) in WRITERS {
        let folder = Folder::new();
        let keeps = || folder.take_kept(&mut folder.run(command)).is_some();
        folder.touch("record");
        assert!(!keeps() && !keeps());
        folder.touch("docs/new");
        assert!(!keeps());
        folder.remove("docs/new");
        assert!(keeps());
        folder.write("docs/hello.txt", "");
        assert!(keeps());
    }
}

#[test]
fn new_files_never_push_damage_off_the_screen() {
    for (command, top) in WRITERS {
        let folder = Folder::new();
        folder.succeed(command);
        (0..100).for_each(|index| folder.touch(&format!("docs/{index:02}")));
        folder.write("docs/hello.txt", "");
        let err = folder.run(command).err;
        let lines = Vec::from_iter(err.lines());
        assert_eq!(lines[0], format!("wegman: {top}hello.txt: changed"));
        assert_eq!(lines[19], format!("wegman: {top}18: added"));
        assert_eq!((lines[20], lines.len()), ("wegman: and 81 more", 23));
    }
}

#[test]
fn a_list_that_is_replaced_gets_fresh_nonces_and_verifies() {
    let folder = Folder::new();
    folder.write("docs/big", common::counting(16 << 20));
    folder.succeed("tag -k key -r docs -o list");
    let older = folder.read("list");
    folder.run("tag -k key -r docs -o list").is(0, "", "");
    assert!(
        older
            .lines()
            .all(|line| !folder.read("list").contains(&line[..32]))
    );
    folder.run("check -k key --quiet list").is(0, "", "");

    let piped = |data| folder.feed("tag -k key --name dump -o piped", data);
    piped("first").is(0, "", "");
    piped("first").is(0, "", "");
    assert!(piped("second").err.starts_with("wegman: dump: changed\n"));
}

#[test]
fn a_disk_that_is_not_mounted_gets_a_warning() {
    let folder = Folder::new();
    folder.succeed("seal -k key docs -o record");
    let older = folder.read("record");
    folder.remove("docs/hello.txt");
    let mut ran = folder.run("seal -k key docs -o record");
    assert_eq!(folder.take_kept(&mut ran), Some(older));
    ran.tells(&[
        "hello.txt: removed",
        "warning: nothing at all is left in docs; is its disk mounted?",
        "the older record is kept as KEPT",
        "0 sealed: 0 changed, 0 added, 1 removed",
    ]);
}

#[test]
fn a_forgotten_label_is_told_and_loses_nothing() {
    let folder = Folder::new();
    folder.succeed("seal -k key --label photos docs");
    let older = folder.read("docs/wegman.manifest");
    let mut ran = folder.run("seal -k key docs");
    assert_eq!(folder.take_kept(&mut ran), Some(older));
    let path = manifest_of("docs");
    ran.tells(&[
        &format!(
            "warning: {path} will be replaced, and no pattern is taken from it: another key or \
             label, or an altered manifest"
        ),
        &format!("the older {path} is kept as KEPT"),
        "1 sealed",
    ]);
}

#[test]
fn unrelated_text_is_told_of_first_and_kept() {
    let spoiled = hello_line() + "\nand a note\n";
    for (command, _) in WRITERS {
        for text in ["milk\neggs\n", "# Only a heading\n", &spoiled] {
            let folder = Folder::new();
            // The walk has something to say too.
            folder.touch("docs/.wegman-AbC123");
            folder.write("record", text);
            let mut ran = folder.run(command);
            assert_eq!(folder.take_kept(&mut ran).as_deref(), Some(text));
            let warning = "wegman: warning: record will be replaced, and";
            assert!(ran.status == 0 && ran.err.starts_with(warning), "{ran:?}");
        }
    }
}

#[test]
fn where_nothing_can_be_kept_it_warns_and_goes_on() {
    for (command, _) in WRITERS {
        for (temporary, cause) in [
            ("absent", "no such folder"),
            ("docs", "it is inside the folder that was read"),
        ] {
            let folder = Folder::new();
            folder.write("record", "milk\n");
            let mut command = folder.command(BINARY, command.split(' '));
            command.envs(["TMPDIR", "TMP"].map(|name| (name, folder.path(temporary))));
            let ran = Ran::from(command.output().unwrap());
            let warning = "warning: cannot keep the older record in";
            assert!(ran.status == 0 && ran.err.contains(warning), "{ran:?}");
            assert!(ran.err.contains(cause), "{ran:?}");
            assert!(folder.read("record").contains("hello.txt"));
            assert_eq!(folder.listing("docs"), "hello.txt");
        }
    }
}

#[test]
fn a_read_only_record_is_replaced_and_stays_so() {
    for (command, _) in WRITERS {
        let folder = Folder::new();
        folder.succeed(command);
        let permissions = || folder.path("record").metadata().unwrap().permissions();
        let mut read_only = permissions();
        read_only.set_readonly(true);
        fs::set_permissions(folder.path("record"), read_only).unwrap();
        folder.touch("docs/new");
        folder.succeed(command);
        assert!(folder.read("record").contains("new\n") && permissions().readonly());
        assert_eq!(folder.listing(""), "docs key record");
    }
}

#[test]
fn an_outputs_path_may_have_over_260_characters() {
    let (folder, deep) = (Folder::new(), [&*"d".repeat(100); 3].join("/"));
    folder.touch(&format!("{deep}/"));
    folder.succeed(&format!("keygen {deep}/key"));
    folder.succeed(&format!("seal -k {deep}/key docs -o {deep}/manifest"));
    folder.succeed(&format!("tag -k {deep}/key -r docs -o {deep}/list"));
    assert_eq!(folder.listing(&deep), "key list manifest");
}

#[test]
fn seals_that_start_together_leave_a_folder_that_verifies() {
    let folder = Folder::new();
    for _ in 0..if cfg!(windows) { 3 } else { 25 } {
        std::thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| folder.succeed("seal -k key docs"));
            }
        });
        folder.run("verify -k key docs").is(0, "", "wegman: 1 OK\n");
        folder.remove("docs/wegman.manifest");
    }
}

#[cfg(unix)]
#[test]
fn a_scripts_own_lock_on_the_folder_does_not_hold_it_up() {
    let folder = Folder::new();
    let docs = fs::File::open(folder.path("docs")).unwrap();
    docs.lock().unwrap();
    folder.run("seal -k key docs").tells(&["1 sealed"]);
}
