//! Every backend that the CPU has: NH against the portable kernel, ChaCha20 against the crate.

use std::{println, vec::Vec};

use chacha20::ChaCha8Rng;
use num_bigint::BigUint;
use rand_core::{Rng, SeedableRng};

use super::*;

struct Part<'a, const STRIDE: usize, const PASSES: usize>(
    &'a NhKey<STRIDE, PASSES>,
    usize,
    &'a [u8],
);

impl<const STRIDE: usize, const PASSES: usize> Job for Part<'_, STRIDE, PASSES> {
    type Output = [u64; PASSES];

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> [u64; PASSES] {
        kernel
            .nh(self.0, self.1, self.2, super::ReadAhead::Far)
            .total()
    }
}

fn assert_backends_agree<const STRIDE: usize, const PASSES: usize>(
    key: &NhKey<STRIDE, PASSES>,
    first_block: usize,
    bytes: &[u8],
) {
    let expected = Part(key, first_block, bytes).run(Portable);
    for backend in Backend::available() {
        assert_eq!(
            backend.run(&mut Part(key, first_block, bytes)),
            expected,
            "{}, stride {STRIDE}, {} bytes at {:p} from block {first_block}",
            backend.name(),
            bytes.len(),
            bytes.as_ptr(),
        );
    }
}

fn check_nh<const STRIDE: usize, const PASSES: usize>() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let key = NhKey::<STRIDE, PASSES>::new(&core::array::from_fn(|_| rng.next_u32()));
    let mut memory = [0; CHUNK_LEN + BLOCK_LEN];
    rng.fill_bytes(&mut memory);

    for offset in 0..BLOCK_LEN {
        for len in (0..=2 * BLOCK_LEN).chain(CHUNK_LEN - BLOCK_LEN..=CHUNK_LEN) {
            assert_backends_agree(&key, 0, &memory[offset..][..len]);
        }
    }
    for first_block in 0..CHUNK_LEN / BLOCK_LEN {
        for len in 0..=CHUNK_LEN - first_block * BLOCK_LEN {
            assert_backends_agree(&key, first_block, &memory[..len]);
        }
    }
    // The largest factors, and additions that wrap: a signed or a too-wide lane would show.
    for (word, byte) in [(0, 0xff), (u32::MAX, 0), (u32::MAX, 0xff), (1 << 31, 0x80)] {
        let key = NhKey::<STRIDE, PASSES>::new(&[word; KEY_WORDS]);
        assert_backends_agree(&key, 0, &[byte; CHUNK_LEN]);
    }
}

#[test]
fn nh_matches_the_portable_kernel_at_every_length_and_alignment() {
    check_nh::<2, 4>();
    check_nh::<4, 1>();
    check_nh::<4, 2>();
    check_nh::<4, 3>();
    check_nh::<4, 4>();
}

/// At least `len` random bytes, between two pages that cannot be read.
#[cfg(unix)]
pub(crate) fn guarded(len: usize) -> &'static [u8] {
    use libc::{MAP_ANONYMOUS, MAP_FAILED, MAP_PRIVATE, PROT_NONE, PROT_READ, PROT_WRITE};

    // SAFETY: the slice covers just the inner pages of a fresh mapping, which is never unmapped.
    let memory = unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let len = len.next_multiple_of(page);
        let flags = MAP_PRIVATE | MAP_ANONYMOUS;
        let pages = libc::mmap(
            core::ptr::null_mut(),
            len + 2 * page,
            PROT_NONE,
            flags,
            -1,
            0,
        );
        assert_ne!(pages, MAP_FAILED);
        let inner = pages.byte_add(page);
        assert_eq!(libc::mprotect(inner, len, PROT_READ | PROT_WRITE), 0);
        core::slice::from_raw_parts_mut(inner.cast::<u8>(), len)
    };
    ChaCha8Rng::seed_from_u64(3).fill_bytes(memory);
    memory
}

/// Every length, so every tail, right before and right after a page that cannot be read.
#[cfg(unix)]
#[test]
fn no_kernel_reads_into_an_unmapped_page() {
    let page = guarded(CHUNK_LEN);
    for len in 0..=CHUNK_LEN {
        assert_both_strides_agree(&page[page.len() - len..]);
        assert_both_strides_agree(&page[..len]);
    }
}

/// Every length in an allocation of just that size, for AddressSanitizer to watch.
#[test]
fn no_kernel_reads_past_an_allocation() {
    for len in 0..=CHUNK_LEN {
        assert_both_strides_agree(&std::vec![0xa5; len]);
    }
    // The sanitizer's control: a kernel that is handed one byte too many must be caught.
    if std::env::var_os("WEGMAN_PLANT_OVER_READ").is_some() {
        let short = std::vec![0xa5; BLOCK_LEN - 1];
        // SAFETY: there is none. `checks/sanitizer.sh` expects this to abort.
        let long = unsafe { core::slice::from_raw_parts(short.as_ptr(), BLOCK_LEN) };
        core::hint::black_box(Backend::widest().run(&mut Part(
            &NhKey::<2, 4>::new(&[7; KEY_WORDS]),
            0,
            long,
        )));
    }
}

