//! How a wrapper takes its arguments and gives its results.
//!
//! Each file in this folder becomes a child module of its namesake in a copy of `src`, where it
//! sees what is private. A wrapper moves values and calls the library. It does no arithmetic.

const PAGE_LEN: usize = 4096;

/// `call.py`, `replay.c` and `replay.mjs` have the same layout.
#[repr(C, align(4096))]
pub(crate) struct Call {
    /// It holds the message. Some kernels load in another way near a page's end.
    page: [u8; PAGE_LEN],
    /// Where the message starts and ends, and then the arguments proper.
    arguments: [u128; 256],
    results: [u128; 16],
}

impl Call {
    #[inline(always)]
    pub(crate) fn message(&self) -> &[u8] {
        &self.page[self.arguments[0] as usize..self.arguments[1] as usize]
    }

    /// `N` arguments, after the first `skipped`.
    #[inline(always)]
    pub(crate) fn arguments<const N: usize>(&self, skipped: usize) -> [u128; N] {
        self.arguments[2 + skipped..].as_chunks().0[0]
    }

    #[inline(always)]
    pub(crate) fn give<const N: usize>(&mut self, results: [u128; N]) {
        self.results[..N].copy_from_slice(&results);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    #[cfg(target_arch = "wasm32")]
    use core::arch::wasm32::unreachable as abort;
    #[cfg(not(target_arch = "wasm32"))]
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}
