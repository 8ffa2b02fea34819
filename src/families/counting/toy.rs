//! Words small enough to list, and the lists.

use std::vec::Vec;

use crate::families::word::{Unsigned, bit_len, low_mask};
use crate::families::{Family, Prime, Word};

/// A word with `COUNT` values. A prime count stands for a whole field, and is only for input.
#[derive(Clone, Copy, Debug, Default, Hash, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Toy<const COUNT: u16>(u16);

pub(super) type W2 = Toy<4>;
pub(super) type W3 = Toy<8>;
pub(super) type W4 = Toy<16>;
pub(super) type W5 = Toy<32>;
pub(super) type W6 = Toy<64>;

impl<const COUNT: u16> From<Toy<COUNT>> for u128 {
    fn from(word: Toy<COUNT>) -> u128 {
        word.0.into()
    }
}

impl<const COUNT: u16> Unsigned for Toy<COUNT> {
    const BITS: u32 = bit_len(Self::MAX);
    const MAX: u128 = COUNT as u128 - 1;

    fn truncate(value: u128) -> Self {
        Self((value & const { low_mask(Self::BITS) }) as u16)
    }
}

macro_rules! impl_word {
    ($($count:literal),*) => {$(
        impl Word for Toy<$count> {
            type Wide = Toy<{ $count * $count }>;
            type Tables = [[u64; 256]; 1];
        }
    )*};
}

impl_word!(4, 8, 16, 32, 64, 5, 7, 31, 61, 251);

pub(super) fn prime(p: u64) -> Prime {
    Prime::new(p).unwrap()
}

/// Every value of a type.
pub(super) fn every<T: Unsigned>() -> Vec<T> {
    (0..=T::MAX).map(T::truncate).collect()
}

/// Every value up to and including p, which a family has to refuse.
pub(super) fn up_to(p: u64) -> Vec<u64> {
    (0..=p).collect()
}

pub(super) fn pairs<A: Clone, B: Clone>(left: &[A], right: &[B]) -> Vec<(A, B)> {
    let with = |a: &A| {
        right
            .iter()
            .map(|b| (a.clone(), b.clone()))
            .collect::<Vec<_>>()
    };
    left.iter().flat_map(with).collect()
}

/// Every sequence of `len` letters.
pub(super) fn sequences<T: Clone>(letters: &[T], len: usize) -> Vec<Vec<T>> {
    let base = letters.len();
    let spell = |number: usize| {
        let digits = (0..len).map(|place| number / base.pow(place as u32) % base);
        digits.map(|digit| letters[digit].clone()).collect()
    };
    (0..base.pow(len as u32)).map(spell).collect()
}

pub(super) fn arrays<T: Copy, const N: usize>(letters: &[T]) -> Vec<[T; N]> {
    let to_array = |sequence: Vec<T>| sequence[..].try_into().unwrap();
    sequences(letters, N).into_iter().map(to_array).collect()
}

/// The functions for those `keys` that the family accepts.
pub(super) fn family<H: Family>(shape: H::Shape, keys: Vec<H::Key>) -> Vec<H> {
    let accepted = keys.into_iter().filter_map(|key| H::new(shape, key).ok());
    accepted.collect()
}
