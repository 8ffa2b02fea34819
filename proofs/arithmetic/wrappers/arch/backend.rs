//! Backends by number, with no detection: the translator reads kernels that the host cannot run.

use super::{Backend, Native};

impl Backend {
    /// `targets.py` lists each target's kernels in this order.
    ///
    /// # Safety
    ///
    /// The CPU must have that kernel's features.
    #[inline(always)]
    pub(crate) unsafe fn numbered(number: u128) -> Self {
        #[allow(unused_macros, reason = "some targets have no vectors")]
        macro_rules! token {
            () => {
                // SAFETY: a token has no bytes, and the caller vouches for what it stands for.
                unsafe { core::mem::zeroed() }
            };
        }
        let vectors: &[Option<Native>] = &[
            #[cfg(any(target_arch = "arm", wegman_backend = "portable"))]
            None,
            #[cfg(any(target_arch = "aarch64", target_arch = "wasm32"))]
            Some(token!()),
            #[cfg(target_arch = "x86_64")]
            Some(Native::Sse2(token!())),
            #[cfg(target_arch = "x86_64")]
            Some(Native::Avx2(token!())),
            #[cfg(target_arch = "x86_64")]
            Some(Native::Avx512(token!())),
            #[cfg(target_arch = "x86_64")]
            Some(Native::Avx512Ifma(token!(), token!())),
        ];
        let backend = Self {
            vectors: vectors[number as usize],
            ..Self::BLANK
        };
        // A build without the portable kernels would run another in their place.
        assert!(backend.kernels().is_some() == backend.vectors.is_some());
        backend
    }
}
