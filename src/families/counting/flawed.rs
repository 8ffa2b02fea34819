//! Variants in circulation that miss their advertised 1/m. They are why the families restrict or
//! extend their keys as they do.

use std::vec::Vec;

use super::census::worst_collision_rate;
use super::toy::{W4, arrays, every, family, pairs};
use crate::families::word::Unsigned;
use crate::families::{PairMultiplyShift, UniversalHash};

#[test]
fn multiply_add_shift_with_any_a_and_b_collides_at_four_in_m() {
    let words: Vec<u32> = (0..64).collect();
    let hash = |&(a, b): &(u32, u32), &x: &u32| ((a * x + b) % 64) >> 3;
    let rate = worst_collision_rate(&pairs(&words, &words), &words, hash);
    assert_eq!(rate, 4.0 / 8.0);
}

#[test]
fn pair_multiply_shift_with_odd_keys_and_no_b_collides_at_one_and_a_half_in_m() {
    let mut odd = every();
    odd.retain(|&a| Unsigned::is_odd(a));
    let keys = pairs(&[Default::default()], &arrays(&odd));
    let functions = family::<PairMultiplyShift<W4, 2>>(4, keys);
    let rate = worst_collision_rate(&functions, &arrays(&every()), PairMultiplyShift::hash);
    assert_eq!(rate, 1.5 / 16.0);
}
