//! The arithmetic of both string families, over any word and prime so that tests can count it.

use core::array;
use core::marker::PhantomData;

use crate::families::hidden::Hidden;
use crate::families::modulus::{one_in_p, require_above_inputs, require_residues};
use crate::families::word::{Unsigned, bit_len, read_le};
use crate::families::{Error, Modulus, UniversalHash, Word};

/// Evaluates a polynomial with coefficients `W` at a point, then hashes the value with `H`, whose
/// input type must hold every residue.
///
/// The leading coefficient is one more than the number of zero bytes that padded the string. It is
/// never zero, so the degree gives the padded length, and with it the true one. Different strings
/// of at most ℓ words therefore give different polynomials of degree at most ℓ, and those agree at
/// no more than ℓ points.
#[derive(Clone, Debug)]
pub(in crate::families) struct Horner<H, W, P: Modulus> {
    modulus: P,
    pub(super) point: Hidden<P::Residue>,
    pub(super) last: H,
    coefficient: PhantomData<W>,
}

impl<H: UniversalHash<Input: Word>, W: Word, P: Modulus> Horner<H, W, P> {
    pub(in crate::families) fn new(modulus: P, point: P::Residue, last: H) -> Result<Self, Error> {
        debug_assert!(modulus.get().into() - 1 <= H::Input::MAX);
        require_above_inputs::<W>(modulus)?;
        require_residues(modulus, &[point])?;
        Ok(Self {
            modulus,
            point: Hidden(point),
            last,
            coefficient: PhantomData,
        })
    }

    /// Takes the string's own words as coefficients.
    #[inline]
    pub(in crate::families) fn hash_words(&self, bytes: &[u8]) -> H::Output {
        self.hash_pieces(bytes, W::BYTES, |value, word| {
            self.step(value, W::truncate(read_le(word)))
        })
    }

    pub(in crate::families) fn words_bound(&self, max_len: u64) -> f64 {
        self.bound(max_len.div_ceil(W::BYTES as u64) as f64)
    }

    /// Takes the words of each block's hash as coefficients, the least significant first.
    #[inline]
    pub(in crate::families) fn hash_blocks<X: Word, const N: usize>(
        &self,
        vector: &impl UniversalHash<Input = [X; N]>,
        bytes: &[u8],
    ) -> H::Output {
        let words = Self::words_per_hash(vector);
        self.hash_pieces(bytes, N * X::BYTES, |value, block| {
            let hash: u128 = vector.hash(&read_padded(block)).into();
            (0..words).fold(value, |value, i| {
                self.step(value, W::truncate(hash >> (i * W::BITS)))
            })
        })
    }

    /// Strings of different lengths differ in the leading term whatever the blocks hash to. Those
    /// of one length differ in some block, and only that block's hashes need differ.
    pub(in crate::families) fn blocks_bound<X: Word, const N: usize>(
        &self,
        vector: &impl UniversalHash<Input = [X; N]>,
        max_len: u64,
    ) -> f64 {
        let blocks = max_len.div_ceil((N * X::BYTES) as u64);
        let degree = blocks as f64 * f64::from(Self::words_per_hash(vector));
        (vector.collision_bound() + self.bound(degree)).min(1.0)
    }

    /// At least one, or the degree would not tell the length.
    #[inline]
    fn words_per_hash(vector: &impl UniversalHash) -> u32 {
        bit_len(vector.max_hash().into()).div_ceil(W::BITS).max(1)
    }

    /// Feeds `absorb` the string in pieces of `size` bytes, of which the last may be short.
    #[inline]
    fn hash_pieces(
        &self,
        bytes: &[u8],
        size: usize,
        absorb: impl Fn(P::Residue, &[u8]) -> P::Residue,
    ) -> H::Output {
        let whole = bytes.chunks_exact(size);
        let short = whole.remainder();
        let padding = (size - short.len()) % size;
        let mut value = whole.fold(Unsigned::truncate(padding as u128 + 1), &absorb);
        if !short.is_empty() {
            value = absorb(value, short);
        }
        self.last.hash(&value.cast())
    }

    #[inline]
    fn step(&self, value: P::Residue, coefficient: W) -> P::Residue {
        self.modulus
            .mul_add(value, self.point.0, coefficient.cast())
    }

    fn bound(&self, degree: f64) -> f64 {
        (degree * one_in_p(self.modulus) + self.last.collision_bound()).min(1.0)
    }
}

/// Reads little-endian words, with zeros for the bytes that `block` lacks.
#[inline]
fn read_padded<X: Word, const N: usize>(block: &[u8]) -> [X; N] {
    let word = |bytes: &[u8]| X::truncate(read_le(bytes));
    if block.len() == N * X::BYTES {
        return array::from_fn(|i| word(&block[i * X::BYTES..][..X::BYTES]));
    }
    let mut words = block.chunks(X::BYTES).map(word);
    array::from_fn(|_| words.next().unwrap_or_default())
}
