//! `open_token KEYHEX PURPOSE TOKEN` writes the token's payload, or fails with the reason.

use std::{env, error::Error, io, io::Write};

use wegman::token::Issuer;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, key, purpose, token] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: open_token KEYHEX PURPOSE TOKEN".into());
    };
    let payload = Issuer::new(&key.parse()?, purpose).open(token)?;
    Ok(io::stdout().write_all(&payload)?)
}
