//! The peers, each with its key already expanded and a new nonce where it takes one.

use aws_lc_rs::{aead, hmac};
use highway::HighwayHash;
use wegman_peers::{Algorithm, ForeignMac, NETTLE_UMAC_128, OPENSSL_POLY1305};

use crate::race::Runner;

pub const KEY: [u8; 32] = *b"a key for benchmarks, not secret";
pub const SHORT_KEY: [u8; 16] = *b"a shorter secret";

pub fn all() -> Vec<Runner<'static>> {
    let gcm = graviola::aead::AesGcm::new(&SHORT_KEY);
    let mut gcm_nonce = counter();
    let hmac_key = hmac::Key::new(hmac::HMAC_SHA256, &KEY);
    let sip = siphasher::sip128::SipHasher24::new_with_key(&SHORT_KEY);
    let mut runners = aegis();
    runners.extend([
        polyxor(),
        aws_lc_aead("ChaCha20-Poly1305, aws-lc-rs", &aead::CHACHA20_POLY1305),
        aws_lc_aead("AES-128-GMAC, aws-lc-rs", &aead::AES_128_GCM),
        Runner::new("AES-128-GMAC, graviola", move |message| {
            let mut tag = [0; 16];
            gcm.encrypt(&gcm_nonce(), message, &mut [], &mut tag);
            tag
        }),
        foreign("Poly1305 alone, OpenSSL", &OPENSSL_POLY1305, &KEY),
        foreign("UMAC-128, Nettle", &NETTLE_UMAC_128, &SHORT_KEY),
        Runner::new("HighwayHash-128", |message| {
            highway::HighwayHasher::new(highway::Key([1, 2, 3, 4])).hash128(message)
        }),
        Runner::new("SipHash-2-4-128", move |message| sip.hash(message)),
        Runner::new("BLAKE3, keyed", |message| blake3::keyed_hash(&KEY, message)),
        Runner::new("HMAC-SHA256, aws-lc-rs", move |message| {
            hmac::sign(&hmac_key, message)
        }),
    ]);
    runners
}

/// Each message starts from the saved keyed state, with no new nonce: their fastest use.
fn aegis() -> Vec<Runner<'static>> {
    macro_rules! runner {
        ($name:literal, $mac:ty) => {{
            let mut mac = <$mac>::new(&SHORT_KEY);
            Runner::new($name, move |message| {
                mac.update(message);
                mac.finalize_and_reset()
            })
        }};
    }
    vec![
        runner!("AEGIS-128L MAC", aegis::aegis128l::Aegis128LMac<16>),
        runner!("AEGIS-128X2 MAC", aegis::aegis128x2::Aegis128X2Mac<16>),
        runner!("AEGIS-128X4 MAC", aegis::aegis128x4::Aegis128X4Mac<16>),
    ]
}

pub fn polyxor() -> Runner<'static> {
    let (key, mut nonce) = (
        polyxor::PolyXor128::from_key(u128::from_le_bytes(SHORT_KEY)),
        0,
    );
    Runner::new("PolyXOR128 MAC", move |message| {
        let mut hasher = key.hasher();
        hasher.update(message);
        nonce += 1;
        hasher.finalize_mac(nonce)
    })
}

pub fn foreign(name: &'static str, algorithm: &'static Algorithm, key: &[u8]) -> Runner<'static> {
    let mut mac = ForeignMac::new(algorithm, key);
    Runner::new(name, move |message| mac.tag(message)[0])
}

/// An AEAD as a MAC: the whole message is associated data.
fn aws_lc_aead(name: &'static str, algorithm: &'static aead::Algorithm) -> Runner<'static> {
    let key = aead::UnboundKey::new(algorithm, &KEY[..algorithm.key_len()]);
    let key = aead::LessSafeKey::new(key.expect("the key has the algorithm's length"));
    let mut nonce = counter();
    Runner::new(name, move |message| {
        let nonce = aead::Nonce::assume_unique_for_key(nonce());
        key.seal_in_place_separate_tag(nonce, aead::Aad::from(message), &mut [])
            .expect("an empty plaintext can be sealed")
    })
}

/// Nonces that count up in their last eight bytes, big-endian.
pub fn counter<const N: usize>() -> impl FnMut() -> [u8; N] {
    let mut count = 0u64;
    move || {
        count += 1;
        let mut nonce = [0; N];
        nonce[N - 8..].copy_from_slice(&count.to_be_bytes());
        nonce
    }
}
