//! UMAC's arithmetic against big integers, and the whole of it on every backend.

use std::vec::Vec;

use chacha20::ChaCha8Rng;
use num_bigint::BigUint;
use rand_core::{Rng, SeedableRng};

use super::{
    Umac,
    l3::low_word_mod_p,
    poly::{Key64, Key128, join},
};

/// One word of POLY as RFC 4418 writes it, with its branch.
fn poly_step(bits: u32, offset: u32, key: BigUint, y: BigUint, word: BigUint) -> BigUint {
    let power = |bits: u32| BigUint::from(1u8) << bits;
    let p = power(bits) - offset;
    let k = key & BigUint::from(0x01ff_ffff_01ff_ffff_01ff_ffff_01ff_ffffu128);
    if word >= power(bits) - power(bits - 32) {
        let y = (&k * y + &p - 1u8) % &p;
        (k * y + word - offset) % p
    } else {
        (k * y + word) % p
    }
}

macro_rules! poly_matches_big_integers {
    ($test:ident, $key:ident, $word:ty, $offset:literal) => {
        #[test]
        fn $test() {
            let mut rng = ChaCha8Rng::seed_from_u64(1);
            let (max, first_marked) = (<$word>::MAX, <$word>::MAX << (<$word>::BITS - 32));
            let p = max - ($offset - 1);
            let mut values = Vec::from([
                0,
                1,
                2,
                $offset,
                first_marked - 1,
                first_marked,
                p - 1,
                p,
                p + 1,
                max,
            ]);
            values.extend((0..12).map(|_| join(rng.next_u64(), rng.next_u64()) as $word));
            for &k in &values {
                for &y in &values {
                    // The last two land the sum beside a multiple of 2^w, where a carry is rarest.
                    let product = (k & (max / 0xffff_ffff * 0x01ff_ffff)).wrapping_mul(y);
                    for &word in values.iter().chain(&[!product, product.wrapping_neg()]) {
                        let ours = $key::reduce($key::new(k).step(y, word));
                        let expected =
                            poly_step(<$word>::BITS, $offset, k.into(), y.into(), word.into());
                        assert_eq!(BigUint::from(ours), expected, "{k:#x} {y:#x} {word:#x}");
                    }
                }
            }
        }
    };
}

poly_matches_big_integers!(poly_64_matches_big_integers, Key64, u64, 59);
poly_matches_big_integers!(poly_128_matches_big_integers, Key128, u128, 159);

#[test]
fn l3_reduces_as_division_does() {
    const P: u64 = (1 << 36) - 5;
    for multiple in [0, 1, 2, 3, 1 << 19, (1 << 28) - 1, 1 << 28] {
        for value in (0..24).map(|step| (multiple * P + step).wrapping_sub(12)) {
            assert_eq!(low_word_mod_p(value), (value % P) as u32, "{value:#x}");
        }
    }
}

fn backends_agree<const N: usize, const WORDS: usize>() {
    let memory: Vec<u8> = (0..251).cycle().take(2 << 20).collect();
    let umacs: Vec<_> = Umac::<N, WORDS>::on_every_backend(&[7; 16]).collect();
    for len in (0..=130)
        .chain(990..=1090)
        .chain([2048, 5000, (1 << 20) + 1])
    {
        let tags: Vec<_> = umacs
            .iter()
            .map(|umac| umac.tag(b"nonce", &memory[len % 67..][..len]).unwrap())
            .collect();
        assert!(
            tags.iter().all(|tag| *tag == tags[0]),
            "{len} bytes: {tags:?}"
        );
    }
}

#[test]
fn every_backend_matches_the_portable_one() {
    backends_agree::<4, 1>();
    backends_agree::<8, 2>();
    backends_agree::<12, 3>();
    backends_agree::<16, 4>();
}
