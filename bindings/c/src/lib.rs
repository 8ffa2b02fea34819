//! The functions of `include/wegman.h`, which documents them.
//!
//! # Safety
//!
//! Every `unsafe fn` here has the header's contract. A pointer is null, or valid for what its type
//! and length say while the call lasts. Meanwhile nothing else writes what the call reads, or
//! touches what it writes. A stream's authenticator outlives the stream's use.

#![no_std]

// Only tests and development builds unwind.
#[cfg(panic = "unwind")]
extern crate std;

mod arguments;
mod context;
mod derive;
mod fields;
#[cfg(test)]
mod header_tests;
mod keyed;
mod nonce_free;
mod status;
mod stream;
mod version;
mod with_nonce;

/// No input is known to get here. If a bug does, the program stops: nothing unwinds into C.
#[cfg(panic = "abort")]
#[panic_handler]
fn stop(_: &core::panic::PanicInfo<'_>) -> ! {
    #[cfg(not(target_os = "none"))]
    {
        // SAFETY: this is the C standard's declaration, and the call has no precondition.
        unsafe extern "C" {
            safe fn abort() -> !;
        }
        abort()
    }
    #[cfg(target_os = "none")]
    loop {
        // SAFETY: it only raises a fault, for the firmware's handler.
        #[cfg(target_arch = "arm")]
        unsafe {
            core::arch::asm!("udf #0", options(nomem, nostack));
        }
        core::hint::spin_loop();
    }
}

/// The prebuilt `core` names this, and not every optimisation level removes the last mention.
/// Nothing unwinds, so it is never called. The Makefile hides it.
#[cfg(all(panic = "abort", not(target_os = "none")))]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
