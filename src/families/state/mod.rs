//! A `BuildHasher` with a collision bound.

pub(super) mod compress;
mod hasher;
mod pairs;
#[cfg(all(feature = "std", feature = "getrandom"))]
mod per_thread;

use core::fmt;
use core::hash::{BuildHasher, Hash, Hasher};

use rand_core::TryRng;

use super::keystream::Keystream;
use super::{Error, Family, Mersenne61, Modulus, Multilinear, Nh, draw};
use compress::Compressor;
pub use hasher::UniversalHasher;
use pairs::{PAIR_LEN, PairWriter};

/// A [`BuildHasher`] for `HashMap` and `HashSet` with a collision bound for inputs of any length.
///
/// ```
/// # #[cfg(feature = "getrandom")] {
/// use std::collections::HashMap;
/// use wegman::families::UniversalState;
///
/// let mut stock: HashMap<&str, u32, UniversalState> = HashMap::default();
/// stock.insert("walnuts", 12);
/// assert_eq!(stock["walnuts"], 12);
/// # }
/// ```
///
/// # The bound
///
/// An *input* is the concatenation of all bytes written to a hasher. How they were split into
/// writes makes no difference, and an integer counts as its little-endian bytes (eight for `usize`
/// and `isize`). Two values are different inputs exactly when those byte strings differ. [`Hash`]
/// asks its implementations to ensure that for unequal values. Those of integers, strings and
/// slices do, as do tuples and derived implementations on them. One that writes `"ab", "c"` for one
/// value and `"a", "bc"` for another makes them collide under every key.
///
/// Take two different inputs of at most L bytes, L < 2^64, and any b of the 64 bits of the hash:
/// the low ones, the top ones or both. Over the key, the hashes agree on those bits with
/// probability at most
///
/// ```text
/// 2^-b + 2^-64 + 3·floor(L / 256) / (2^61 − 1)
/// ```
///
/// # Why it holds
///
/// The input is padded with 1 to 16 zero bytes to a multiple of 16, and cut into chunks of 256
/// bytes, of which the last may be short. Three layers with independent keys follow.
///
/// 1. [`Nh`] on 64-bit words hashes each chunk to 128 bits.
/// 2. The hashes of all chunks but the last, floor(L / 256) at most, are cut into three
///    coefficients each. They make a polynomial modulo 2^61 − 1, evaluated at a random point.
/// 3. [`Multilinear`] hashes four words: the length, that value, and the halves of the last hash.
///
/// If the lengths differ, so do the four words. If not, the inputs differ in some chunk, of the
/// same length in both, and NH hides that with probability at most 2^-64. Otherwise either the last
/// hashes differ, or the polynomials do, and agree at fewer than 3·floor(L / 256) points. Once the
/// four words differ, the third layer makes the two hashes independent and uniform. They stay so
/// under the fixed permutation that comes last, and agree on b bits with probability 2^-b.
///
/// # Security
///
/// The bound assumes that whoever chooses the inputs **learns nothing of the key**: not from
/// hashes, not from a map's iteration order, and not from the time that operations take. This is no
/// pseudorandom function, and collisions once seen help to make more. Where an adversary can watch
/// a long-lived map and adapt, keep the standard library's hasher. This does not authenticate.
///
/// # Clones
///
/// A clone has the same key, so give each map a state of its own. Two maps with one key keep their
/// entries in one order, and filling one from the other as it grows can take twice as
/// long, or more.
///
/// # Stability
///
/// One seed and one input give one hash on every platform and in every release. What a type writes
/// is up to its [`Hash`], and that may vary: a slice of integers writes them in native byte order.
#[derive(Clone)]
pub struct UniversalState(Layers);

/// The keys of the three layers. Being `Copy`, they move in one piece, where a derived `Clone`
/// would take each field through temporaries.
#[derive(Clone, Copy)]
struct Layers {
    compressor: FullCompressor,
    last: <Multilinear<u64, 4> as Family>::Key,
}

