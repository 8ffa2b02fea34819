//! The AMD generations that want code of their own, which no feature flag tells apart.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::intrinsics::__cpuid;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Zen {
    Other = 1,
    /// It reads memory at half speed when prefetching into its first cache.
    Four,
    /// It takes two cycles for even the simplest vector instruction, so work that is one long
    /// chain runs faster there in scalar code. But it finishes four a cycle, so loads are what the
    /// coded hash waits for, above all those that cross a line or miss the first cache.
    Five,
}

impl Zen {
    /// Asks once: in a virtual machine `cpuid` takes microseconds.
    #[inline(always)]
    pub(super) fn is_this_cpu(self) -> bool {
        static ANSWER: AtomicU8 = AtomicU8::new(0);
        if ANSWER.load(Relaxed) == 0 {
            ANSWER.store(Self::ask() as u8, Relaxed);
        }
        ANSWER.load(Relaxed) == self as u8
    }

    #[cold]
    #[allow(unused_unsafe, reason = "`__cpuid` is unsafe in older compilers")]
    fn ask() -> Self {
        if cfg!(any(miri, target_env = "sgx")) {
            return Self::Other;
        }
        // SAFETY: every CPU with SSE2 has these two leaves, which only an enclave may not read.
        let (vendor, version) = unsafe { (__cpuid(0), __cpuid(1)) };
        Self::of([vendor.ebx, vendor.edx, vendor.ecx], version.eax)
    }

    fn of(vendor: [u32; 3], version: u32) -> Self {
        let family = (version >> 8 & 0xf) + (version >> 20 & 0xff);
        let model = version >> 4 & 0xf | version >> 12 & 0xf0;
        match (family, model) {
            _ if vendor.map(u32::to_le_bytes).as_flattened() != b"AuthenticAMD" => Self::Other,
            (0x19, 0x10..=0x1f | 0x60..=0xaf) => Self::Four,
            (0x1a, _) => Self::Five,
            _ => Self::Other,
        }
    }
}

#[test]
fn generations_are_told_by_vendor_family_and_model() {
    let of = |name: &[u8; 12], version| Zen::of(*crate::words::from_bytes::<3>(name), version);
    let (milan, genoa, raphael, turin) = (0x00a0_0f11, 0x00a1_0f11, 0x00a6_0f12, 0x00b0_0f21);
    assert_eq!(
        [milan, genoa, raphael, turin].map(|version| of(b"AuthenticAMD", version)),
        [Zen::Other, Zen::Four, Zen::Four, Zen::Five]
    );
    assert_eq!(of(b"GenuineIntel", turin), Zen::Other);
}
