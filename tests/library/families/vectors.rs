//! The frozen vectors, which `vectors/make_families.py` computes without the crate.

use std::array;
use std::fmt::Debug;
use std::hash::{BuildHasher, Hasher};

use chacha20::ChaCha20Rng;
use rand_core::SeedableRng;
use serde_json::{Map, Value};
use wegman::families::*;

trait Decode {
    fn decode(json: &Value) -> Self;
}

macro_rules! decode_integers {
    ($($type:ty),*) => {$(
        impl Decode for $type {
            fn decode(json: &Value) -> Self {
                let digits = json.as_str().unwrap().strip_prefix("0x").unwrap();
                Self::from_str_radix(digits, 16).unwrap()
            }
        }
    )*};
}

decode_integers!(u8, u16, u32, u64, u128, usize);

impl Decode for () {
    fn decode(json: &Value) {
        assert!(json.is_null());
    }
}

impl Decode for Vec<u8> {
    fn decode(json: &Value) -> Self {
        hex::decode(json.as_str().unwrap()).unwrap()
    }
}

impl<T: Decode> Decode for Option<T> {
    fn decode(json: &Value) -> Self {
        (!json.is_null()).then(|| T::decode(json))
    }
}

impl<A: Decode, B: Decode> Decode for (A, B) {
    fn decode(json: &Value) -> Self {
        (A::decode(&json[0]), B::decode(&json[1]))
    }
}

impl<T: Decode, const N: usize> Decode for [T; N] {
    fn decode(json: &Value) -> Self {
        assert_eq!(json.as_array().unwrap().len(), N);
        array::from_fn(|i| T::decode(&json[i]))
    }
}

impl Decode for Mersenne61 {
    fn decode(json: &Value) -> Self {
        assert_eq!(u64::decode(json), Self.get());
        Self
    }
}

impl Decode for Mersenne89 {
    fn decode(json: &Value) -> Self {
        assert_eq!(u128::decode(json), Self.get());
        Self
    }
}

impl Decode for Prime {
    fn decode(json: &Value) -> Self {
        Self::new(u64::decode(json)).unwrap()
    }
}

/// A family whose parameters can be read from the file and compared.
trait Stored: Family<Shape: Decode + PartialEq, Key: Decode + PartialEq + Debug> {}
impl<H: Family<Shape: Decode + PartialEq, Key: Decode + PartialEq + Debug>> Stored for H {}

/// The cases not yet checked.
struct Cases(Map<String, Value>);

impl Cases {
    fn take(&mut self, name: &str) -> Value {
        self.0.remove(name).unwrap_or_else(|| panic!("no {name}"))
    }

    /// Checks the function both as drawn from the seed and as rebuilt from its parameters.
    fn check<H: Stored, X: Decode>(
        &mut self,
        name: &str,
        max_hash: impl Fn(&H) -> u128,
        hash: impl Fn(&H, &X) -> u128,
    ) {
        let case = self.take(name);
        let (shape, key) = (Decode::decode(&case["shape"]), H::Key::decode(&case["key"]));
        let drawn = H::random(shape, &mut ChaCha20Rng::from_seed(seed(&case))).unwrap();
        for function in [drawn, H::new(shape, key.clone()).unwrap()] {
            assert_eq!(
                (function.shape(), function.key()),
                (shape, key.clone()),
                "{name}"
            );
            assert_eq!(
                max_hash(&function),
                u128::decode(&case["max_hash"]),
                "{name}"
            );
            assert_hashes(name, &case, |input| hash(&function, input));
        }
    }

    fn fixed<H: Stored + UniversalHash<Input: Decode>>(&mut self, name: &str) {
        self.check(name, |h: &H| h.max_hash().into(), |h, x| h.hash(x).into());
    }

    fn string<H: Stored + StringHash>(&mut self, name: &str) {
        let hash = |h: &H, bytes: &Vec<u8>| h.hash(bytes).into();
        self.check(name, |h: &H| h.max_hash().into(), hash);
    }

    fn rolling<H: Stored + RollingHash>(&mut self, name: &str) {
        let hash = |h: &H, window: &Vec<u8>| h.hash(window).unwrap().into();
        self.check(name, |h: &H| h.max_hash().into(), hash);
    }
}

fn seed(case: &Value) -> [u8; 32] {
    Vec::decode(&case["seed"]).try_into().unwrap()
}

fn assert_hashes<X: Decode>(name: &str, case: &Value, hash: impl Fn(&X) -> u128) {
    let pairs = case["hashes"].as_array().unwrap();
    assert!(!pairs.is_empty());
    for pair in pairs {
        let (input, expected) = <(X, u128)>::decode(pair);
        assert_eq!(hash(&input), expected, "{name} on {}", pair[0]);
    }
}

/// Most cases are named after their type.
macro_rules! check_types {
    ($cases:ident.$kind:ident: $($type:ty),* $(,)?) => {
        $($cases.$kind::<$type>(&stringify!($type).replace(char::is_whitespace, ""));)*
    };
}

#[test]
fn every_case_in_the_file_matches() {
    let file = include_str!("../../../vectors/families.json");
    let mut cases = Cases(serde_json::from_str(file).unwrap());

    macro_rules! modular {
        ($($w:ident $p:ident),*) => {$(check_types!(cases.fixed:
            CarterWegman<$w, $p>, MultiplyModPrime<$w, $p>, KIndependent<$w, $p, 5>,
            DotProduct<$w, $p, 3>, DotProduct<$w, $p, 4>,
        );)*};
    }
    macro_rules! binary {
        ($($w:ident),*) => {$(check_types!(cases.fixed:
            MultiplyShift<$w>, MultiplyAddShift<$w>, WideMultiplyAddShift<$w>, BinaryMatrix<$w, 7>,
            VectorMultiplyShift<$w, 10>, Multilinear<$w, 10>, PairMultiplyShift<$w, 10>, Nh<$w, 10>,
        );)*};
    }
    modular!(u32 Mersenne61, u64 Mersenne89, u32 Prime);
    binary!(u8, u16, u32, u64);
    check_types!(cases.fixed:
        Tabulation<u8>,
        Tabulation<u64>,
        SumOfHashes<WideMultiplyAddShift<u64>, 3>,
        XorOfHashes<WideMultiplyAddShift<u64>, 3>,
        SumOfHashes<KIndependent<u64, Mersenne89, 2>, 3>,
    );
    check_types!(cases.string:
        Polynomial<MultiplyAddShift<u64>>,
        Blocked<Nh<u64, 4>, MultiplyAddShift<u64>>,
        Blocked<PairMultiplyShift<u32, 16>, MultiplyAddShift<u64>>,
    );
    check_types!(cases.rolling: RabinKarp<Mersenne61>, RabinKarp<Prime>);
    check_types!(cases.rolling: Buzhash<u16>, Buzhash<u64>);
    for degree in [8, 53, 64] {
        cases.rolling::<RabinFingerprint>(&format!("RabinFingerprint of degree {degree}"));
    }

    let case = cases.take("UniversalState");
    let state = UniversalState::from_seed(seed(&case));
    assert_hashes("UniversalState", &case, |bytes: &Vec<u8>| {
        let mut hasher = state.build_hasher();
        hasher.write(bytes);
        hasher.finish().into()
    });

    assert_eq!(cases.0.keys().next(), None, "a case went unchecked");
}
