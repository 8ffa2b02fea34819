//! Whatever voids a bound is refused with its reason, and nothing shows a key.

use std::fmt::Debug;

use rand_core::{Infallible, TryRng};
use wegman::families::*;

use super::{draw, rng};

#[track_caller]
fn refuses_key<H: Family>(shape: H::Shape, key: H::Key, reason: Error) {
    assert_eq!(H::new(shape, key).err(), Some(reason));
}

/// `key` would do for a good shape.
#[track_caller]
fn refuses_shape<H: Family>(shape: H::Shape, key: H::Key, reason: Error) {
    refuses_key::<H>(shape, key, reason);
    assert_eq!(H::random(shape, &mut rng(0)).err(), Some(reason));
}

fn prime(p: u64) -> Prime {
    Prime::new(p).unwrap()
}

#[test]
fn zero_bins() {
    refuses_shape::<CarterWegman<u32, _>>((Mersenne61, 0), (1, 0), Error::ZeroBins);
    refuses_shape::<MultiplyModPrime<u32, _>>((Mersenne61, 0), 1, Error::ZeroBins);
    refuses_shape::<DotProduct<u32, _, 1>>((Mersenne61, Some(0)), [1], Error::ZeroBins);
}

#[test]
fn no_bits_or_too_many() {
    let reason = Error::BitsOutOfRange { max: 32 };
    for bits in [0, 33, 64, u32::MAX] {
        refuses_shape::<MultiplyShift<u32>>(bits, 1, reason);
        refuses_shape::<MultiplyAddShift<u32>>(bits, (1, 0), reason);
        refuses_shape::<WideMultiplyAddShift<u32>>(bits, (1, 0), reason);
        refuses_shape::<VectorMultiplyShift<u32, 2>>(bits, [1; 2], reason);
        refuses_shape::<Multilinear<u32, 2>>(bits, (0, [1; 2]), reason);
        refuses_shape::<PairMultiplyShift<u32, 2>>(bits, (0, [1; 2]), reason);
        refuses_shape::<SumOfHashes<WideMultiplyAddShift<u32>, 2>>(bits, [(1, 0); 2], reason);
    }
    let reason = Error::BitsOutOfRange { max: 64 };
    for bits in [0, 65, u32::MAX] {
        refuses_shape::<Tabulation<u8>>(bits, [[0; 256]], reason);
        refuses_shape::<Polynomial<MultiplyShift<u64>>>(bits, (1, 1), reason);
    }
    refuses_shape::<BinaryMatrix<u8, 0>>((), [], reason);
    refuses_shape::<BinaryMatrix<u8, 65>>((), [0; 65], reason);
}

#[test]
fn small_numbers_are_prime_as_trial_division_says() {
    for n in 0..10_000u64 {
        let is_prime = n > 1 && (2..=n.isqrt()).all(|divisor| n % divisor != 0);
        assert_eq!(Prime::new(n).is_ok(), is_prime, "{n}");
    }
}

#[test]
fn large_composites_that_pass_for_primes() {
    let pseudoprimes = [
        151 * 751 * 28_351,             // Passes bases 2 to 7.
        10_670_053 * 32_010_157,        // Passes bases 2 to 19.
        149_491 * 747_451 * 34_233_211, // Passes bases 2 to 31.
    ];
    for n in pseudoprimes
        .into_iter()
        .chain([4_294_967_291u64.pow(2), 1 << 63, u64::MAX])
    {
        assert_eq!(Prime::new(n), Err(Error::NotPrime));
    }
    for p in [(1 << 61) - 1, u64::MAX - 58] {
        assert_eq!(prime(p).get(), p);
    }
}

#[test]
fn a_modulus_that_an_input_could_reach() {
    let reason = Error::ModulusTooSmall;
    refuses_shape::<CarterWegman<u64, _>>((Mersenne61, 8), (1, 0), reason);
    refuses_shape::<CarterWegman<u8, _>>((prime(2), 8), (1, 0), reason);
    refuses_shape::<MultiplyModPrime<u8, _>>((prime(251), 8), 1, reason);
    refuses_shape::<KIndependent<u64, _, 2>>(prime(u64::MAX - 58), [0; 2], reason);
    refuses_shape::<DotProduct<u16, _, 1>>((prime(65_521), None), [0], reason);
    refuses_shape::<RabinKarp<_>>((prime(251), 4), 1, reason);
}

#[test]
fn bad_multipliers() {
    refuses_key::<MultiplyShift<u64>>(8, 2, Error::EvenMultiplier);
    refuses_key::<MultiplyAddShift<u64>>(8, (0, 0), Error::EvenMultiplier);
    refuses_key::<VectorMultiplyShift<u32, 3>>(8, [1, 3, 4], Error::EvenMultiplier);
    refuses_key::<CarterWegman<u32, _>>((Mersenne61, 8), (0, 1), Error::ZeroMultiplier);
    refuses_key::<MultiplyModPrime<u32, _>>((Mersenne61, 8), 0, Error::ZeroMultiplier);
}

#[test]
fn keys_that_no_draw_gives() {
    let (p, reason) = (Mersenne61.get(), Error::KeyOutOfRange);
    refuses_key::<CarterWegman<u32, _>>((Mersenne61, 8), (p, 0), reason);
    refuses_key::<CarterWegman<u32, _>>((Mersenne61, 8), (1, p), reason);
    refuses_key::<MultiplyAddShift<u8>>(3, (1, 32), reason);
    refuses_key::<KIndependent<u32, _, 2>>(Mersenne61, [0, p], reason);
    refuses_key::<Tabulation<u16>>(3, [[7; 256], [8; 256]], reason);
    refuses_key::<DotProduct<u32, _, 2>>((Mersenne61, None), [0, p], reason);
    refuses_key::<Polynomial<MultiplyShift<u64>>>(8, (p, 1), reason);
    refuses_key::<RabinKarp<_>>((Mersenne61, 4), p, reason);
    for other_degree in [0, 0x11b, u128::MAX] {
        refuses_key::<RabinFingerprint>((9, 4), other_degree, reason);
    }
}

