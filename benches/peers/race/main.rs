//! Races wegman against its peers in one process. `docs/performance.md` has the method.

mod calls;
mod chart;
mod column;
mod each;
mod fields;
mod new_keys;
mod ours;
mod peers;
mod race;
mod standard;
mod table;
mod tokens;

use std::{error::Error, path::Path, process::ExitCode};

use column::Column::{self, Fixed, Shuffled};
use ours::{classic, coded, nonce_free};
use race::race;

const USAGE: &str =
    "usage: cargo bench -- [peers | calls | new-keys | each | fields | capped | tokens | standard]
  peers     the three MACs against every peer; redraws docs/speed.svg (the default)
  calls     their calls against each other
  new-keys  a new key for each message, against HMAC and BLAKE3
  each      many messages at once, against a loop
  fields    a list of fields, against one message of their frame's length
  capped    a short table, for builds with --cfg wegman_backend
  tokens    tokens against HMAC's
  standard  UMAC and Poly1305-AES against Nettle and purecrypto";

const COLUMNS: [Column; 10] = [
    Fixed(16),
    Fixed(64),
    Fixed(256),
    Fixed(576),
    Fixed(1500),
    Shuffled,
    Fixed(4 << 10),
    Fixed(16 << 10),
    Fixed(256 << 10),
    Fixed(256 << 20),
];

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .collect();
    println!("Backend: {}\n", wegman::backend());
    match arguments.join(" ").as_str() {
        "" | "peers" => against_peers()?,
        "calls" => calls::run(),
        "new-keys" => new_keys::run(),
        "each" => each::run(),
        "fields" => fields::run(),
        "capped" => capped(),
        "tokens" => tokens::run(),
        "standard" => standard::run(),
        _ => {
            eprintln!("{USAGE}");
            return Ok(ExitCode::from(2));
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn against_peers() -> Result<(), Box<dyn Error>> {
    let mut runners = vec![coded::sender(), nonce_free::tag(), classic::sender()];
    let ours = runners.len();
    runners.extend(peers::all());

    let rows = race(runners, &COLUMNS);
    let named = |starts: &[&str]| {
        let wanted = |row: &&race::Row| starts.iter().any(|start| row.name.starts_with(start));
        rows.iter().filter(wanted).collect::<Vec<_>>()
    };
    table::print(&COLUMNS, &rows);
    table::print_lead("coded over the fastest peer", &rows[0], &rows[ours..]);
    table::print_lead("coded over PolyXOR128", &rows[0], named(&["PolyXOR"]));
    table::print_lead(
        "nonce_free over BLAKE3 or HMAC",
        &rows[1],
        named(&["BLAKE3", "HMAC"]),
    );
    table::print_lead("classic over GMAC", &rows[2], named(&["AES-128-GMAC"]));

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/speed.svg");
    chart::draw(&path, &COLUMNS, &rows, ours)
}

fn capped() {
    let columns = [64, 1500, 16 << 10].map(Fixed);
    let rows = race(
        vec![coded::sender(), classic::sender(), peers::polyxor()],
        &columns,
    );
    table::print(&columns, &rows);
    table::print_lead("coded over classic", &rows[0], [&rows[1]]);
    table::print_lead("coded over PolyXOR128", &rows[0], [&rows[2]]);
}
