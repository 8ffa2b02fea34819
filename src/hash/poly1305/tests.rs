//! Both accumulators against big integers, and Poly1305 against the `poly1305` crate, on inputs
//! chosen to make every carry.

use std::vec::Vec;

use chacha20::ChaCha8Rng;
use num_bigint::BigUint;
use rand_core::{Rng, SeedableRng};

use super::{CLAMP, limbs32, limbs64};
use crate::{hazmat, reference};

fn prime() -> BigUint {
    (BigUint::from(1u8) << 130) - 5u8
}

fn whole_block(block: u128) -> BigUint {
    (BigUint::from(1u8) << 128) + block
}

fn polynomial(r: u128, blocks: &[u128]) -> BigUint {
    blocks.iter().fold(BigUint::ZERO, |h, &block| {
        (h + whole_block(block)) * r % prime()
    })
}

fn assert_all_agree(r: u128, blocks: &[u128]) {
    let r = r & CLAMP;
    let expected = u128::try_from(polynomial(r, blocks) & BigUint::from(u128::MAX)).unwrap();
    let (mut narrow, mut wide) = (limbs32::Accumulator::new(r), limbs64::Accumulator::new(r));
    for &block in blocks {
        narrow.add_and_multiply(block, true);
        wide.add_and_multiply(block, true);
    }
    assert_eq!(
        [narrow.reduced(), wide.reduced()],
        [expected; 2],
        "r {r:#x}, {blocks:#x?}"
    );

    let message: Vec<u8> = blocks
        .iter()
        .flat_map(|block| block.to_le_bytes())
        .collect();
    for s in [0, u128::MAX, expected.wrapping_neg()] {
        let key = [r.to_le_bytes(), s.to_le_bytes()]
            .concat()
            .try_into()
            .unwrap();
        let ours = hazmat::poly1305(&key, &message).to_bytes();
        assert_eq!(ours, expected.wrapping_add(s).to_le_bytes());
        assert_eq!(ours, reference::poly1305(&key, &message));
    }
}

/// A value whose 32-bit words are mostly at the ends of their range.
fn extreme(rng: &mut ChaCha8Rng) -> u128 {
    (0..4).fold(0, |value, _| {
        let words = [0, 1, 4, u32::MAX - 4, u32::MAX, u32::MAX, rng.next_u32()];
        value << 32 | u128::from(words[rng.next_u32() as usize % words.len()])
    })
}

#[test]
fn an_unreduced_sum_lands_on_each_side_of_the_prime() {
    // With r = 1, three blocks sum to 3 · 2^128 plus their values: p is 2^128 − 5 further.
    for above_p_less_8 in 0..24 {
        assert_all_agree(1, &[u128::MAX - 12, 0, above_p_less_8]);
        assert_all_agree(1, &[u128::MAX - 12, above_p_less_8, 0, 0]);
    }
}

#[test]
fn a_product_lands_on_each_side_of_the_prime() {
    let (p, mut rng) = (prime(), ChaCha8Rng::seed_from_u64(1));
    let mut landed = 0;
    for _ in 0..400 {
        let (r, first) = (extreme(&mut rng) & CLAMP | 1, extreme(&mut rng));
        let inverse = BigUint::from(r).modinv(&p).unwrap();
        for target in (0..12u8).map(|step| &p + step - 6u8) {
            // The block that takes h to `target`, which fits in 128 bits one time in four.
            let block =
                (target * &inverse + 2u8 * &p - polynomial(r, &[first]) - whole_block(0)) % &p;
            if let Ok(block) = u128::try_from(block) {
                assert_all_agree(r, &[first, block]);
                landed += 1;
            }
        }
    }
    assert!(landed > 800, "only {landed} cases");
}

#[test]
fn full_limbs_carry() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    assert_all_agree(u128::MAX, &[u128::MAX; 200]);
    for len in (0..6).cycle().take(6000) {
        let blocks: Vec<u128> = (0..len).map(|_| extreme(&mut rng)).collect();
        assert_all_agree(extreme(&mut rng), &blocks);
    }
}

#[test]
fn every_tail_length_matches_the_crate() {
    let counting: Vec<u8> = (1..=80).collect();
    for message in [&[0; 80], &[0xff; 80], &counting[..]] {
        for len in 0..=message.len() {
            let (key, message) = ([0xff; 32], &message[..len]);
            assert_eq!(
                hazmat::poly1305(&key, message).to_bytes(),
                reference::poly1305(&key, message)
            );
        }
    }
}
