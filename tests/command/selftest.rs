use serde_json::json;

use super::*;

#[test]
fn the_built_in_vectors_cover_every_mac() {
    let ran = Folder::new().run("selftest");
    assert_eq!((ran.status, &*ran.err), (0, ""));
    let lines: Vec<&str> = ran.out.lines().collect();
    assert_eq!(lines[0], format!("backend: {}", wegman::backend()));
    let files: Vec<&str> = lines[1..]
        .iter()
        .map(|line| line.split_once(".json: OK (").unwrap().0)
        .collect();
    assert_eq!(
        files,
        [
            "wegman-nonce-free",
            "wegman-nonce-free-long",
            "wegman-coded",
            "wegman-coded-long",
            "wegman",
            "wegman-long",
            "umac-32",
            "umac-64",
            "umac-96",
            "umac-128",
            "poly1305-aes"
        ]
    );
}

#[test]
fn given_vectors_can_fail() {
    let folder = Folder::new();
    let test = |id: u32, tag: &str, result: &str| json!({"tcId": id, "comment": "a\nb", "key": hex::encode("abcdefghijklmnop"), "iv": hex::encode("bcdefghi"), "msg": "", "tag": tag, "result": result});
    let file = |algorithm: &str, tests| {
        json!({"algorithm": algorithm, "testGroups": [{"tests": tests}]}).to_string()
    };
    let run = |text: String| {
        folder.write("v.json", text);
        let ran = folder.run("selftest v.json");
        Ran {
            out: ran.out.split_once('\n').unwrap().1.into(),
            ..ran
        }
    };

    let right = vec![test(1, "113145fb", "valid"), test(2, "1131", "invalid")];
    run(file("UMAC-32", right.clone())).is(0, "v.json: OK (2 tests)\n", "");
    let wrong = vec![test(1, "113145fb", "invalid"), test(2, "113145fa", "valid")];
    let err = "wegman: v.json: test 1 failed: a\\x0ab\nwegman: v.json: test 2 failed: a\\x0ab\n";
    run(file("UMAC-32", wrong)).is(1, "v.json: FAILED (2 of 2 tests)\n", err);

    run(file("UMAC-32", vec![])).is(1, "", "wegman: v.json: the file has no tests\n");
    run(file("VMAC", right.clone())).is(1, "", "wegman: v.json: unknown algorithm VMAC\n");
    let err = "wegman: v.json: test 1 must have either msg, or msgPattern and msgLength\n";
    run(file("UMAC-32", right).replace(r#""msg":"""#, r#""msgLength":9"#)).is(1, "", err);
    let no_iv = file("UMAC-32", vec![test(1, "113145fb", "valid")]).replace(r#""iv""#, r#""x""#);
    run(no_iv).is(1, "", "wegman: v.json: test 1 has no iv\n");
    run("{".into()).is(
        1,
        "",
        "wegman: v.json: EOF while parsing an object at line 1 column 1\n",
    );
}

#[test]
fn vectors_of_other_things_are_passed_over_with_a_word() {
    let folder = Folder::new();
    for name in ["families.json", "manifests.json", "poly1305-aes.json"] {
        folder.write(name, vector_file(name).to_string());
    }
    #[cfg(unix)]
    let ran = folder.shell("$0 selftest *.json");
    #[cfg(windows)]
    let ran = folder.run("selftest *.json");
    let lines: Vec<&str> = ran.out.lines().skip(1).collect();
    assert_eq!((ran.status, &*ran.err, lines.len()), (0, "", 3));
    assert_eq!(
        lines[..2],
        [
            "families.json: skipped (vectors for the hash families, not for a MAC)",
            "manifests.json: skipped (vectors for manifests, not for a MAC)"
        ]
    );
    assert!(lines[2].starts_with("poly1305-aes.json: OK"), "{ran:?}");

    let ran = folder.run("selftest families.json");
    assert_eq!(
        (ran.status, &*ran.err),
        (1, "wegman: no vectors were run\n")
    );
}
