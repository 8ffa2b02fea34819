//! Keys that are in the wrong place.

use serde_json::json;

use super::*;

#[cfg(unix)]
#[test]
fn the_key_and_the_data_never_share_an_input() {
    let folder = Folder::new();
    folder.write("list", hello_line());
    folder.prepare("ln -s /dev/stdin link; mkfifo fifo");
    let cause = "the key and the data cannot come from the same input";
    for arguments in [
        "tag --name f",
        "tag /dev/stdin",
        "check",
        "check list /dev/fd/0",
        "check --name f list",
        "raw --algorithm wegman-nonce-free",
        "verify --manifest - docs",
    ] {
        for key in ["/dev/stdin", "/dev/fd/0", "/dev/fd/3", "link"] {
            for input in ["<key", "cat key 2>/dev/null |"] {
                folder
                    .shell(&format!("{input} $0 {arguments} -k {key} 3<&0"))
                    .refuses(2, cause);
            }
        }
    }
    folder.run("check -k fifo fifo").refuses(2, cause);

    for script in [
        "$0 check -k /dev/stdin list < key",
        "cat key | $0 check -k /dev/stdin list",
        "cat list | $0 check -k /dev/fd/3 3< key",
    ] {
        folder
            .shell(script)
            .is(0, "docs/hello.txt: OK\n", "wegman: 1 OK\n");
    }
}

#[test]
fn no_message_quotes_a_key() {
    let folder = Folder::new();
    // JSON takes the start of the first for a number.
    for key in ["31415926535897ab", "fedcba9876543210"].map(|digits| digits.repeat(4)) {
        let case = json!({"tcId": 1, "key": "", "iv": "", "msg": "", "tag": "", "result": "valid"});
        let vectors = |field: &str| {
            let mut case = case.clone();
            case[field] = key.clone().into();
            json!({"algorithm": "wegman", "testGroups": [{"tests": [case]}]})
        };
        let mut texts = vec![
            format!("{key}\n"),
            format!("poly1305-aes {key}\n"),
            format!("\"{key}\""),
            format!("wegman manifest {key} 00000000\n"),
            json!({"algorithm": key, "testGroups": []}).to_string(),
            json!({"algorithm": "wegman", "testGroups": key}).to_string(),
        ];
        texts.extend(["tcId", "result", "comment"].map(|field| vectors(field).to_string()));

        let hides_it = |ran: Ran| {
            let shown = ran.out.clone() + &ran.err;
            assert!(ran.status != 0 && !ran.err.is_empty(), "{ran:?}");
            let mut parts = (0..16).map(|at| &key[at..at + 6]);
            assert!(!parts.any(|part| shown.contains(part)), "{ran:?}");
        };
        let is_silent = |arguments: &str| hides_it(folder.run(arguments));
        for text in texts {
            folder.write("secret", text);
            is_silent("selftest secret");
            is_silent("check -k key secret");
            is_silent("verify -k key --manifest secret docs");
        }
        for arguments in [
            "KEY",
            "--key=KEY",
            "selftest KEY",
            "keygen --algorithm KEY new",
            "keygen new KEY",
            "keygen KEY/new",
            "tag -k key KEY",
            "tag -k key 0xKEY",
            "tag -k key/KEY key",
            "check -k key KEY",
            "check -k key --name KEY key",
            "raw -k key --nonce KEY",
            "seal -k key KEY",
            "seal -k key --exclude KEY/ docs",
            "verify -k key --expect KEY docs",
            "verify -k key --manifest KEY docs",
        ] {
            is_silent(&arguments.replace("KEY", &key));
        }
        let mut check = folder.command(BINARY, ["check"]);
        check.env("WEGMAN_KEY_FILE", format!("key/{key}"));
        hides_it(check.output().unwrap().into());
    }
}

#[test]
fn a_file_that_is_named_by_a_hash_keeps_its_name_in_messages() {
    let (folder, name) = (Folder::new(), "5a".repeat(32));
    folder.write(&name, "");
    let err = format!("wegman: {name}: the list has no entries\n");
    folder.run(&format!("check -k key {name}")).is(1, "", &err);
}

#[test]
fn whatever_stands_in_for_a_key_is_told_what_one_looks_like() {
    let (folder, key) = (Folder::new(), hex::encode(common::KEY));
    folder.succeed("seal -k key -o manifest docs");
    let mut texts = vec![
        hello_line().into_bytes(),
        (hello_line() + "\n").repeat(100).into(),
        folder.read("manifest").into(),
        format!("{key} # the backup's\n").into(),
        format!("{key}#1\n").into(),
    ];
    // Raw keys, with each byte that means something in text.
    texts.extend(b"\0\n\r #a\xff".iter().flat_map(|&byte| {
        let mut mixed = [b'k'; 32];
        mixed[9] = byte;
        [vec![byte; 32], mixed.into()]
    }));
    for text in texts {
        folder.write("bad", text);
        folder.run("check -k bad key").refuses(2, "64 hex digits");
    }
}

#[cfg(unix)]
#[test]
fn a_key_file_that_is_open_to_others_gets_a_warning() {
    let folder = Folder::new();
    let check = |mode| {
        folder.prepare(&format!("chmod {mode} key"));
        folder.feed("check -k key --quiet", hello_line())
    };
    for mode in [640, 604, 620, 602] {
        let err = format!(
            "wegman: warning: key file key is open to other users; its mode is {mode}, and should \
             be 600\n"
        );
        check(mode).is(0, "", &err);
    }
    check(400).is(0, "", "");
}

#[test]
fn no_output_replaces_the_key() {
    let folder = Folder::new();
    #[cfg(unix)]
    folder.prepare("ln -s key link");
    for arguments in [
        "tag -k key -o key docs/hello.txt",
        #[cfg(windows)]
        "tag -k key -o docs/../KEY docs/hello.txt",
        #[cfg(unix)]
        "tag -k link -o docs/../key docs/hello.txt",
        "seal -k key -o ./key docs",
    ] {
        folder
            .run(arguments)
            .refuses(2, "a key is never overwritten");
    }
    assert_eq!(folder.read("key").trim(), hex::encode(common::KEY));
}

#[test]
fn no_output_replaces_a_piped_key_or_another() {
    let folder = Folder::new();
    folder.write("other", folder.read("key"));
    folder.write("docs/wegman.manifest", folder.read("key"));
    let cause = "a key is never overwritten";
    #[cfg(unix)]
    folder
        .shell("cat key | $0 tag -k /dev/stdin -o key other")
        .refuses(2, cause);
    for arguments in [
        "tag -k key -o other docs/hello.txt",
        "seal -k key -o other docs",
        "seal -k key docs",
    ] {
        folder.run(arguments).refuses(2, cause);
    }
    for victim in ["key", "other", "docs/wegman.manifest"] {
        assert_eq!(folder.read(victim).trim(), hex::encode(common::KEY));
    }
}
