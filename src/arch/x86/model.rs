//! Telling the CPU's model.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::intrinsics::__cpuid;
use crate::arch::tuning::Model;

/// Asks once: in a virtual machine `cpuid` takes microseconds.
#[inline]
pub(super) fn of_this_cpu() -> Model {
    static ANSWER: AtomicU8 = AtomicU8::new(0);
    if ANSWER.load(Relaxed) == 0 {
        ANSWER.store(ask() as u8, Relaxed);
    }
    let answer = ANSWER.load(Relaxed);
    let mut special = [Model::Zen4, Model::Zen5].into_iter();
    (special.find(|&model| model as u8 == answer)).unwrap_or(Model::Other)
}

#[cold]
#[allow(unused_unsafe, reason = "`__cpuid` is unsafe in older compilers")]
fn ask() -> Model {
    if cfg!(any(miri, target_env = "sgx")) {
        return Model::Other;
    }
    // SAFETY: every CPU with SSE2 has these two leaves, which only an enclave may not read.
    let (vendor, version) = unsafe { (__cpuid(0), __cpuid(1)) };
    of([vendor.ebx, vendor.edx, vendor.ecx], version.eax)
}

fn of(vendor: [u32; 3], version: u32) -> Model {
    let family = (version >> 8 & 0xf) + (version >> 20 & 0xff);
    let model = version >> 4 & 0xf | version >> 12 & 0xf0;
    match (family, model) {
        _ if vendor.map(u32::to_le_bytes).as_flattened() != b"AuthenticAMD" => Model::Other,
        (0x19, 0x10..=0x1f | 0x60..=0xaf) => Model::Zen4,
        (0x1a, _) => Model::Zen5,
        _ => Model::Other,
    }
}

#[test]
fn generations_are_told_by_vendor_family_and_model() {
    let of = |name: &[u8; 12], version| of(*crate::words::from_bytes::<3>(name), version);
    let (milan, genoa, raphael, turin) = (0x00a0_0f11, 0x00a1_0f11, 0x00a6_0f12, 0x00b0_0f21);
    assert_eq!(
        [milan, genoa, raphael, turin].map(|version| of(b"AuthenticAMD", version)),
        [Model::Other, Model::Zen4, Model::Zen4, Model::Zen5]
    );
    assert_eq!(of(b"GenuineIntel", turin), Model::Other);
    assert_eq!([of_this_cpu(), of_this_cpu()], [ask(); 2]);
}
