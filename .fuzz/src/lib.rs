//! Source that the targets borrow: the tests' reference, and the command's parsers.

#![allow(dead_code, reason = "the targets use a part of each file")]

#[path = "../../tests/common/reference.rs"]
pub mod reference;

#[path = "../../src/bin/wegman/formats"]
mod formats {
    pub(crate) mod algorithm;
    pub(crate) mod key_file;
    pub(crate) mod list;
    pub(crate) mod name;
    pub(crate) mod text;
}

use formats::{key_file::KeyFile, list, name};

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
            assert!(!message.as_bytes().windows(6).any(is_digits), "{message}");
        }
    }
}
