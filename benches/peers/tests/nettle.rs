//! UMAC and Poly1305-AES against Nettle, on seeded random inputs.

use chacha20::ChaCha8Rng;
use wegman::{
    poly1305_aes::Poly1305Aes,
    rand_core::{Rng, SeedableRng},
    umac::Umac,
};
use wegman_peers::*;

/// Compares `ours`, which takes a key, a nonce and a message, with Nettle's `algorithm`.
fn compare<const KEY_LEN: usize>(
    algorithm: &'static Algorithm,
    nonce_lengths: &[usize],
    ours: impl Fn(&[u8; KEY_LEN], &[u8], &[u8]) -> Vec<u8>,
) {
    let mut rng = ChaCha8Rng::seed_from_u64(4418);
    let mut memory = vec![0; (1 << 24) + (1 << 16)];
    rng.fill_bytes(&mut memory);
    for case in 0..3000 {
        let (mut key, mut nonce) = (
            [0; KEY_LEN],
            vec![0; nonce_lengths[case % nonce_lengths.len()]],
        );
        rng.fill_bytes(&mut key);
        rng.fill_bytes(&mut nonce);
        let len = match case {
            0..8 => (1 << 24) - 2048 + rng.next_u32() as usize % 8192,
            _ => rng.next_u32() as usize % (64 << (case % 9)),
        };
        let message = &memory[rng.next_u32() as usize % 4096..][..len];

        let mut nettle = ForeignMac::new(algorithm, &key);
        nettle.set_nonce(&nonce);
        assert_eq!(
            ours(&key, &nonce, message),
            nettle.tag(message),
            "case {case}, {len} bytes"
        );
    }
}

fn compare_umac<const N: usize, const WORDS: usize>(algorithm: &'static Algorithm) {
    compare(algorithm, &Vec::from_iter(1..=16), |key, nonce, message| {
        Umac::<N, WORDS>::new(key)
            .tag(nonce, message)
            .unwrap()
            .to_bytes()
            .into()
    });
}

#[test]
fn umac() {
    compare_umac::<4, 1>(&NETTLE_UMAC_32);
    compare_umac::<8, 2>(&NETTLE_UMAC_64);
    compare_umac::<12, 3>(&NETTLE_UMAC_96);
    compare_umac::<16, 4>(&NETTLE_UMAC_128);
}

#[test]
fn poly1305_aes() {
    compare(&NETTLE_POLY1305_AES, &[16], |key, nonce, message| {
        Poly1305Aes::new(key)
            .tag(nonce.try_into().unwrap(), message)
            .to_bytes()
            .into()
    });
}