fn assert_both_strides_agree(bytes: &[u8]) {
    assert_backends_agree(&NhKey::<2, 4>::new(&[7; KEY_WORDS]), 0, bytes);
    assert_backends_agree(&NhKey::<4, 4>::new(&[7; KEY_WORDS]), 0, bytes);
}

/// Every word and every factor as large as can be, so that a column that could wrap would.
#[test]
fn dot_products_of_full_limbs_match_big_integers() {
    let p = u128::MAX >> 1;
    let mut ran = false;
    for backend in Backend::available() {
        for factor in [p - 1, p >> 1, p] {
            let mut table = BLANK_TABLE;
            backend.fill_table(&mut table, &[factor; TABLE_WORDS]);
            for len in [56, 64, 129, 256, 504, 511] {
                let message = std::vec![0xff; len];
                let residue = |[low, high]: [u128; 2]| {
                    assert!(low.max(high) < 1 << 124);
                    u128::try_from((low + (BigUint::from(high) << 64)) % p).unwrap()
                };
                if let Some(found) = backend.dot_product(&table, &message, residue) {
                    let words: BigUint = message.chunks(8).map(BigUint::from_bytes_le).sum();
                    assert_eq!(words * factor % p, found.into(), "{}", backend.name());
                    ran = true;
                }
            }
        }
    }
    assert_eq!(ran, has_dot_products());
}

pub(crate) fn has_dot_products() -> bool {
    tuning::RAM_TO_SPARE && ["avx2", "avx512", "neon"].contains(&crate::backend())
}

#[test]
fn chacha_matches_the_crate_across_every_carry() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let key = core::array::from_fn(|_| rng.next_u32());
    let carries = [0, 1u128 << 32, 1 << 64, 1 << 96, 1 << 127];
    for first in carries
        .into_iter()
        .flat_map(|carry| [carry.wrapping_sub(BATCH_BLOCKS as u128), carry])
    {
        for backend in Backend::with_every_tuning() {
            let mut batch = [[0; 16]; BATCH_BLOCKS];
            backend.chacha_batch(&key, first / BATCH_BLOCKS as u128, &mut batch);
            for (index, batched) in (first..=u128::MAX).zip(batch) {
                let (mut expected, mut single) = ([[0; 16]], [0; 16]);
                chacha::blocks_from_crate(&key, index, &mut expected);
                backend.chacha_block(&key, index, &mut single);
                assert_eq!(
                    [single, batched],
                    [expected[0]; 2],
                    "{backend:?} at {index:#x}"
                );
            }
        }
    }
}

#[test]
fn chacha_at_any_indexes_matches_the_crate() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    let key = core::array::from_fn(|_| rng.next_u32());
    for count in 0..=BATCH_BLOCKS {
        let (mut indexes, mut expected) = (Indexes::new(), [[[0; 16]]; BATCH_BLOCKS]);
        for (lane, block) in expected.iter_mut().enumerate() {
            let index = u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64());
            indexes.set(lane, index);
            chacha::blocks_from_crate(&key, index, block);
        }
        for backend in Backend::available() {
            let mut found = [[0; 16]; BATCH_BLOCKS];
            backend.chacha_at(&key, &indexes, count, &mut found);
            assert_eq!(
                found[..count],
                expected.as_flattened()[..count],
                "{backend:?}"
            );
        }
    }
}

/// `WEGMAN_EXPECT_BACKEND` names the right answer for a capped build or an emulated CPU, and
/// `WEGMAN_EXPECT_IFMA` says by 1 or 0 whether there is a second AVX-512 backend, with IFMA.
#[test]
fn the_widest_backend_is_chosen() {
    let names: Vec<_> = Backend::available().map(Backend::name).collect();
    println!("backends tested: {}", names.join(", "));
    match std::env::var("WEGMAN_EXPECT_BACKEND") {
        Ok(expected) => assert_eq!(crate::backend(), expected),
        Err(_) => assert_eq!(crate::backend(), backend_by_std_detection()),
    }
    if let Ok(ifma) = std::env::var("WEGMAN_EXPECT_IFMA") {
        assert_eq!(names.ends_with(&["avx512"; 2]), ifma == "1");
    }
}

fn backend_by_std_detection() -> &'static str {
    if cfg!(wegman_backend = "portable") {
        return "portable";
    }
    #[cfg(target_feature = "sse2")]
    {
        use std::is_x86_feature_detected as has;
        let avx2 = has!("avx2") && has!("bmi2") && !cfg!(wegman_backend = "sse2");
        let avx512 = has!("avx512f") && has!("avx512bw") && has!("avx512vl");
        match (avx2, avx512 && !cfg!(wegman_backend = "avx2")) {
            (true, true) => "avx512",
            (true, false) => "avx2",
            (false, _) => "sse2",
        }
    }
    #[cfg(not(target_feature = "sse2"))]
    if cfg!(all(target_arch = "aarch64", target_endian = "little")) {
        "neon"
    } else {
        "portable"
    }
}
