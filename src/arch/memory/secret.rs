//! Values that are wiped on drop.

use core::ops::{Deref, DerefMut};

pub(crate) use super::wipe::wipe;

/// Plain data with a value that has every byte zero.
pub(crate) trait Blank: Copy {
    const BLANK: Self;
}

macro_rules! blank_integers {
    ($($integer:ty),*) => {
        $(impl Blank for $integer {
            const BLANK: Self = 0;
        })*
    };
}

blank_integers!(u8, u32, u64, u128);

impl<T: Blank, const N: usize> Blank for [T; N] {
    const BLANK: Self = [T::BLANK; N];
}

/// Key material, or anything computed from it. It has no `Debug` and is wiped on drop.
///
/// `zeroize::Zeroizing` makes one volatile write per element, which for a keystream block takes
/// longer than tagging a short message. This makes ordinary wide writes and then a barrier.
#[derive(Clone)]
pub(crate) struct Secret<T: Blank>(pub(crate) T);

impl<T: Blank> Secret<T> {
    #[inline(always)]
    pub(crate) const fn blank() -> Self {
        Self(T::BLANK)
    }
}

impl<T: Blank> Deref for Secret<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Blank> DerefMut for Secret<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T: Blank> Drop for Secret<T> {
    #[inline]
    fn drop(&mut self) {
        wipe(&mut self.0);
    }
}
