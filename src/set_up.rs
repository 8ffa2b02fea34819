//! The ways to make an `Authenticator`, which all three MACs share.

/// Gives the `Authenticator` in scope its constructors. Its `keys` are the `Schedule` in scope,
/// which starts as `BLANK` and is `set` where it lies. `$path` is where the example finds it.
macro_rules! constructors {
    ($path:literal) => {
        impl Authenticator {
            pub(crate) const BLANK: Self = Self {
                keys: crate::arch::Scrubbed::new(Schedule::BLANK),
            };

            /// Expands `key`. This costs as much as tagging some tens of kilobytes, so keep the
            /// result.
            ///
            /// # Security
            ///
            /// Each move of the result may leave a copy of it on the stack, where it is never
            /// wiped. [`new_in`](Self::new_in) and `boxed` leave none.
            #[must_use]
            pub fn new(key: &crate::types::Key) -> Self {
                use crate::arch::tuning::depth::SET_UP;
                crate::arch::wiping_stack::<{ size_of::<Self>() + SET_UP }, _>(|| {
                    let mut auth = Self::BLANK;
                    auth.keys.set(crate::arch::Backend::widest(), key);
                    auth
                })
            }

            /// Expands `key` right in `slot`, with little stack, and leaves nothing of it there.
            ///
            /// The slot must be static because it is never dropped, and so never wiped. The crate
            /// `static_cell` gives one without `unsafe`, from `StaticCell::uninit`.
            ///
            /// ```
            /// # use wegman::Key;
            #[doc = concat!("# use ", $path, "::Authenticator;")]
            /// use static_cell::StaticCell;
            ///
            /// static SLOT: StaticCell<Authenticator> = StaticCell::new();
            /// # let key = Key::from_bytes([7; 32]);
            /// let auth: &'static Authenticator = Authenticator::new_in(SLOT.uninit(), &key);
            /// ```
            pub fn new_in(
                slot: &'static mut core::mem::MaybeUninit<Self>,
                key: &crate::types::Key,
            ) -> &'static mut Self {
                let auth = slot.write(Self::BLANK);
                auth.set(crate::arch::Backend::widest(), key);
                auth
            }

            /// Expands `key` right on the heap, and leaves nothing of it on the stack.
            #[cfg(feature = "alloc")]
            #[must_use]
            pub fn boxed(key: &crate::types::Key) -> alloc::boxed::Box<Self> {
                let mut auth = alloc::boxed::Box::new(Self::BLANK);
                auth.set(crate::arch::Backend::widest(), key);
                auth
            }

            /// Expands `key` where `self` lies.
            #[inline(always)]
            pub(crate) fn set(&mut self, backend: crate::arch::Backend, key: &crate::types::Key) {
                use crate::arch::tuning::depth::SET_UP;
                crate::arch::wiping_stack::<SET_UP, _>(move || self.keys.set(backend, key));
            }

            /// For this crate's tests and fuzz targets. No ordinary build has it.
            #[cfg(any(test, fuzzing))]
            #[doc(hidden)]
            pub fn on_every_backend(
                key: &crate::types::Key,
            ) -> impl Iterator<Item = (impl core::fmt::Debug + use<>, Self)> {
                crate::arch::Backend::with_every_tuning().map(|backend| {
                    let mut auth = Self::BLANK;
                    auth.keys.set(backend, key);
                    (backend, auth)
                })
            }
        }

        impl core::fmt::Debug for Authenticator {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("Authenticator").finish_non_exhaustive()
            }
        }
    };
}

pub(crate) use constructors;