/// At the size that ships. The tests count smaller ones.
type FullCompressor = Compressor<u64, Mersenne61, 32>;

impl UniversalState {
    /// A state with a secret key of its own. Needs the `getrandom` feature.
    ///
    /// With `std`, the key is the next part of a ChaCha20 keystream that belongs to the thread, and
    /// the operating system gives that a new seed for every 64 states. Unless ChaCha20 can be told
    /// from random, no key says anything of another, in one thread or across threads. Without
    /// `std`, this is [`generate`](Self::generate).
    ///
    /// A fork copies the thread's keystream, so the next states of parent and child, 63 at most,
    /// have the same keys. The bound holds for each, but what one process gives away then serves
    /// against the other. Where that matters, call `generate`.
    ///
    /// # Panics
    ///
    /// If the operating system has no randomness to give. `generate` returns an error instead.
    #[cfg(feature = "getrandom")]
    pub fn new() -> Self {
        #[cfg(feature = "std")]
        let state = per_thread::next_state();
        #[cfg(not(feature = "std"))]
        let state = Self::generate();
        state.expect("the operating system gave no randomness")
    }

    /// Asks the operating system for a seed for this state alone, which is slower than
    /// [`new`](Self::new). Needs the `getrandom` feature.
    ///
    /// # Errors
    ///
    /// [`Error::GeneratorFailed`] if the system gives no random bytes.
    #[cfg(feature = "getrandom")]
    pub fn generate() -> Result<Self, Error> {
        Self::random(&mut Keystream::from_system()?)
    }

    /// Draws the key from `rng`.
    ///
    /// # Errors
    ///
    /// [`Error::GeneratorFailed`] if `rng` fails.
    pub fn random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, Error> {
        let nh = Nh::random((), rng)?;
        let point = draw::below(Mersenne61.get(), rng)?;
        Ok(Self(Layers {
            compressor: Compressor::new(nh, Mersenne61, point),
            last: Multilinear::<u64, 4>::random(u64::BITS, rng)?.key(),
        }))
    }

    /// Draws the key from ChaCha20 under `seed`, which must be secret and random for the bound to
    /// hold. The bound then also assumes that ChaCha20 cannot be told from random.
    ///
    /// # Examples
    ///
    /// ```
    /// use std::collections::HashSet;
    /// use wegman::families::UniversalState;
    ///
    /// # let seed = [7; 32];
    /// let mut seen = HashSet::with_hasher(UniversalState::from_seed(seed));
    /// assert!(seen.insert(42));
    /// ```
    pub fn from_seed(seed: [u8; 32]) -> Self {
        Self::random(&mut Keystream::new(&seed)).expect("ChaCha20 neither fails nor sticks")
    }

    /// The bound above, for any `bits` bits of the hash and inputs of at most `max_len` bytes. More
    /// than 64 bits count as 64.
    pub fn collision_bound(&self, bits: u32, max_len: u64) -> f64 {
        let by_chance = 1.0 / (1u128 << bits.min(u64::BITS)) as f64;
        (by_chance + self.0.compressor.collision_bound(max_len / PAIR_LEN as u64)).min(1.0)
    }
}

#[cfg(feature = "getrandom")]
impl Default for UniversalState {
    /// The same as [`new`](Self::new).
    fn default() -> Self {
        Self::new()
    }
}

impl BuildHasher for UniversalState {
    type Hasher = UniversalHasher;

    #[inline]
    fn build_hasher(&self) -> UniversalHasher {
        UniversalHasher::new(&self.0)
    }

    /// Most maps call this, and it borrows the key where `build_hasher` may have to copy it.
    #[inline]
    fn hash_one<T: Hash>(&self, value: T) -> u64 {
        let mut hasher = PairWriter::new(&self.0);
        value.hash(&mut hasher);
        hasher.finish()
    }
}

impl fmt::Debug for UniversalState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UniversalState").finish_non_exhaustive()
    }
}
