//! A session cookie: its holder can read it but not change it, and it outlives a change of key.
//!
//! `cargo run --example token`

use std::time::Duration;

use wegman::{Error, Key, token::Issuer};

const HOUR: Duration = Duration::from_secs(3600);

fn main() -> Result<(), Error> {
    let key = Key::generate()?;
    let sessions = Issuer::new(&key, "session");
    let cookie = sessions.issue("user=7", HOUR);
    println!("cookie    {cookie}");
    show("genuine", sessions.open(&cookie), None);

    let edited = cookie.replace("dXNlcj03", "dXNlcj0x"); // "user=7" and "user=1"
    show("edited", sessions.open(&edited), Some(Error::Mismatch));
    let cut = sessions.open(&cookie[..20]);
    show("cut", cut, Some(Error::MalformedToken));
    let old = sessions.issue("user=7", Duration::ZERO);
    show("old", sessions.open(&old), Some(Error::Expired));

    let resets = Issuer::new(&key, "password reset");
    show("misused", resets.open(&cookie), Some(Error::Mismatch));

    let rotated = Issuer::new(&Key::generate()?, "session").also_accepting(&key);
    show("rotated", rotated.open(&cookie), None);
    Ok(())
}

fn show(what: &str, outcome: Result<Vec<u8>, Error>, expected: Option<Error>) {
    match &outcome {
        Ok(payload) => println!("{what:8}  accepted: {}", payload.escape_ascii()),
        Err(error) => println!("{what:8}  refused: {error}"),
    }
    assert_eq!(outcome.err(), expected);
}