#[test]
fn array_lengths() {
    type Last = MultiplyShift<u64>;
    let empty = Error::TooShort { min: 1 };
    refuses_shape::<SumOfHashes<Tabulation<u8>, 0>>(8, [], empty);
    refuses_shape::<XorOfHashes<Tabulation<u8>, 0>>(8, [], empty);
    refuses_shape::<Blocked<Nh<u32, 0>, Last>>(((), 8), ([], (1, 1)), empty);
    refuses_shape::<KIndependent<u32, _, 1>>(Mersenne61, [1], Error::TooShort { min: 2 });
    refuses_shape::<Nh<u32, 3>>((), [0; 3], Error::OddLength);
    refuses_shape::<PairMultiplyShift<u32, 3>>(8, (0, [0; 3]), Error::OddLength);
}

#[test]
fn fingerprint_polynomials() {
    for degree in [0, 7, 65, u32::MAX] {
        refuses_shape::<RabinFingerprint>((degree, 1), 0x11b, Error::DegreeOutOfRange);
    }
    // z^64 + z^4 + z^3 + z + 1 is irreducible. The other is the square of the irreducible
    // z^32 + z^7 + z^3 + z^2 + 1, so it has no smaller factor.
    assert!(RabinFingerprint::new((64, 48), 1 << 64 | 0x1b).is_ok());
    refuses_key::<RabinFingerprint>((64, 48), 1 << 64 | 0x4051, Error::ReduciblePolynomial);
}

#[test]
fn windows() {
    let empty = Error::TooShort { min: 1 };
    refuses_shape::<RabinKarp<_>>((Mersenne61, 0), 1, empty);
    refuses_shape::<RabinFingerprint>((8, 0), 0x11b, empty);
    refuses_shape::<Buzhash<u32>>(0, [0; 256], empty);

    let over = |max| Error::WindowTooWide { max };
    for beyond in [1, 32, usize::MAX - 257] {
        refuses_shape::<RabinKarp<_>>((prime(257), 257 + beyond), 1, over(257));
        refuses_shape::<RabinFingerprint>((8, 15 + beyond), 0x11b, over(15));
        refuses_shape::<Buzhash<u32>>(32 + beyond, [0; 256], over(32));
    }
}

#[test]
fn input_of_another_length_than_the_window() {
    let hash: Buzhash<u32> = draw(4, 0);
    let reason = Some(Error::WrongWindowLength { expected: 4 });
    for len in [0, 3, 5] {
        assert_eq!(hash.hash(&vec![0; len]).err(), reason);
        assert_eq!(Window::new(hash.clone(), vec![0; len]).err(), reason);
    }
}

/// Gives one result for ever.
struct Stuck<E>(Result<u64, E>);

impl<E: std::error::Error + Copy> TryRng for Stuck<E> {
    type Error = E;

    fn try_next_u32(&mut self) -> Result<u32, E> {
        self.0.map(|word| word as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, E> {
        self.0
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), E> {
        self.0.map(|word| bytes.fill(word as u8))
    }
}

#[test]
fn a_broken_generator() {
    let reason = Some(Error::GeneratorFailed);
    let failing = &mut Stuck(Err(std::fmt::Error));
    assert_eq!(MultiplyShift::<u64>::random(8, failing).err(), reason);
    assert_eq!(UniversalState::random(failing).err(), reason);

    let stuck_on = |word| Stuck::<Infallible>(Ok(word));
    let never_below_p = RabinKarp::random((Mersenne61, 4), &mut stuck_on(u64::MAX));
    assert_eq!(never_below_p.err(), reason);
    let never_irreducible = RabinFingerprint::random((64, 4), &mut stuck_on(0));
    assert_eq!(never_irreducible.err(), reason);
}

#[test]
fn debug_output_does_not_depend_on_the_key() {
    fn check<T: Debug>(make: impl Fn(u64) -> T) {
        assert_eq!(format!("{:?}", make(1)), format!("{:?}", make(2)));
    }
    fn family<H: Family>(shape: H::Shape) {
        check(|seed| draw::<H>(shape, seed));
    }
    family::<MultiplyModPrime<u32, _>>((Mersenne61, 8));
    family::<KIndependent<u32, _, 2>>(Mersenne61);
    family::<BinaryMatrix<u64, 8>>(());
    family::<XorOfHashes<Tabulation<u8>, 2>>(8);
    family::<SumOfHashes<WideMultiplyAddShift<u32>, 2>>(8);
    family::<VectorMultiplyShift<u32, 2>>(8);
    family::<Multilinear<u32, 2>>(8);
    family::<DotProduct<u32, _, 2>>((Mersenne61, None));
    family::<Blocked<Nh<u32, 2>, MultiplyShift<u64>>>(((), 8));
    family::<Blocked<PairMultiplyShift<u32, 2>, MultiplyAddShift<u64>>>((8, 8));
    family::<RabinKarp<_>>((Mersenne61, 4));
    family::<RabinFingerprint>((64, 4));
    check(|seed| Window::new(draw::<Buzhash<u64>>(4, seed), *b"abcd"));

    let state = |seed| UniversalState::random(&mut rng(seed)).unwrap();
    check(state);
    check(|seed| std::hash::BuildHasher::build_hasher(&state(seed)));
}
