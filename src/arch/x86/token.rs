//! Tokens that prove CPU features.

/// Defines a token for some CPU features, and the only ways into code that is compiled with them.
/// One list serves both detection and `#[target_feature]`, so the two cannot drift apart.
macro_rules! token {
    ($(#[$doc:meta])* $name:ident: $($feature:tt),+; $dot_product:path) => {
        cpufeatures::new!(cpuid, $($feature),+);

        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub(crate) struct $name(());

        impl $name {
            #[inline]
            pub(in crate::arch) fn detect() -> Option<Self> {
                cpuid::get().then_some(Self(()))
            }

            #[inline(always)]
            pub(super) fn dot_product(self, table: &PowerTable, message: &[u8], finish: impl $crate::arch::Finish) -> u128 {
                #[target_feature($(enable = $feature),+)]
                fn run(cpu: $name, table: &PowerTable, message: &[u8], finish: impl $crate::arch::Finish) -> u128 {
                    finish($dot_product(cpu, table, message))
                }
                // SAFETY: `self` proves the features.
                unsafe { run(self, table, message, finish) }
            }
        }
    };
    // A token whose dot product can also take sums that are still in vectors.
    ($(#[$doc:meta])* $name:ident: $($feature:tt),+; $dot_product:path, $dot_product_of:path) => {
        token!($(#[$doc])* $name: $($feature),+; $dot_product);

        impl $name {
            #[inline(always)]
            pub(super) fn dot_product_of<const N: usize>(
                self,
                table: &PowerTable,
                sums: impl LaneJob<N>,
                finish: impl $crate::arch::Finish,
            ) -> u128 {
                #[target_feature($(enable = $feature),+)]
                fn run<const N: usize>(
                    cpu: $name,
                    table: &PowerTable,
                    sums: impl LaneJob<N>,
                    finish: impl $crate::arch::Finish,
                ) -> u128 {
                    super::align_spills();
                    finish($dot_product_of(cpu, table, sums))
                }
                // SAFETY: `self` proves the features.
                unsafe { run(self, table, sums, finish) }
            }
        }
    };
    // A token with every kernel.
    ($(#[$doc:meta])* $name:ident: $($feature:tt),+) => {
        token!($(#[$doc])* $name: $($feature),+; super::power_table::dot_product);

        impl $name {
            #[inline(always)]
            pub(in crate::arch) fn run<J: Job>(self, job: &mut J) -> J::Output {
                #[target_feature($(enable = $feature),+)]
                fn run<J: Job>(cpu: $name, job: &mut J) -> J::Output {
                    super::align_spills();
                    job.run(cpu)
                }
                // SAFETY: `self` proves the features.
                unsafe { run(self, job) }
            }

            #[inline(always)]
            fn with_features<T>(self, work: impl FnOnce() -> T) -> T {
                #[target_feature($(enable = $feature),+)]
                #[inline(never)]
                fn run<T>(work: impl FnOnce() -> T) -> T {
                    work()
                }
                // SAFETY: `self` proves the features.
                unsafe { run(work) }
            }

            #[inline(always)]
            pub(in crate::arch) fn chacha_block(
                self,
                key: &ChaChaKey,
                index: u128,
                out: &mut KeystreamBlock,
            ) {
                #[target_feature($(enable = $feature),+)]
                fn block(key: &ChaChaKey, index: u128, out: &mut KeystreamBlock) {
                    super::chacha::block(key, index, out);
                }
                // SAFETY: `self` proves the features.
                unsafe { block(key, index, out) }
            }

            #[inline(always)]
            pub(in crate::arch) fn chacha_batch(self, key: &ChaChaKey, first: u128, out: &mut Batch) {
                #[target_feature($(enable = $feature),+)]
                fn batch(cpu: $name, key: &ChaChaKey, first: u128, out: &mut Batch) {
                    super::align_spills();
                    super::chacha::blocks(cpu, key, first, out);
                }
                // SAFETY: `self` proves the features.
                unsafe { batch(self, key, first, out) }
            }

            #[inline(always)]
            pub(in crate::arch) fn chacha_at(self, key: &ChaChaKey, indexes: &Indexes, count: usize, out: &mut Batch) {
                #[target_feature($(enable = $feature),+)]
                fn at(cpu: $name, key: &ChaChaKey, indexes: &Indexes, count: usize, out: &mut Batch) {
                    super::align_spills();
                    super::chacha::blocks_at(cpu, key, indexes, count, out);
                }
                // SAFETY: `self` proves the features.
                unsafe { at(self, key, indexes, count, out) }
            }
        }
    };
}

pub(super) use token;
