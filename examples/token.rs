//! A signed token, such as a session cookie: its holder can read it but not change it.
//!
//! `cargo run --example token`

use std::{
    error::Error,
    time::{SystemTime, UNIX_EPOCH},
};

use wegman::{Authenticator, Key};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const LIFETIME_SECONDS: u64 = 3600;

/// The token is `expiry ‖ user`, signed. It opens any number of times, hence the expiry.
fn issue(auth: &Authenticator, user: &str, now: u64) -> Result<Vec<u8>> {
    let expiry = now + LIFETIME_SECONDS;
    Ok(auth.sign(&[&expiry.to_le_bytes(), user.as_bytes()].concat())?)
}

fn user_of<'t>(auth: &Authenticator, token: &'t [u8], now: u64) -> Result<&'t str> {
    let (expiry, user) = auth
        .open(token)?
        .split_first_chunk()
        .ok_or("the token has no expiry")?;
    if now >= u64::from_le_bytes(*expiry) {
        return Err("the token has expired".into());
    }
    Ok(str::from_utf8(user)?)
}

fn main() -> Result<()> {
    // A key for each kind of token keeps one kind from passing as another.
    let auth = Authenticator::new(&Key::generate()?.derive(b"session token v1"));
    let now = SystemTime::now().duration_since(UNIX_EPOCH)?.as_secs();

    let token = issue(&auth, "guest", now)?;
    assert_eq!(user_of(&auth, &token, now)?, "guest");
    println!("genuine  accepted: {}", hex::encode(&token));

    let mut edited = token.clone();
    edited[8..13].copy_from_slice(b"admin");
    println!(
        "edited   refused: {}",
        user_of(&auth, &edited, now).expect_err("it was edited")
    );

    let later = now + LIFETIME_SECONDS;
    println!(
        "old      refused: {}",
        user_of(&auth, &token, later).expect_err("it has expired")
    );
    Ok(())
}
