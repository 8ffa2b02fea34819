//! The ways to make an `Authenticator`, which all three MACs share.

/// Gives the `Authenticator` in scope its constructors. Its `keys` are the `Schedule` in scope,
/// which starts as `BLANK` and is `set` where it lies.
macro_rules! constructors {
    () => {
        impl Authenticator {
            const BLANK: Self = Self {
                keys: crate::arch::Scrubbed::new(Schedule::BLANK),
            };

            /// Expands `key`. This costs as much as tagging some tens of kilobytes, so keep the
            /// result.
            #[must_use]
            pub fn new(key: &crate::types::Key) -> Self {
                let mut auth = Self::BLANK;
                auth.keys.set(crate::arch::Backend::widest(), key);
                auth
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
