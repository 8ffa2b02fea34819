//! The integers that the families compute with.

use core::fmt::Debug;
use core::hash::Hash;

/// An input word: `u8`, `u16`, `u32` or `u64`. This trait is sealed.
pub trait Word: Unsigned {
    /// The unsigned integer of twice the width.
    type Wide: Unsigned;

    /// `[[u64; 256]; B]` for a word of B bytes: the key of a [`Tabulation`](super::Tabulation).
    type Tables: Tables;
}

/// Arithmetic modulo 2^`BITS`.
///
/// It is written once, through `u128`, so that the toy words of the tests run the very same code.
/// The optimiser narrows each operation to the width of the type.
pub trait Unsigned: Copy + Debug + Default + Hash + Ord + Into<u128> + Send + Sync {
    const BITS: u32;
    const BYTES: usize = Self::BITS.div_ceil(8) as usize;
    const MAX: u128 = low_mask(Self::BITS);

    /// The low `BITS` bits of `value`.
    fn truncate(value: u128) -> Self;

    /// Widens, or keeps the low bits.
    #[inline]
    fn cast<T: Unsigned>(self) -> T {
        T::truncate(self.into())
    }

    #[inline]
    fn wrapping_add(self, other: Self) -> Self {
        Self::truncate(self.into().wrapping_add(other.into()))
    }

    #[inline]
    fn wrapping_mul(self, other: Self) -> Self {
        Self::truncate(self.into().wrapping_mul(other.into()))
    }

    #[inline]
    fn xor(self, other: Self) -> Self {
        Self::truncate(self.into() ^ other.into())
    }

    /// The count is taken modulo `BITS`.
    #[inline]
    fn wrapping_shr(self, count: u32) -> Self {
        Self::truncate(self.into() >> (count % Self::BITS))
    }

    #[inline]
    fn rotate_left(self, count: u32) -> Self {
        let count = count % Self::BITS;
        let wrapped: u128 = self.wrapping_shr(Self::BITS - count).into();
        Self::truncate(self.into() << count | wrapped)
    }

    #[inline]
    fn is_odd(self) -> bool {
        self.into() & 1 == 1
    }
}

/// One table for each byte of a word.
pub trait Tables: AsRef<[[u64; 256]]> + AsMut<[[u64; 256]]> + Clone + Debug + Send + Sync {
    const ZEROED: Self;
}

impl<const BYTES: usize> Tables for [[u64; 256]; BYTES] {
    const ZEROED: Self = [[0; 256]; BYTES];
}

macro_rules! impl_unsigned {
    ($($type:ty),*) => {$(
        impl Unsigned for $type {
            const BITS: u32 = <$type>::BITS;

            #[inline]
            fn truncate(value: u128) -> Self {
                value as Self
            }
        }
    )*};
}

macro_rules! impl_word {
    ($($type:ty => $wide:ty),*) => {$(
        impl Word for $type {
            type Wide = $wide;
            type Tables = [[u64; 256]; size_of::<$type>()];
        }
    )*};
}

impl_unsigned!(u8, u16, u32, u64, u128);
impl_word!(u8 => u16, u16 => u32, u32 => u64, u64 => u128);

/// 2^`bits` − 1, for `bits` from 0 to 128.
#[inline]
pub(super) const fn low_mask(bits: u32) -> u128 {
    !u128::MAX.unbounded_shl(bits)
}

/// The number of bits that `value` needs.
#[inline]
pub(super) const fn bit_len(value: u128) -> u32 {
    u128::BITS - value.leading_zeros()
}

/// The top w of 2w bits.
#[inline]
pub(super) fn high_half<W: Word>(wide: W::Wide) -> W {
    wide.wrapping_shr(W::BITS).cast()
}

/// Reads at most 16 bytes as a little-endian integer.
#[inline]
pub(super) fn read_le(bytes: &[u8]) -> u128 {
    let len = bytes.len();
    debug_assert!(len <= 16);
    // Two loads that may overlap cover a range of lengths, and cost less than a copy would.
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let high = u64::from_le_bytes(last).unbounded_shr(8 * (16 - len as u32));
        u128::from(u64::from_le_bytes(first)) | u128::from(high) << 64
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [first, last] = [first, last].map(|four| u64::from(u32::from_le_bytes(four)));
        u128::from(first | last << (8 * (len - 4)))
    } else if len > 0 {
        let placed = |i: usize| u32::from(bytes[i]) << (8 * i);
        u128::from(placed(0) | placed(len / 2) | placed(len - 1))
    } else {
        0
    }
}
