//! Writes the vector files out as a Rust array.

use std::{env, fmt::Write, fs, path::Path};

use serde_json::Value;

/// Each file, its `verify`, and the length up to which a patterned message is written out, so that
/// the one-shot calls get it too: into the MAC's second chunk at least, within 256 KiB of flash.
const FILES: [(&str, &str, u64); 11] = [
    ("wegman", "classic", 2100),
    ("wegman-long", "classic", 2100),
    ("wegman-coded", "coded", 8193),
    ("wegman-coded-long", "coded", 8193),
    ("wegman-nonce-free", "nonce_free", 8193),
    ("wegman-nonce-free-long", "nonce_free", 8193),
    ("umac-32", "umac::<4, 1>", 2100),
    ("umac-64", "umac::<8, 2>", 2100),
    ("umac-96", "umac::<12, 3>", 2100),
    ("umac-128", "umac::<16, 4>", 2100),
    ("poly1305-aes", "poly1305_aes", 2100),
];

/// Messages, of which none starts another. Most are the start of a longer one, and so cost nothing.
#[derive(Default)]
struct Pool(Vec<Vec<u8>>);

impl Pool {
    /// An expression for `bytes`.
    fn add(&mut self, bytes: &[u8]) -> String {
        let agrees = |kept: &Vec<u8>| kept.starts_with(bytes) || bytes.starts_with(kept);
        let place = self.0.iter().position(agrees).unwrap_or_else(|| {
            self.0.push(Vec::new());
            self.0.len() - 1
        });
        if self.0[place].len() < bytes.len() {
            self.0[place] = bytes.to_vec();
        }
        format!("POOL[{place}].split_at({}).0", bytes.len())
    }

    fn source(&self) -> String {
        let entries: String = self.0.iter().map(|bytes| format!("&{bytes:?},")).collect();
        format!("static POOL: &[&[u8]] = &[{entries}];")
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut cases, mut pool) = (String::new(), Pool::default());
    for (file, verify, written_out) in FILES {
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
            if repeated_len <= written_out {
                ending.splice(
                    ..0,
                    pattern.iter().copied().cycle().take(repeated_len as usize),
                );
                repeated_len = 0;
            }
            let (id, valid) = (&test["tcId"], test["result"] == "valid");
            let (pattern, ending) = (pool.add(&pattern), pool.add(&ending));
            writeln!(
                cases,
                "Case {{ file: {file:?}, id: {id}, valid: {valid}, verify: {verify}, key: &{key:?}, \
                 nonce: &{nonce:?}, tag: &{tag:?}, pattern: {pattern}, \
                 repeated_len: {repeated_len}, ending: {ending} }},"
            )?;
        }
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("cases.rs"),
        format!("{{ {} &[{cases}] }}", pool.source()),
    )?)
}
