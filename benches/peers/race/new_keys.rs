//! A new key for each message, as HMAC's users have.

use std::hint::black_box;

use hmac::{Hmac, KeyInit, Mac};
use wegman::nonce_free::{self, NonceFreeMac};

use crate::{
    column::Column::Fixed,
    ours,
    peers::KEY,
    race::{Runner, race},
    table,
};

fn with_traits<M: KeyInit + Mac>(name: &'static str) -> Runner<'static> {
    Runner::new(name, |message| {
        let mut mac = M::new_from_slice(black_box(&KEY)).expect("both take 32 bytes");
        mac.update(message);
        mac.finalize()
    })
}

pub fn run() {
    let mut kept = NonceFreeMac::new(&KEY.into());
    let runners = vec![
        Runner::new("nonce_free::tag", |message| {
            nonce_free::tag(&ours::key(), message)
        }),
        with_traits::<NonceFreeMac>("NonceFreeMac"),
        with_traits::<Hmac<sha2::Sha256>>("hmac + sha2"),
        Runner::new("hmac + sha2, without the SHA instructions", |message| {
            use hmac_soft::Mac;
            let mac = <hmac_soft::Hmac<sha2_soft::Sha256>>::new_from_slice(black_box(&KEY));
            mac.expect("it takes any key")
                .chain_update(message)
                .finalize()
        }),
        Runner::new("BLAKE3, keyed", |message| {
            blake3::keyed_hash(black_box(&KEY), message)
        }),
        Runner::new("NonceFreeMac, kept and reset", |message| {
            kept.update(message);
            kept.finalize_reset()
        }),
    ];
    let columns = [16, 64, 256, 511, 512, 1500, 8 << 10, 16 << 10].map(Fixed);
    let rows = race(runners, &columns);
    table::print(&columns, &rows);
    table::print_lead("tag over hmac + sha2", &rows[0], [&rows[2]]);
    table::print_lead("NonceFreeMac over hmac + sha2", &rows[1], [&rows[2]]);
    table::print_lead("tag over hmac + sha2 without them", &rows[0], [&rows[3]]);
    table::print_lead("tag over BLAKE3", &rows[0], [&rows[4]]);
}
