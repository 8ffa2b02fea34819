//! Lists, manifests and key files as people save them.

use super::*;

/// `lines` in every form that must be read.
fn as_saved(lines: &[&str]) -> Vec<Vec<u8>> {
    let texts = [
        lines.join("\n"),
        lines.join("\r\n") + "\r\n",
        format!("\n# über\n \t\n{} \t\r\n\n  # end", lines.join("  \n\n\t")),
    ];
    texts.iter().flat_map(|text| encodings(text)).collect()
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    [text.into(), format!("\u{feff}{text}")]
        .into_iter()
        .flat_map(|text: String| {
            let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
            [
                utf16(u16::to_le_bytes),
                utf16(u16::to_be_bytes),
                text.clone().into_bytes(),
            ]
        })
        .collect()
}

#[test]
fn lists_are_read_however_they_were_saved() {
    let folder = Folder::new();
    // In UTF-16, U+0A0A holds the byte of a line feed twice.
    folder.write("é\u{a0a}🔑", "");
    let other = folder.run("tag -k key é\u{a0a}🔑").out;
    let upper_case = hello_line()[..67].to_uppercase() + r"docs\x2Fhello\x2etxt";
    for list in as_saved(&[&upper_case, other.trim_end()]) {
        folder.feed("check -k key", list).is(
            0,
            "docs/hello.txt: OK\né\u{a0a}🔑: OK\n",
            "wegman: 2 OK\n",
        );
    }
}

#[test]
fn manifests_are_read_however_they_were_saved() {
    let folder = Folder::new();
    // Windows drops a blank at the end of a name.
    folder.write("docs/é\u{a0a}🔑 ", "");
    folder.succeed("seal -k key --exclude *.tmp docs");
    let text = folder.read("docs/wegman.manifest");
    let upper_case = |word: &str| match hex::decode(word) {
        Ok(bytes) => hex::encode_upper(bytes),
        Err(_) => word.into(),
    };
    let lines: Vec<String> = text
        .lines()
        .map(|line| Vec::from_iter(line.split(' ').map(upper_case)).join(" "))
        .collect();
    for manifest in as_saved(&Vec::from_iter(lines.iter().map(String::as_str))) {
        folder.write("docs/wegman.manifest", manifest);
        folder.run("verify -k key docs").is(0, "", "wegman: 2 OK\n");
    }
}

#[test]
fn vector_files_are_read_however_they_were_saved() {
    let folder = Folder::new();
    let mut file = vector_file("umac-32.json");
    let first = file["testGroups"][0]["tests"][0].take();
    file["testGroups"] = serde_json::json!([{"tests": [first]}]);
    let text = format!("{file:#}");
    for saved in encodings(&text.replace('\n', "\r\n")) {
        folder.write("v.json", saved);
        let out = format!("backend: {}\nv.json: OK (1 tests)\n", wegman::backend());
        folder.run("selftest v.json").is(0, &out, "");
    }
}

#[test]
fn key_files_are_read_however_they_were_saved() {
    let folder = Folder::new();
    for key in as_saved(&[&hex::encode_upper(common::KEY)]) {
        folder.write("saved", key);
        folder
            .feed("check -k saved --quiet", hello_line())
            .is(0, "", "");
    }
    for key in as_saved(&[&format!("umac-32 {}", hex::encode("abcdefghijklmnop"))]) {
        folder.write("saved", key);
        folder
            .run("raw -k saved --nonce 6263646566676869")
            .is(0, "113145fb\n", "");
    }
}

