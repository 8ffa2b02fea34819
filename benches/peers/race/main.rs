//! Races wegman against its peers in one process. `docs/performance.md` has the method.

mod chart;
mod ours;
mod peers;
mod race;
mod standard;
mod table;

use std::{error::Error, path::Path, process::ExitCode};

use race::{Runner, race};

const USAGE: &str = "usage: cargo bench -- [peers | calls | capped | standard]
  peers     the main MAC against every peer; redraws docs/speed.svg (the default)
  calls     the main MAC's calls against each other
  capped    a short table, for builds with --cfg wegman_backend
  standard  UMAC and Poly1305-AES against Nettle and purecrypto";

const LENGTHS: [usize; 7] = [16, 64, 256, 1500, 16 << 10, 256 << 10, 256 << 20];

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .collect();
    println!("Backend: {}\n", wegman::backend());
    match arguments.join(" ").as_str() {
        "" | "peers" => against_peers()?,
        "calls" => calls(),
        "capped" => capped(),
        "standard" => standard::run(),
        _ => {
            eprintln!("{USAGE}");
            return Ok(ExitCode::from(2));
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn against_peers() -> Result<(), Box<dyn Error>> {
    let auth = ours::authenticator();
    let mut runners = vec![ours::sender(&auth), ours::tag(&auth)];
    let ours = runners.len();
    runners.extend(peers::ordinary());
    let ordinary = ours..runners.len();
    runners.extend(peers::aegis());

    let rows = race(runners, &LENGTHS);
    let aegis: Vec<_> = rows[ordinary.end..].iter().collect();
    let ordinary: Vec<_> = rows[ordinary].iter().collect();
    table::print(&LENGTHS, &rows);
    table::print_lead(
        "Sender::tag over the fastest peer but AEGIS",
        &rows[0],
        &ordinary,
    );
    table::print_lead("Sender::tag over the fastest AEGIS", &rows[0], &aegis);
    table::print_lead(
        "Authenticator::tag over ChaCha20-Poly1305",
        &rows[1],
        &ordinary[..1],
    );

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/speed.svg");
    chart::draw(&path, &LENGTHS, &rows, ours)
}

fn calls() {
    let auth = ours::authenticator();
    let lengths = &LENGTHS[..6];
    let rows = race(
        vec![
            ours::tag(&auth),
            ours::verify(&auth),
            ours::stream(&auth),
            ours::sender(&auth),
            ours::receiver(&auth),
        ],
        lengths,
    );
    let [tag, verify, stream, sender, receiver] = &rows[..] else {
        unreachable!("a row for each runner")
    };
    table::print(lengths, &rows);
    let extra = verify
        .nanos
        .iter()
        .zip(&tag.nanos)
        .map(|(verify, tag)| format!("**{:+.1} ns**", verify - tag));
    table::print_line("**verify less tag**", extra);
    table::print_lead("Stream over Authenticator::tag", stream, &[tag]);
    table::print_lead("Receiver::verify over Sender::tag", receiver, &[sender]);

    let set_up = Runner::new("Authenticator::new", |_| ours::authenticator());
    let rows = race(vec![set_up, ours::tag(&auth)], &[32 << 10]);
    let (set_up, tag) = (rows[0].nanos[0], rows[1].nanos[0]);
    println!(
        "\nAuthenticator::new and its drop take {set_up:.0} ns; tagging 32 KiB takes {tag:.0} ns."
    );
}

fn capped() {
    let auth = ours::authenticator();
    let lengths = &LENGTHS[..5];
    let rows = race(
        vec![
            ours::sender(&auth),
            ours::tag(&auth),
            peers::chacha20_poly1305(),
            peers::poly1305_crate(),
        ],
        lengths,
    );
    table::print(lengths, &rows);
    table::print_lead(
        "Authenticator::tag over ChaCha20-Poly1305",
        &rows[1],
        &[&rows[2]],
    );
    table::print_lead(
        "Authenticator::tag over the `poly1305` crate",
        &rows[1],
        &[&rows[3]],
    );
}
