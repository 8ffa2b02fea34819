//! The two layers of `UniversalState` that shrink an input to a fixed size, over any word and prime
//! so that tests can count them.

use core::mem;

use crate::families::hidden::Hidden;
use crate::families::modulus::{Reduce, one_in_p, pow};
use crate::families::vector::{nh_sum, nh_term};
use crate::families::word::{Unsigned, low_mask};
use crate::families::{Family, Nh, Word};

/// NH on each chunk of `N` words, and a polynomial on the hashes of all chunks but the last.
///
/// Input comes in pairs of words. An `index` counts pairs from the start of the input.
#[derive(Clone, Copy, Debug)]
pub(in crate::families) struct Compressor<W: Word, P, const N: usize> {
    nh_key: Hidden<[W; N]>,
    modulus: P,
    /// r, r² and r³, for the point r.
    powers: Hidden<[u64; 3]>,
}

/// What a [`Compressor`] makes of the pairs that it has seen.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::families) struct Digest<W: Word> {
    /// The polynomial on the closed chunks.
    pub(super) closed: u64,
    /// NH of the open chunk so far.
    pub(super) open: W::Wide,
}

impl<W: Word> Digest<W> {
    #[inline]
    pub(super) fn add(&mut self, pair_key: [W; 2], pair: [W; 2]) {
        self.open = self.open.wrapping_add(nh_term(&pair_key, pair));
    }
}

impl<W: Word, P: Reduce, const N: usize> Compressor<W, P, N> {
    const PAIRS_PER_CHUNK: usize = N / 2;

    /// An NH hash is cut into three coefficients of this size, so that none reaches p.
    const COEFFICIENT_BITS: u32 = W::Wide::BITS.div_ceil(3);

    pub(in crate::families) fn new(nh: Nh<W, N>, modulus: P, point: u64) -> Self {
        debug_assert!(modulus.get() >= 1 << Self::COEFFICIENT_BITS);
        let powers = Hidden([1, 2, 3].map(|exponent| pow(modulus, point, exponent)));
        Self {
            nh_key: Hidden(nh.key()),
            modulus,
            powers,
        }
    }

    /// Adds a pair and leaves its chunk open, even if it is now full. That suits the last pair.
    #[inline]
    pub(in crate::families) fn add(&self, digest: &mut Digest<W>, index: u64, pair: [W; 2]) {
        digest.add(self.pair_key(index), pair);
    }

    /// The part of the key that [`add`](Self::add) uses at `index`.
    #[inline]
    pub(super) fn pair_key(&self, index: u64) -> [W; 2] {
        self.key_from(0)[Self::place_in_chunk(index)]
    }

    /// Whether [`absorb`](Self::absorb) closes a chunk at `index`.
    #[inline]
    pub(super) fn ends_chunk(&self, index: u64) -> bool {
        Self::place_in_chunk(index) == Self::PAIRS_PER_CHUNK - 1
    }

    /// Adds a pair that is not the last.
    #[inline]
    pub(in crate::families) fn absorb(&self, digest: &mut Digest<W>, index: u64, pair: [W; 2]) {
        self.add(digest, index, pair);
        if self.ends_chunk(index) {
            digest.closed = self.close_chunk(digest.closed, mem::take(&mut digest.open));
        }
    }

    /// The same as [`absorb`](Self::absorb) on each of `items`, but a chunk at a time.
    #[inline(always)]
    pub(super) fn absorb_all<T: Copy>(
        &self,
        digest: &mut Digest<W>,
        index: u64,
        mut items: &[T],
        to_pair: impl Fn(T) -> [W; 2] + Copy,
    ) {
        let mut place = Self::place_in_chunk(index);
        while let Some((run, rest)) = items.split_at_checked(Self::PAIRS_PER_CHUNK - place) {
            let open = mem::take(&mut digest.open);
            digest.closed = self.fill_and_close_chunk(digest.closed, open, run, to_pair);
            (place, items) = (0, rest);
        }
        let pairs = items.iter().copied().map(to_pair);
        digest.open = digest
            .open
            .wrapping_add(nh_sum(self.key_from(place), pairs));
    }

    /// Bounds the chance of equal digests for different inputs of `absorbed` pairs and a last one.
    pub(in crate::families) fn collision_bound(&self, absorbed: u64) -> f64 {
        let closed_chunks = absorbed / Self::PAIRS_PER_CHUNK as u64;
        let by_nh = 1.0 / (1u128 << W::BITS) as f64;
        by_nh + 3.0 * closed_chunks as f64 * one_in_p(self.modulus)
    }

    #[inline]
    fn key_from(&self, place: usize) -> &[[W; 2]] {
        &self.nh_key.0.as_chunks().0[place..]
    }

    #[inline]
    fn place_in_chunk(index: u64) -> usize {
        (index % Self::PAIRS_PER_CHUNK as u64) as usize
    }

    /// Short inputs close no chunk, so this stays out of line.
    #[inline(never)]
    fn close_chunk(&self, closed: u64, hash: W::Wide) -> u64 {
        self.extend_polynomial(closed, hash)
    }

    /// Adds the `run` of pairs that completes a chunk. Out of line too: inside a loop, the compiler
    /// would first copy the whole key to the stack.
    #[inline(never)]
    fn fill_and_close_chunk<T: Copy>(
        &self,
        closed: u64,
        open: W::Wide,
        run: &[T],
        to_pair: impl Fn(T) -> [W; 2],
    ) -> u64 {
        let pairs = run.iter().copied().map(to_pair);
        let sum = match Self::PAIRS_PER_CHUNK - run.len() {
            // A constant place lets the compiler unroll the common case.
            0 => nh_sum(self.key_from(0), pairs),
            place => nh_sum(self.key_from(place), pairs),
        };
        self.extend_polynomial(closed, open.wrapping_add(sum))
    }

    /// Three steps of Horner's rule with one reduction. Each of the four terms is below p².
    #[inline]
    fn extend_polynomial(&self, value: u64, hash: W::Wide) -> u64 {
        let bits = Self::COEFFICIENT_BITS;
        let [c0, c1, c2] = [0, 1, 2].map(|i| hash.into() >> (i * bits) & low_mask(bits));
        let [r, r2, r3] = self.powers.0.map(u128::from);
        let sum = u128::from(value) * r3 + c2 * r2 + c1 * r + c0;
        self.modulus.reduce(sum)
    }
}
