//! Full-size arithmetic against big integers, on values that favour carries and final reductions.

use num_bigint::BigUint;
use proptest::array::{uniform3, uniform4};
use proptest::collection::vec;
use proptest::prelude::*;
use wegman::families::*;

const P61: u128 = (1 << 61) - 1;
const P64: u128 = (1 << 64) - 59;
const P89: u128 = (1 << 89) - 1;

fn big(value: impl Into<u128>) -> BigUint {
    BigUint::from(value.into())
}

fn power_of_two(exponent: u32) -> BigUint {
    big(1u8) << exponent
}

/// Any value up to `max`, but mostly one at an end of the range or next to a power of two.
fn up_to<T: TryFrom<u128, Error: std::fmt::Debug> + std::fmt::Debug>(
    max: u128,
) -> impl Strategy<Value = T> {
    let near_power = (0..128, 0..=1u128).prop_map(move |(i, less)| ((1u128 << i) - less) % max);
    prop_oneof![0..=2u128, max - 2..=max, near_power, 0..=max]
        .prop_map(|value| T::try_from(value).unwrap())
}

fn word() -> impl Strategy<Value = u64> {
    up_to(u64::MAX.into())
}

fn half_word() -> impl Strategy<Value = u32> {
    up_to(u32::MAX.into())
}

fn double_word() -> impl Strategy<Value = u128> {
    up_to(u128::MAX)
}

fn dot<A: Copy + Into<u128>, X: Copy + Into<u128>>(a: &[A], x: &[X]) -> BigUint {
    a.iter().zip(x).map(|(&a, &x)| big(a) * big(x)).sum()
}

/// Coefficients come lowest first.
fn evaluate(coefficients: impl IntoIterator<Item: Into<u128>>, x: impl Into<u128>) -> BigUint {
    let x = big(x);
    let terms = coefficients.into_iter().zip(0..);
    terms.map(|(a, i)| big(a) * x.pow(i)).sum()
}

fn top_bits(value: BigUint, width: u32, bits: u32) -> BigUint {
    (value % power_of_two(width)) >> (width - bits)
}

fn hash<H: Family + UniversalHash>(shape: H::Shape, key: H::Key, input: H::Input) -> BigUint {
    big(H::new(shape, key).unwrap().hash(&input))
}

proptest! {
    #![proptest_config(super::seeded_cases())]

    #[test]
    fn modulo_2_61_less_1(a in uniform4(up_to::<u64>(P61 - 1)), x in uniform4(half_word())) {
        let polynomial = hash::<KIndependent<u32, _, 4>>(Mersenne61, a, x[0]);
        assert_eq!(polynomial, evaluate(a, x[0]) % P61);
        assert_eq!(hash::<DotProduct<u32, _, 4>>((Mersenne61, None), a, x), dot(&a, &x) % P61);
    }

    #[test]
    fn modulo_2_89_less_1(a in uniform4(up_to::<u128>(P89 - 1)), x in uniform4(word())) {
        let polynomial = hash::<KIndependent<u64, _, 4>>(Mersenne89, a, x[0]);
        assert_eq!(polynomial, evaluate(a, x[0]) % P89);
        assert_eq!(hash::<DotProduct<u64, _, 4>>((Mersenne89, None), a, x), dot(&a, &x) % P89);
    }

    #[test]
    fn modulo_the_largest_prime_word(a in uniform3(up_to::<u64>(P64 - 1)), x in half_word()) {
        let p = Prime::new(P64 as u64).unwrap();
        assert_eq!(hash::<KIndependent<u32, _, 3>>(p, a, x), evaluate(a, x) % P64);
    }

    #[test]
    fn carter_wegman(
        a in up_to::<u128>(P89 - 2), b in up_to::<u128>(P89 - 1), m in word(), x in word(),
    ) {
        let (a, m) = (a + 1, m.max(1));
        let product = big(a) * x;
        let with_b = hash::<CarterWegman<u64, _>>((Mersenne89, m), (a, b), x);
        assert_eq!(with_b, (&product + b) % P89 % m);
        assert_eq!(hash::<MultiplyModPrime<u64, _>>((Mersenne89, m), a, x), product % P89 % m);
    }

    #[test]
    fn multiply_shift(a in word(), b in word(), bits in 1..=64u32, x in word()) {
        let (a, b) = (a | 1, b.unbounded_shr(bits));
        assert_eq!(hash::<MultiplyShift<u64>>(bits, a, x), top_bits(big(a) * x, 64, bits));
        let with_b = hash::<MultiplyAddShift<u64>>(bits, (a, b), x);
        assert_eq!(with_b, top_bits(big(a) * x + b, 64, bits));
    }

    #[test]
    fn wide_multiply_add_shift(
        a in double_word(), b in double_word(), bits in 1..=64u32, x in word(),
    ) {
        let expected = top_bits(big(a) * x + b, 64 + bits, bits);
        assert_eq!(hash::<WideMultiplyAddShift<u64>>(bits, (a, b), x), expected);
    }

    #[test]
    fn vectors_of_wide_products(
        a in uniform4(double_word()), b in double_word(), bits in 1..=64u32, x in uniform4(word()),
    ) {
        let top = |sum| top_bits(sum, 128, bits);
        assert_eq!(hash::<Multilinear<u64, 4>>(bits, (b, a), x), top(dot(&a, &x) + b));

        let factor = |i: usize| big(a[i]) + x[i];
        let pairs = factor(0) * factor(1) + factor(2) * factor(3);
        assert_eq!(hash::<PairMultiplyShift<u64, 4>>(bits, (b, a), x), top(pairs + b));

        let odd = a.map(|a| a | 1);
        assert_eq!(hash::<VectorMultiplyShift<u64, 4>>(bits, odd, x), top(dot(&odd, &x)));
    }

    #[test]
    fn nh(k in uniform4(word()), x in uniform4(word())) {
        let factor = |i: usize| (big(k[i]) + x[i]) % power_of_two(64);
        let sum = factor(0) * factor(1) + factor(2) * factor(3);
        assert_eq!(hash::<Nh<u64, 4>>((), k, x), sum % power_of_two(128));
    }

    #[test]
    fn polynomial(point in up_to::<u64>(P61 - 1), words in vec(half_word(), 0..12)) {
        // Multiplying by 1 and keeping 64 bits leaves the polynomial's value as it is.
        let function = Polynomial::<MultiplyShift<u64>>::new(64, (point, 1));
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        let expected = evaluate(words.into_iter().rev().chain([1]), point) % P61;
        assert_eq!(big(function.unwrap().hash(&bytes)), expected);
    }

    #[test]
    fn rabin_karp(point in up_to::<u64>(P61 - 1), bytes in vec(up_to::<u8>(255), 20)) {
        let function = RabinKarp::new((Mersenne61, 12), point).unwrap();
        for (hash, window) in function.hashes(&bytes).zip(bytes.windows(12)) {
            assert_eq!(big(hash), evaluate(window.iter().copied().rev(), point) % P61);
        }
    }
}
