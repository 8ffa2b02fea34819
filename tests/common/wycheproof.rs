//! Reads the files that `vectors/README.md` describes.

use serde_json::Value;

use super::unhex;

pub struct Case {
    pub key: Vec<u8>,
    /// Empty for a MAC that has none.
    pub nonce: Vec<u8>,
    pub message: Vec<u8>,
    pub tag: Vec<u8>,
}

/// Asserts that `verify` gives `Some` for exactly the valid cases of the file with this text.
pub fn assert_verdicts(text: &str, verify: impl Fn(&Case) -> Option<()>) {
    let file: Value = serde_json::from_str(text).unwrap();
    let groups = file["testGroups"].as_array().unwrap();
    let tests: Vec<_> = groups
        .iter()
        .flat_map(|group| group["tests"].as_array().unwrap())
        .collect();
    assert!(!tests.is_empty());
    assert_eq!(file["numberOfTests"], tests.len());
    for test in tests {
        let case = Case {
            key: unhex(&test["key"]),
            nonce: test.get("iv").map(unhex).unwrap_or_default(),
            message: message(test),
            tag: unhex(&test["tag"]),
        };
        let verdict = if verify(&case).is_some() {
            "valid"
        } else {
            "invalid"
        };
        assert_eq!(
            test["result"], verdict,
            "{} {}: {}",
            file["algorithm"], test["tcId"], test["comment"]
        );
    }
}

fn message(test: &Value) -> Vec<u8> {
    let Some(len) = test["msgLength"].as_u64() else {
        return unhex(&test["msg"]);
    };
    let pattern = unhex(&test["msgPattern"]);
    let mut message = pattern.repeat(len as usize / pattern.len() + 1);
    message.truncate(len as usize);
    message.extend(unhex(&test["msgSuffix"]));
    message
}
