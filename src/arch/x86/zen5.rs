//! Zen 5 takes two cycles for even the simplest vector instruction, so work that is one long chain
//! runs faster there in scalar code. No feature flag says so.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::intrinsics::__cpuid;

const UNKNOWN: u8 = u8::MAX;

/// Asks once: in a virtual machine `cpuid` takes microseconds.
#[inline(always)]
pub(super) fn is_this_cpu() -> bool {
    static ANSWER: AtomicU8 = AtomicU8::new(UNKNOWN);
    if ANSWER.load(Relaxed) == UNKNOWN {
        ANSWER.store(ask().into(), Relaxed);
    }
    ANSWER.load(Relaxed) == 1
}

#[cold]
#[allow(unused_unsafe, reason = "`__cpuid` is unsafe in older compilers")]
fn ask() -> bool {
    if cfg!(target_env = "sgx") {
        return false;
    }
    // SAFETY: every CPU with SSE2 has these two leaves, which only an enclave may not read.
    let (vendor, version) = unsafe { (__cpuid(0), __cpuid(1)) };
    is_zen5([vendor.ebx, vendor.edx, vendor.ecx], version.eax)
}

fn is_zen5(vendor: [u32; 3], version: u32) -> bool {
    let family = (version >> 8 & 0xf) + (version >> 20 & 0xff);
    vendor.map(u32::to_le_bytes).as_flattened() == b"AuthenticAMD" && family == 0x1a
}

#[test]
fn only_amd_family_26_is_zen5() {
    let vendor = |name: &[u8; 12]| *crate::words::from_bytes::<3>(name);
    let (genoa, turin) = (0x00a1_0f11, 0x00b0_0f21);
    assert!(is_zen5(vendor(b"AuthenticAMD"), turin));
    assert!(!is_zen5(vendor(b"AuthenticAMD"), genoa));
    assert!(!is_zen5(vendor(b"GenuineIntel"), turin));
}
