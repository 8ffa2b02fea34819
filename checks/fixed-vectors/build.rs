//! Writes the vector files out as a Rust array.

use std::{env, fmt::Write, fs, path::Path};

use serde_json::Value;

/// A patterned message up to this long is written out, so that the one-shot calls get it too.
const WRITTEN_OUT: u64 = 2100;

const FILES: [(&str, &str); 7] = [
    ("wegman", "main_mac"),
    ("wegman-long", "main_mac"),
    ("umac-32", "umac::<4, 1>"),
    ("umac-64", "umac::<8, 2>"),
    ("umac-96", "umac::<12, 3>"),
    ("umac-128", "umac::<16, 4>"),
    ("poly1305-aes", "poly1305_aes"),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut source = String::from("&[");
    for (file, verify) in FILES {
        let path = format!("../../vectors/{file}.json");
        println!("cargo::rerun-if-changed={path}");
        let document: Value = serde_json::from_slice(&fs::read(path)?)?;
        let groups = document["testGroups"].as_array().ok_or("no testGroups")?;
        for test in groups
            .iter()
            .filter_map(|group| group["tests"].as_array())
            .flatten()
        {
            let bytes = |field: &str| hex::decode(test[field].as_str().unwrap_or_default());
            let (key, nonce, tag, pattern) = (
                bytes("key")?,
                bytes("iv")?,
                bytes("tag")?,
                bytes("msgPattern")?,
            );
            let mut repeated_len = test["msgLength"].as_u64().unwrap_or(0);
            let mut ending = [bytes("msg")?, bytes("msgSuffix")?].concat();
            if repeated_len <= WRITTEN_OUT {
                ending.splice(
                    ..0,
                    pattern.iter().copied().cycle().take(repeated_len as usize),
                );
                repeated_len = 0;
            }
            let (id, valid) = (&test["tcId"], test["result"] == "valid");
            writeln!(
                source,
                "Case {{ file: {file:?}, id: {id}, valid: {valid}, verify: {verify}, key: &{key:?}, \
                 nonce: &{nonce:?}, tag: &{tag:?}, pattern: &{pattern:?}, \
                 repeated_len: {repeated_len}, ending: &{ending:?} }},"
            )?;
        }
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("cases.rs"),
        source + "]",
    )?)
}
