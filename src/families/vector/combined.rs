//! Array hashes made of one independent hash for each position.

use core::array;

use rand_core::TryRng;

use crate::families::error::require;
use crate::families::traits::Sealed;
use crate::families::word::Unsigned;
use crate::families::{DifferenceUniversal, Error, Family, UniversalHash, XorUniversal};

/// `Σ h_i(x_i) mod m`, for independent parts h_i with uniform differences. The sum has uniform
/// differences too, so the bound is 1/m.
///
/// The shape is that of every part. The key is the parts' keys, which must be independent: with
/// one key for all, the order of the elements would not matter.
///
/// # Errors
///
/// Those of `H`, and [`Error::TooShort`] if `N` is zero.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, SumOfHashes, UniversalHash, WideMultiplyAddShift};
///
/// let hash = SumOfHashes::<WideMultiplyAddShift<u32>, 3>::random(20, &mut rng)?;
/// assert!(hash.hash(&[1, 2, 3]) < 1 << 20);
/// # Ok::<(), wegman::families::Error>(())
/// ```
///
/// A part that is merely universal would void the bound, and does not compile:
///
/// ```compile_fail,E0277
/// use wegman::families::{CarterWegman, Mersenne61, SumOfHashes};
///
/// fn take(_: SumOfHashes<CarterWegman<u32, Mersenne61>, 3>) {}
/// ```
#[derive(Clone, Debug)]
pub struct SumOfHashes<H: DifferenceUniversal, const N: usize>([H; N]);

/// The XOR of `h_i(x_i)`, for independent XOR-universal parts h_i. It is XOR-universal too, so the
/// bound is 1/m.
///
/// Shape and key are as for [`SumOfHashes`].
///
/// # Errors
///
/// Those of `H`, and [`Error::TooShort`] if `N` is zero.
///
/// # Examples
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::from_seed([7; 32]);
/// use wegman::families::{Family, Tabulation, UniversalHash, XorOfHashes};
///
/// let hash = XorOfHashes::<Tabulation<u8>, 2>::random(64, &mut rng)?;
/// assert_ne!(hash.hash(b"ab"), hash.hash(b"ba"));
/// # Ok::<(), wegman::families::Error>(())
/// ```
///
/// A part that is merely universal would void the bound, and does not compile:
///
/// ```compile_fail,E0277
/// use wegman::families::{CarterWegman, Mersenne61, XorOfHashes};
///
/// fn take(_: XorOfHashes<CarterWegman<u32, Mersenne61>, 3>) {}
/// ```
#[derive(Clone, Debug)]
pub struct XorOfHashes<H: XorUniversal, const N: usize>([H; N]);

/// Makes the parts in order of index, and stops at the first error.
fn make_parts<H: Clone, const N: usize>(
    mut make: impl FnMut(usize) -> Result<H, Error>,
) -> Result<[H; N], Error> {
    require(N > 0, Error::TooShort { min: 1 })?;
    let first = make(0)?;
    let mut parts = array::from_fn(|_| first.clone());
    for (index, part) in parts.iter_mut().enumerate().skip(1) {
        *part = make(index)?;
    }
    Ok(parts)
}

/// The two types differ only in what they ask of a part and in how they join two hashes.
macro_rules! impl_combined {
    ($name:ident, $property:ident, $join:expr) => {
        impl<H: $property, const N: usize> Sealed for $name<H, N> {}
        impl<H: $property, const N: usize> $property for $name<H, N> {}

        impl<H: $property + Family, const N: usize> Family for $name<H, N> {
            type Shape = H::Shape;
            type Key = [H::Key; N];

            fn new(shape: H::Shape, keys: Self::Key) -> Result<Self, Error> {
                make_parts(|index| H::new(shape, keys[index].clone())).map(Self)
            }

            fn random<R: TryRng + ?Sized>(shape: H::Shape, rng: &mut R) -> Result<Self, Error> {
                make_parts(|_| H::random(shape, rng)).map(Self)
            }

            fn shape(&self) -> H::Shape {
                self.0[0].shape()
            }

            fn key(&self) -> Self::Key {
                self.0.each_ref().map(H::key)
            }
        }

        impl<H: $property, const N: usize> UniversalHash for $name<H, N> {
            type Input = [H::Input; N];
            type Output = H::Output;

            #[inline]
            fn hash(&self, input: &Self::Input) -> H::Output {
                let max = self.max_hash();
                let hashes = self.0.iter().zip(input).map(|(part, x)| part.hash(x));
                hashes.fold(H::Output::default(), |a, b| $join(a, b, max))
            }

            fn max_hash(&self) -> H::Output {
                self.0[0].max_hash()
            }

            fn collision_bound(&self) -> f64 {
                self.0[0].collision_bound()
            }
        }
    };
}

impl_combined!(SumOfHashes, DifferenceUniversal, add_in_range);
impl_combined!(XorOfHashes, XorUniversal, |a, b, _| Unsigned::xor(a, b));

/// `(a + b) mod (max + 1)`, for a and b up to `max`. No part has over 2^89 bins, so `u128` is safe.
#[inline]
fn add_in_range<T: Unsigned>(a: T, b: T, max: T) -> T {
    let sum: u128 = a.into() + b.into();
    T::truncate(sum.checked_sub(max.into() + 1).unwrap_or(sum))
}
