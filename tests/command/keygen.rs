use super::*;

#[test]
fn each_key_is_new_private_and_names_its_mac() {
    let folder = Folder::new();
    let kinds = [
        ("", 64),
        ("umac-32", 32),
        ("umac-64", 32),
        ("umac-96", 32),
        ("umac-128", 32),
        ("poly1305-aes", 64),
    ];
    let mut seen = std::collections::HashSet::new();
    for (name, digits) in kinds {
        let option = if name.is_empty() {
            String::new()
        } else {
            format!("--algorithm {name}")
        };
        let arguments = format!("keygen {option} new-{name}");
        #[cfg(unix)]
        folder
            .shell(&format!("umask 0; $0 {arguments}"))
            .is(0, "", "");
        #[cfg(not(unix))]
        folder.run(&arguments).is(0, "", "");

        let path = folder.path(format!("new-{name}"));
        #[cfg(unix)]
        assert_eq!(
            fs::metadata(&path).unwrap().permissions().mode() & 0o777,
            0o600
        );
        let text = fs::read_to_string(path).unwrap();
        let key = text
            .strip_prefix(format!("{name} ").trim_start())
            .unwrap()
            .strip_suffix('\n')
            .unwrap();
        assert_eq!(
            (key.len(), hex::encode(hex::decode(key).unwrap())),
            (digits, key.into())
        );
        assert!(seen.insert(key[..32].to_owned()));
        assert_eq!(
            folder
                .run(&format!("raw -k new-{name} --nonce {:032}", 0))
                .status,
            0
        );
    }
}

#[test]
fn nothing_is_overwritten() {
    let folder = Folder::new();
    #[cfg(unix)]
    folder.prepare("ln -s elsewhere dangling");
    for name in [
        "key",
        "docs",
        #[cfg(unix)]
        "dangling",
    ] {
        folder.run(&format!("keygen {name}")).is(
            2,
            "",
            &format!("wegman: {name} exists, and is never overwritten\n"),
        );
    }
    assert_eq!(
        fs::read_to_string(folder.path("key")).unwrap().trim(),
        hex::encode(common::KEY)
    );
    assert!(!folder.path("elsewhere").exists());
    folder.run("keygen -").is(
        2,
        "",
        "wegman: a key is written to a file, never to standard output\n",
    );
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_no_file() {
    let folder = Folder::new();
    let ran = folder.shell("trap '' XFSZ; ulimit -f 0; $0 keygen docs/new");
    ran.is(1, "", "wegman: cannot write docs/new: file too large\n");
    assert_eq!(fs::read_dir(folder.path("docs")).unwrap().count(), 1);
    folder
        .run("keygen absent/new")
        .is(1, "", "wegman: cannot write absent/new: no such folder\n");
}
