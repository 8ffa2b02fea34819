//! Manifests, byte for byte, against the vectors and the known answers.

#[cfg(unix)]
use std::os::unix::{ffi::OsStrExt, fs::symlink};

use serde_json::Value;

use super::*;

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// Builds a folder of these items, each a kind, a name and a content. It must get just this
/// manifest, and verify against it.
fn assert_sealed_as(case: &Value, items: impl Iterator<Item = (String, Vec<u8>, Vec<u8>)>) {
    let folder = Folder::new();
    fs::create_dir(folder.path("top")).unwrap();
    let arguments = |verb| [verb, "-k", "key", "--label", text(&case["label"]), "top"];
    let mut seal = folder.command(BINARY, arguments("seal"));
    for (kind, name, content) in items {
        #[cfg(unix)]
        let name = OsStr::from_bytes(&name);
        #[cfg(windows)]
        let name = str::from_utf8(&name).unwrap();
        let path = folder.path("top").join(name);
        match &*kind {
            "x" => drop(seal.arg("--exclude").arg(name)),
            "d" => fs::create_dir_all(path).unwrap(),
            "f" => folder.write(path, content),
            #[cfg(windows)]
            _ => panic!("making a link takes a privilege"),
            #[cfg(unix)]
            _ => symlink(OsStr::from_bytes(&content), path).unwrap(),
        }
    }

    let manifest = text(&case["text"]);
    let is_entry = |line: &&str| matches!(line.get(32..35), Some(" d " | " f " | " l "));
    let count = manifest.lines().filter(is_entry).count();
    let mut sealed = Ran::from(seal.output().unwrap());
    let notes = sealed.err.split_inclusive('\n');
    sealed.err = notes
        .filter(|note| !note.contains(" matches nothing"))
        .collect();
    sealed.is(
        0,
        manifest.rsplit_once("\nseal ").unwrap().1,
        &format!("wegman: {count} sealed\n"),
    );
    assert_eq!(folder.read("top/wegman.manifest"), manifest);
    let verified = folder.command(BINARY, arguments("verify")).output();
    Ran::from(verified.unwrap()).is(0, "", &format!("wegman: {count} OK\n"));
}

#[cfg(unix)]
#[test]
fn the_known_answer_is_written() {
    let answers = crate::common::coded_answers();
    let case = &answers["manifest"];
    let items = case["items"].as_array().unwrap().iter().map(|item| {
        let field = |name| text(&item[name]).to_owned();
        (field("kind"), field("name").into(), field("content").into())
    });
    assert_sealed_as(case, items);
}

/// Whether any system can make this folder. Others have links, or names that only Linux takes.
fn is_portable(case: &Value) -> bool {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"/._-".contains(byte);
    let mut items = case["tree"].as_array().unwrap().iter();
    items.all(|item| item["kind"] != "l" && common::unhex(&item["name"]).iter().all(is_plain))
}

#[test]
fn the_vectors_are_written() {
    let vectors = vector_file("manifests.json");
    let cases = vectors["manifests"].as_array().unwrap();
    assert_eq!(cases.len(), 8);
    assert!(cases.iter().filter(|case| is_portable(case)).count() >= 3);
    for case in cases
        .iter()
        .filter(|case| cfg!(target_os = "linux") || is_portable(case))
    {
        let patterns = case["patterns"].as_array().unwrap().iter();
        let patterns = patterns.map(|pattern| ("x".into(), common::unhex(pattern), Vec::new()));
        let tree = case["tree"].as_array().unwrap().iter().map(|item| {
            let bytes = |name| common::unhex(&item[name]);
            (text(&item["kind"]).into(), bytes("name"), bytes("content"))
        });
        assert_sealed_as(case, patterns.chain(tree));
    }
}

#[test]
fn the_refused_vectors_are_refused_for_their_reason() {
    let (folder, vectors) = (Folder::new(), vector_file("manifests.json"));
    let cases = vectors["refused"].as_array().unwrap();
    assert_eq!(cases.len(), 44);
    for case in cases {
        let cause = match text(&case["reason"]) {
            "Header" => "not a manifest",
            "Version" => "only version 1",
            "Check" => "another key or label, or an altered manifest",
            "Seal" => "the seal does not match",
            "NoSeal" => "has no seal",
            "AfterSeal" => "only comments may follow the seal",
            "Syntax" => ": expected ",
            "Escape" => "a backslash in a name",
            "Order" => "repeated or out of order",
            "Name" => "a name cannot",
            "Pattern" => "a pattern cannot",
            other => panic!("{other}"),
        };
        folder.write("docs/wegman.manifest", text(&case["text"]));
        let label = text(&case["label"]);
        folder
            .run(&format!("verify -k key --label {label} docs"))
            .refuses(1, cause);
    }
}

#[test]
fn a_big_file_has_the_references_tag() {
    use common::reference::{Coded, NONCE_FREE_LABEL, block, derive_for};

    let (folder, big) = (Folder::new(), common::counting((17 << 20) + 5));
    folder.write("docs/big", &big);
    folder.succeed("seal -k key docs");
    let root = block(&common::KEY, u128::from_le_bytes(*b"wegman dir key 1"));
    let reference = Coded::new(&derive_for(&root[..32], b""), NONCE_FREE_LABEL);
    let tag = reference.nonce_free_tag(&[&big[..], b"big", &3u64.to_le_bytes(), b"f"].concat());
    assert_eq!(
        folder.read("docs/wegman.manifest").lines().nth(1).unwrap(),
        format!("{} f big", hex::encode(tag))
    );
}

#[test]
fn no_byte_of_a_manifest_can_change() {
    let folder = Folder::new();
    folder.succeed("seal -k key --exclude *.o -o manifest docs");
    let genuine = folder.read("manifest").into_bytes();
    let verify = |text: &[u8]| folder.feed("verify -k key --manifest - docs", text);
    verify(&genuine).is(0, "", "wegman: 1 OK\n");
    for at in 0..genuine.len() - 1 {
        let mut changed = genuine.clone();
        changed[at] ^= 1;
        verify(&changed).refuses(1, "standard input: ");
        verify(&genuine[..at]).refuses(1, "standard input: ");
    }
}

#[test]
fn a_manifest_over_the_limit_is_refused_unread() {
    let folder = Folder::new();
    let file = fs::File::create(folder.path("docs/wegman.manifest")).unwrap();
    for (len, cause) in [
        ((4 << 30) + 1, "a manifest may have at most 4 GiB"),
        (4 << 30, "line 1: the line is over 256 KiB"),
    ] {
        file.set_len(len).unwrap();
        folder.run("verify -k key docs").refuses(1, cause);
    }
}

#[test]
fn lists_and_manifests_are_told_apart() {
    let folder = Folder::new();
    folder.succeed("seal -k key -o manifest docs");
    folder.succeed("tag -k key -r docs -o list");
    folder
        .run("verify -k key --manifest list docs")
        .refuses(1, "not a manifest but a list, which is for `wegman check`");
    folder
        .run("check -k key manifest")
        .refuses(1, "not a list but a manifest, which is for `wegman verify`");
}
