//! Polynomials over GF(2). Bit i of an integer is the coefficient of z^i.

use crate::families::word::bit_len;

const Z: u128 = 0b10;

/// `a mod f`, where f is not zero.
pub(super) fn rem(mut a: u128, f: u128) -> u128 {
    while let Some(excess) = bit_len(a).checked_sub(bit_len(f)) {
        a ^= f << excess;
    }
    a
}

/// `a·b mod f`, for a and b of degree below 64.
pub(super) fn mul_mod(a: u128, b: u128, f: u128) -> u128 {
    debug_assert!(bit_len(a) <= 64 && bit_len(b) <= 64);
    let terms = (0..bit_len(a)).filter(|i| a >> i & 1 == 1);
    rem(terms.fold(0, |product, i| product ^ b << i), f)
}

/// `base^exponent mod f`, for f of degree 1 to 64 and a base of lower degree.
pub(super) fn pow_mod(base: u128, exponent: u64, f: u128) -> u128 {
    (0..bit_len(exponent.into())).rev().fold(1, |power, bit| {
        let factor = if exponent >> bit & 1 == 1 { base } else { 1 };
        mul_mod(mul_mod(power, power, f), factor, f)
    })
}

/// Ben-Or's test, for f of degree 2 to 64.
///
/// Every irreducible polynomial of degree i divides z^(2^i) − z, and no irreducible polynomial of
/// higher degree does. A reducible f has a factor of at most half its degree.
pub(super) fn is_irreducible(f: u128) -> bool {
    let degree = bit_len(f) - 1;
    let mut power = Z;
    (1..=degree / 2).all(|_| {
        power = mul_mod(power, power, f);
        gcd(f, power ^ Z) == 1
    })
}

fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, rem(a, b));
    }
    a
}
