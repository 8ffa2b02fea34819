//! Tokens against the same ones made with the `hmac` and `sha2` crates, cut to 16 bytes.

use base64ct::{Base64UrlUnpadded, Encoding};
use hmac::{Hmac, KeyInit, Mac};
use wegman::token::Issuer;

use crate::{
    column::Column,
    ours,
    peers::KEY,
    race::{Runner, race},
    table,
};

const COLUMN: Column = Column::Fixed(64);
const EXPIRY: u64 = 1_800_000_000;

struct HmacIssuer(Hmac<sha2::Sha256>);

impl HmacIssuer {
    fn issue_until(&self, payload: &[u8], expiry: u64) -> String {
        let mut token = Vec::with_capacity(payload.len() + 25);
        token.push(1);
        token.extend(expiry.to_le_bytes());
        token.extend(payload);
        token.extend(&self.0.clone().chain_update(&token).finalize().as_bytes()[..16]);
        Base64UrlUnpadded::encode_string(&token)
    }

    fn open_at(&self, text: &str, now: u64) -> Option<Vec<u8>> {
        let mut token = Base64UrlUnpadded::decode_vec(text).ok()?;
        let (body, tag) = token.split_last_chunk::<16>()?;
        self.0
            .clone()
            .chain_update(body)
            .verify_truncated_left(tag)
            .ok()?;
        let [version, expiry @ ..] = *body.first_chunk::<9>()?;
        (version == 1 && now < u64::from_le_bytes(expiry)).then_some(())?;
        token.truncate(body.len());
        token.drain(..9);
        Some(token)
    }
}

pub fn run() {
    let ours = Issuer::new(&ours::key(), "race");
    let theirs = HmacIssuer(Hmac::new_from_slice(&KEY).expect("HMAC takes any key"));
    let payload = COLUMN.messages()[0];
    let (our_text, their_text) = (
        ours.issue_until(payload, EXPIRY),
        theirs.issue_until(payload, EXPIRY),
    );
    let runners = vec![
        Runner::new("token, issue_until", |payload| {
            ours.issue_until(payload, EXPIRY)
        }),
        Runner::new("hmac + sha2, issuing", |payload| {
            theirs.issue_until(payload, EXPIRY)
        }),
        Runner::new("token, open_at", |_| ours.open_at(&our_text, 0).unwrap()),
        Runner::new("hmac + sha2, opening", |_| {
            theirs.open_at(&their_text, 0).unwrap()
        }),
    ];
    let rows = race(runners, &[COLUMN]);
    table::print(&[COLUMN], &rows);
    table::print_lead("Issuing, over hmac + sha2", &rows[0], &rows[1..2]);
    table::print_lead("Opening, over hmac + sha2", &rows[2], &rows[3..]);
}
