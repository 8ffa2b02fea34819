use super::*;

const NONCE: &str = "a0a1a2a3a4a5a6a7a8a9aaabacadaeaf";

#[test]
fn known_answers_from_a_file_and_from_standard_input() {
    let folder = Folder::new();
    for case in common::known_answers()["cases"].as_array().unwrap() {
        let message = common::counting(case["length"].as_u64().unwrap() as usize);
        folder.write("message", &message);
        let (nonce, tag) = (
            case["nonce"].as_str().unwrap(),
            case["tag"].as_str().unwrap(),
        );
        for file in ["message", "-", ""] {
            folder
                .feed(&format!("raw -k key --nonce {nonce} {file}"), &message)
                .is(0, &format!("{tag}\n"), "");
        }
    }
}

#[test]
fn expect_prints_only_a_verdict() {
    let folder = Folder::new();
    let arguments = format!("raw -k key --nonce {NONCE} --expect 2212449A04DF27AD95CBFD7660E8A16F");
    folder.feed(&arguments, "").is(0, "OK\n", "");
    folder.feed(&arguments, "x").is(1, "FAILED\n", "");
    let err = &format!("wegman: absent: {}\n", not_found());
    folder
        .run(&format!("{arguments} absent"))
        .is(1, "FAILED\n", err);
}

/// The tags are from RFC 4418 and the Poly1305-AES paper.
#[test]
fn the_key_file_chooses_the_mac() {
    let folder = Folder::new();
    for (name, tag) in [
        ("umac-32", "abf3a3a0"),
        ("umac-64", "d4d7b9f6bd4fbfcf"),
        ("umac-96", "883c3d4b97a61976ffcf2323"),
    ] {
        folder.write(
            "key",
            format!("{name} {}\n", hex::encode("abcdefghijklmnop")),
        );
        let arguments = format!("raw -k key --nonce {}", hex::encode("bcdefghi"));
        folder
            .feed(&arguments, "abc")
            .is(0, &format!("{tag}\n"), "");
        folder
            .feed(&format!("{arguments} --expect {tag}"), "abc")
            .is(0, "OK\n", "");
    }
    folder.write(
        "key",
        "poly1305-aes ec074c835580741701425b623235add6851fc40c3467ac0be05cc20404f3f700",
    );
    let ran = folder.feed(
        "raw -k key --nonce fb447350c4e868c52ac3275cf9d4327e",
        b"\xf3\xf6",
    );
    ran.is(0, "f4c633c3044fc145f84f335cb81953de\n", "");
}

#[test]
fn a_bad_nonce_or_tag_is_wrong_usage() {
    let folder = Folder::new();
    folder.write("umac", format!("umac-64 {:032}\n", 0));
    let umac_nonce = "a umac-64 nonce must have an even number of hex digits from 2 to 32, not";
    for (arguments, cause) in [
        (
            "key --nonce 00".into(),
            "a wegman nonce must have 32 hex digits, not 2".into(),
        ),
        (
            "key --nonce 0x".into(),
            "the nonce has a character that is not a hex digit".into(),
        ),
        (
            format!("key --nonce {NONCE} --expect 2212"),
            "a wegman tag must have 32 hex digits, not 4".into(),
        ),
        (
            format!("key --nonce {NONCE} --expect="),
            "a wegman tag must have 32 hex digits, not 0".into(),
        ),
        ("umac --nonce=".into(), format!("{umac_nonce} 0")),
        ("umac --nonce 123".into(), format!("{umac_nonce} 3")),
        (
            format!("umac --nonce {NONCE}00"),
            format!("{umac_nonce} 34"),
        ),
    ] as [(String, String); _]
    {
        folder
            .run(&format!("raw -k {arguments}"))
            .is(2, "", &format!("wegman: {cause}\n"));
    }
}

#[test]
fn a_wegman_key_serves_all_three_macs() {
    let folder = Folder::new();
    // The long files' messages are patterns, and the longest are read on all cores.
    for name in ["wegman", "wegman-coded", "wegman-nonce-free"] {
        let file = vector_file(&format!("{name}-long.json"));
        let tests = file["testGroups"][0]["tests"].as_array().unwrap();
        let mut valid: Vec<_> = tests
            .iter()
            .filter(|test| test["result"] == "valid")
            .collect();
        valid.sort_by_key(|test| test["msgLength"].as_u64());
        let big = valid
            .iter()
            .find(|test| test["msgLength"].as_u64() >= Some(16 << 20));
        for test in [valid[0], big.unwrap()] {
            let (pattern, len) = (
                common::unhex(&test["msgPattern"]),
                test["msgLength"].as_u64().unwrap() as usize,
            );
            folder.write("message", &pattern.repeat(len / pattern.len() + 1)[..len]);
            folder.write("key", test["key"].as_str().unwrap());
            let nonce = test["iv"]
                .as_str()
                .map_or(String::new(), |iv| format!("--nonce {iv}"));
            let arguments = format!("raw -k key --algorithm {name} {nonce} message");
            let tag = test["tag"].as_str().unwrap();
            folder.run(&arguments).is(0, &format!("{tag}\n"), "");
            folder
                .run(&format!("{arguments} --expect {tag}"))
                .is(0, "OK\n", "");
        }
    }
}

#[test]
fn the_mac_must_suit_the_key_and_the_nonce() {
    let folder = Folder::new();
    folder.write("aes", format!("poly1305-aes {:064}\n", 0));
    for (arguments, cause) in [
        (
            "key --algorithm wegman-nonce-free --nonce 00",
            "wegman-nonce-free takes no nonce: leave out --nonce",
        ),
        (
            "key --algorithm wegman-coded",
            "wegman-coded needs a nonce: give --nonce HEX",
        ),
        ("key", "wegman needs a nonce: give --nonce HEX"),
        (
            "aes --algorithm wegman-nonce-free",
            "key file aes: this is a poly1305-aes key, and wegman-nonce-free needs a wegman key",
        ),
        (
            "key --algorithm poly1305-aes",
            "key file key: this is a wegman key, and poly1305-aes needs a poly1305-aes key",
        ),
    ] {
        folder
            .run(&format!("raw -k {arguments}"))
            .is(2, "", &format!("wegman: {cause}\n"));
    }
}
