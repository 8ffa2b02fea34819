//! Source that the targets borrow: the tests' reference, and the command's parsers.

#![allow(
    dead_code,
    unused_imports,
    reason = "the targets use a part of each file"
)]

#[path = "../../tests/common/reference.rs"]
pub mod reference;
pub mod tokens;

#[path = "../../src/bin/wegman/formats"]
mod formats {
    pub(crate) mod algorithm;
    pub(crate) mod key_file;
    pub(crate) mod list;
    pub(crate) mod manifest;
    pub(crate) mod name;
    pub(crate) mod text;
}

use std::sync::LazyLock;

use formats::{
    key_file::KeyFile,
    list,
    manifest::{FolderKey, Item, Items, Kind, Manifest, Pattern},
    name,
};

/// Whatever is read from a list is written back as one harmless line that reads the same.
pub fn check_list(text: &[u8]) {
    for entry in list::entries(text) {
        let line = match &entry {
            Ok(entry) => entry.to_string(),
            Err(problem) => problem.to_string(),
        };
        assert!(!line.contains(char::is_control), "{line:?}");
        if let Ok(entry) = entry {
            let again: Vec<_> = list::entries(line.as_bytes()).map(Result::unwrap).collect();
            assert_eq!(again, [entry]);
        }
    }
}

/// Any bytes survive as the name in a line, in UTF-8 and in UTF-16.
pub fn check_name(bytes: &[u8]) {
    let line = format!("{0:032}:{0:032}  {1}\r\n", 0, name::escape(bytes));
    let utf16: Vec<u8> = line.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in [line.as_bytes(), &utf16] {
        let names: Vec<_> = list::entries(text)
            .filter_map(|entry| Some(entry.ok()?.name))
            .collect();
        assert_eq!(names, Vec::from_iter((!bytes.is_empty()).then_some(bytes)));
    }
}

/// A key that is read is in the text and is written back the same. An error quotes no digits.
pub fn check_key_file(text: &[u8]) {
    match KeyFile::parse(text) {
        Ok(file) => {
            assert_eq!(file.key.len(), file.algorithm.key_len());
            let narrow: Vec<u8> = text
                .iter()
                .filter(|&&byte| byte != 0)
                .map(u8::to_ascii_lowercase)
                .collect();
            assert!(String::from_utf8_lossy(&narrow).contains(&hex::encode(&file.key)));
            let again = KeyFile::parse(&file.to_text()).unwrap();
            assert_eq!((again.algorithm, &again.key), (file.algorithm, &file.key));
        }
        Err(message) => {
            let is_digits = |run: &[u8]| run.iter().all(u8::is_ascii_hexdigit);
            assert!(message.contains(" hex digit"), "{message}");
            assert!(!message.as_bytes().windows(6).any(is_digits), "{message}");
        }
    }
}

static FOLDER_KEY: LazyLock<FolderKey> =
    LazyLock::new(|| FolderKey::new(&wegman::Key::from_bytes([7; 32]), ""));

fn written(manifest: &Manifest) -> Vec<u8> {
    let mut text = Vec::new();
    manifest.write(&mut text).unwrap();
    text
}

/// Text that is put into a genuine manifest is refused in harmless words, or changes nothing.
pub fn check_manifest(text: &[u8]) {
    static GENUINE: LazyLock<Vec<u8>> = LazyLock::new(|| sealed(&rows(b"x*.o\nda\nfa/b\nlc")));
    let (place, text) = text.split_first().unwrap_or((&0, text));
    let (before, after) = GENUINE.split_at(usize::from(*place) % (GENUINE.len() + 1));
    for text in [
        text,
        &[before, text].concat(),
        &[before, text, after].concat(),
    ] {
        match Manifest::parse(&FOLDER_KEY, text) {
            Ok(manifest) => assert_eq!(written(&manifest), *GENUINE),
            Err(refusal) => assert!(
                refusal
                    .to_string()
                    .bytes()
                    .all(|byte| matches!(byte, b' '..=b'~'))
            ),
        }
    }
}

/// Items under a right seal are read back unchanged if they obey the rules, and otherwise refused.
pub fn check_sealed_items(text: &[u8]) {
    let rows = rows(text);
    let text = sealed(&rows);
    let parsed = Manifest::parse(&FOLDER_KEY, &text[..]);
    assert_eq!(parsed.is_ok(), obey_the_rules(&rows));
    if let Ok(manifest) = parsed {
        assert_eq!(written(&manifest), text);
        for pattern in manifest.patterns() {
            for Item { name, .. } in manifest.entries() {
                assert_eq!(pattern.matches(&name), matches(pattern.text(), &name));
            }
        }
    }
}

/// A kind and a name from each line.
fn rows(text: &[u8]) -> Vec<(Kind, &[u8])> {
    let lines = text
        .split(|&byte| byte == b'\n')
        .filter_map(<[u8]>::split_first);
    let kind = |letter| match letter {
        b'x' => Kind::Pattern,
        b'd' => Kind::Folder,
        b'l' => Kind::Link,
        _ => Kind::File,
    };
    lines.map(|(&letter, name)| (kind(letter), name)).collect()
}

fn sealed(rows: &[(Kind, &[u8])]) -> Vec<u8> {
    let mut items = Items::default();
    for &(kind, name) in rows {
        let tag = FolderKey::finish(FOLDER_KEY.start(), kind, name);
        items.push(Item {
            tag,
            kind,
            name: name.into(),
        });
    }
    written(&Manifest::new(&FOLDER_KEY, items))
}

fn obey_the_rules(rows: &[(Kind, &[u8])]) -> bool {
    let parts = |name: &[u8]| Vec::from_iter(name.split(|&byte| byte == b'/').map(Vec::from));
    let rank = |&(kind, name): &(Kind, &[u8])| match kind {
        Kind::Pattern => (0, vec![name.into()]),
        _ => (1, parts(name)),
    };
    let is_sound = |&(kind, name): &(Kind, &[u8])| {
        if kind == Kind::Pattern {
            return Pattern::new(name).is_ok();
        }
        let is_plain =
            |part: &Vec<u8>| !matches!(&part[..], b"" | b"." | b"..") && !part.contains(&0);
        let mut folders = (0..name.len()).filter(|&at| name[at] == b'/');
        parts(name).iter().all(is_plain)
            && folders.all(|at| rows.contains(&(Kind::Folder, &name[..at])))
    };
    rows.iter().map(rank).is_sorted_by(|a, b| a < b) && rows.iter().all(is_sound)
}

/// By a table of which of the name's beginnings the pattern so far can match.
fn matches(pattern: &[u8], mut name: &[u8]) -> bool {
    if !pattern.contains(&b'/') {
        name = name.rsplit(|&byte| byte == b'/').next().unwrap();
    }
    let mut reached = Vec::from_iter((0..=name.len()).map(|len| len == 0));
    for &wanted in pattern.strip_prefix(b"/").unwrap_or(pattern) {
        let mut next = vec![wanted == b'*' && reached[0]];
        for (at, &byte) in name.iter().enumerate() {
            next.push(match wanted {
                b'*' => reached[at + 1] || next[at] && byte != b'/',
                _ => reached[at] && byte == wanted,
            });
        }
        reached = next;
    }
    reached[name.len()]
}
