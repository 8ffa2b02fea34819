//! UMAC and Poly1305-AES against other implementations of them.

use std::hint::black_box;

use wegman::{
    poly1305_aes::Poly1305Aes,
    umac::{Umac, Umac64, Umac128},
};
use wegman_peers::{NETTLE_POLY1305_AES, NETTLE_UMAC_64, NETTLE_UMAC_128};

use crate::{
    column::Column,
    peers::{KEY, SHORT_KEY, counter, foreign},
    race::{Runner, race},
    table,
};

const COLUMNS: [Column; 3] = [
    Column::Fixed(64),
    Column::Fixed(1500),
    Column::Fixed(32 << 10),
];

pub fn run() {
    // Its `finalize` uses the key up, so each message starts from a copy of the expanded one.
    macro_rules! purecrypto {
        ($name:literal, $umac:ty) => {{
            let (keyed, mut nonce) = (<$umac>::new(&SHORT_KEY), counter::<8>());
            Runner::new($name, move |message| {
                let mut umac = keyed.clone();
                umac.update(message);
                umac.finalize(&nonce())
            })
        }};
    }
    let (poly1305_aes, mut nonce) = (Poly1305Aes::new(&KEY), counter());
    let runners = vec![
        umac("UMAC-64, wegman", Umac64::new(&SHORT_KEY)),
        foreign("UMAC-64, Nettle", &NETTLE_UMAC_64, &SHORT_KEY),
        purecrypto!("UMAC-64, purecrypto", purecrypto::mac::Umac64),
        umac("UMAC-128, wegman", Umac128::new(&SHORT_KEY)),
        foreign("UMAC-128, Nettle", &NETTLE_UMAC_128, &SHORT_KEY),
        purecrypto!("UMAC-128, purecrypto", purecrypto::mac::Umac128),
        Runner::new("Poly1305-AES, wegman", move |message| {
            poly1305_aes.tag(&nonce(), message)
        }),
        foreign("Poly1305-AES, Nettle", &NETTLE_POLY1305_AES, &KEY),
    ];
    let rows = race(runners, &COLUMNS);
    table::print(&COLUMNS, &rows);
    for (mac, ours) in [("UMAC-64", 0), ("UMAC-128", 3), ("Poly1305-AES", 6)] {
        table::print_lead(
            &format!("{mac} over Nettle"),
            &rows[ours],
            [&rows[ours + 1]],
        );
    }
}

/// With SSH's nonces: eight bytes, counting up.
fn umac<const N: usize, const WORDS: usize>(
    name: &'static str,
    umac: Umac<N, WORDS>,
) -> Runner<'static> {
    let mut nonce = counter::<8>();
    Runner::new(name, move |message| black_box(&umac).tag(&nonce(), message))
}