#[test]
fn a_malformed_line_gets_its_number_and_cause() {
    let (folder, good) = (Folder::new(), hello_line());
    let (codes, bad_escape) = (&good[..67], r"a backslash in a name must start \\ or \xNN");
    for (line, cause) in [
        (
            good.replace("  ", " ").into_bytes(),
            "expected NONCE:TAG, two spaces and a name",
        ),
        (
            good.replace(':', "").into(),
            "expected NONCE:TAG, two spaces and a name",
        ),
        (codes.into(), "expected NONCE:TAG, two spaces and a name"),
        (good[1..].into(), "a nonce must have 32 hex digits, not 31"),
        (
            good.replace("1f  ", "  ").into(),
            "a tag must have 32 hex digits, not 30",
        ),
        (
            good.replace("1f  ", "٣  ").into(),
            "the tag has a character that is not a hex digit",
        ),
        (format!(r"{codes}docs\hello.txt").into(), bad_escape),
        (format!(r"{codes}a\x4").into(), bad_escape),
        (format!(r"{codes}a\x+4").into(), bad_escape),
        (format!(r"{codes}a\").into(), bad_escape),
        (
            [codes.as_bytes(), b"caf\xe9"].concat(),
            "the text is not valid UTF-8 or UTF-16",
        ),
        (
            format!("{codes}a\0b").into(),
            "a NUL character; the text must be UTF-8 or UTF-16 throughout",
        ),
        (
            format!("# hides\r{good}").into(),
            "a carriage return inside a line; lines must end in LF or CRLF",
        ),
    ] {
        let list = [b"# caf\xe9\n\n", &line[..], b"\n", good.as_bytes()].concat();
        let err = format!("wegman: standard input: line 3: {cause}\nwegman: 1 OK, 1 malformed\n");
        folder
            .feed("check -k key", list)
            .is(1, "docs/hello.txt: OK\n", &err);
    }

    let mut cut_utf16: Vec<u8> = good.encode_utf16().flat_map(u16::to_le_bytes).collect();
    cut_utf16.pop();
    let ran = folder.feed("check -k key", cut_utf16);
    assert!(
        ran.status == 1 && ran.err.contains("line 1: the text is not valid"),
        "{ran:?}"
    );
}

#[test]
fn an_unusable_key_file_gets_a_cause_that_shows_no_key() {
    let (folder, key) = (Folder::new(), hex::encode(common::KEY));
    let unknown_name = "line 1: expected 64 hex digits and nothing after them; only umac-32, \
                        umac-64, umac-96, umac-128 or poly1305-aes may come before a blank";
    for (text, cause) in [
        (
            String::new(),
            "the file holds no key; expected 64 hex digits on a line of their own",
        ),
        (
            format!("# {key}\n"),
            "the file holds no key; expected 64 hex digits on a line of their own",
        ),
        (
            format!("\n{}", &key[1..]),
            "line 2: a wegman key must be 64 hex digits, not 63 characters",
        ),
        (
            format!("umac-64 {key}"),
            "line 1: a umac-64 key must be 32 hex digits, not 64 characters",
        ),
        (
            format!("{}é", &key[1..]),
            "line 1: the key has a character that is not a hex digit",
        ),
        (
            format!("g{}", &key[1..]),
            "line 1: the key has a character that is not a hex digit",
        ),
        (format!("{} {}", &key[..32], &key[32..]), unknown_name),
        (
            format!("{key}\n\n{key}\n"),
            "line 3: a key file holds one key, and only comments beside it; expected 64 hex digits on a line of their own",
        ),
        (
            format!("{key:4097}"),
            "the file is over 4 KiB; expected 64 hex digits on a line of their own",
        ),
    ] {
        folder.write("bad", text);
        folder
            .run("check -k bad")
            .is(2, "", &format!("wegman: key file bad: {cause}\n"));
    }
    folder.write("longest", format!("{key:4096}"));
    folder
        .feed("check -k longest --quiet", hello_line())
        .is(0, "", "");
    #[cfg(unix)]
    folder.run("check -k /dev/zero").is(
        2,
        "",
        "wegman: key file /dev/zero: the file is over 4 KiB; expected 64 hex digits on a line of their own\n",
    );
}

#[test]
fn a_line_may_have_256_kib_and_no_more() {
    let folder = Folder::new();
    let padded = |len: usize| {
        format!(
            "\u{feff}{}{}\r\n",
            hello_line(),
            " ".repeat(len - hello_line().len())
        )
    };
    let utf16 = |text: String| {
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>()
    };
    for list in [padded(256 << 10).into_bytes(), utf16(padded(256 << 10))] {
        folder.feed("check -k key --quiet", list).is(0, "", "");
    }
    for ran in [
        folder.feed("check -k key", padded((256 << 10) + 1)),
        folder.feed("check -k key", utf16(padded(1 << 20))),
        #[cfg(unix)]
        folder.run("check -k key /dev/zero"),
    ] {
        assert!(
            ran.status == 1
                && ran.out.is_empty()
                && ran.err.contains("line 1: the line is over 256 KiB"),
            "{ran:?}"
        );
    }
}
