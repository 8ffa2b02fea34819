//! On every backend that the CPU has: the definitions against the reference, each replacement
//! against its definition, and the code's distance.

use std::vec::Vec;

use chacha20::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::{
    BLOCK_LEN, CHUNK_LEN, CodedHash, CodedStream, STORED_WORDS, SUMS, Sums, SumsOf, long::Way,
};
use crate::{
    arch::{Backend, LaneJob, ReadAhead, Vectors},
    hash::{
        FirstLayer,
        mersenne::{Accumulator, P},
    },
    reference::{CODED_LABEL, Coded},
};

fn reference() -> Coded {
    Coded::new(&[7; 32], CODED_LABEL)
}

/// The reference's k and r, which a test may choose, on each backend.
fn on_every_backend(reference: &Coded) -> Vec<CodedHash> {
    (Backend::available().map(|backend| keyed(reference, backend))).collect()
}

fn with_every_tuning(reference: &Coded) -> Vec<CodedHash> {
    (Backend::with_every_tuning().map(|backend| keyed(reference, backend))).collect()
}

fn keyed(reference: &Coded, backend: Backend) -> CodedHash {
    let mut hash = CodedHash {
        backend,
        ..CodedHash::BLANK
    };
    let halves = (reference.k.iter()).flat_map(|&word| [word as u32, (word >> 32) as u32]);
    let places = hash.k.as_flattened_mut().iter_mut();
    places.zip(halves).for_each(|(place, half)| *place = half);
    backend.arrange_rows(&mut *hash.k);
    hash.r.set(reference.r, STORED_WORDS);
    backend.fill_table(&mut hash.table, hash.r.squared_and_up());
    hash
}

fn noise(len: usize) -> Vec<u8> {
    let mut bytes = std::vec![0; len];
    ChaCha8Rng::seed_from_u64(13).fill_bytes(&mut bytes);
    bytes
}

#[track_caller]
fn assert_hash(hashes: &[CodedHash], message: &[u8], expected: u128) {
    for hash in hashes {
        let found = [
            hash.H(message),
            hash.hash(message),
            hash.hash_soonest(message),
        ];
        let (backend, len) = (hash.backend, message.len());
        assert_eq!(found, [expected; 3], "{backend:?}: {len} bytes");
    }
}

/// Every short message and every kind of padded block, and the edges of chunks.
fn lengths() -> impl Iterator<Item = usize> {
    let edges = [
        CHUNK_LEN,
        CHUNK_LEN + BLOCK_LEN,
        2 * CHUNK_LEN,
        3 * CHUNK_LEN,
        4 * CHUNK_LEN,
        8 * CHUNK_LEN,
    ];
    let near = |edge: usize| [edge - 65, edge - 1, edge, edge + 1, edge + 63, edge + 64];
    (0..=2 * BLOCK_LEN + 1).chain(edges.into_iter().flat_map(near))
}

#[test]
fn every_length_matches_the_reference() {
    let (reference, memory) = (reference(), noise(9 * CHUNK_LEN));
    let hashes = on_every_backend(&reference);
    for len in lengths() {
        let message = &memory[len % 67..][..len];
        let expected = reference.hash(message);
        assert_hash(&hashes, message, expected);
        for hash in &hashes {
            let mut stream = CodedStream::new();
            (message.chunks(len / 3 + 1)).for_each(|piece| stream.update(hash, piece));
            assert_eq!(stream.finish(hash), expected, "{len} bytes streamed");
        }
    }
}

#[test]
fn a_message_long_enough_to_prefetch_matches_the_reference() {
    let (reference, message) = (reference(), noise((1 << 20) + 700));
    assert_hash(
        &with_every_tuning(&reference),
        &message,
        reference.hash(&message),
    );
}

#[test]
fn sums_match_the_reference() {
    let (reference, memory) = (reference(), noise(CHUNK_LEN));
    let hashes = on_every_backend(&reference);
    for len in [1, 64, 65, 511, 512, 513, 576, 577, 1500, 8191, 8192] {
        let (chunk, expected) = (&memory[..len], reference.sums(&memory[..len]));
        for hash in &hashes {
            let found = hash.backend.totals(SumsOf(hash, chunk));
            assert_eq!(found, expected, "{:?}: {len} bytes", hash.backend);
        }
    }
}

#[test]
fn sums_of_whole_blocks_are_sums() {
    /// With `None`, the definition.
    struct Blocks<'a>(&'a CodedHash, usize, &'a [u8], Option<ReadAhead>);

    impl LaneJob<SUMS> for Blocks<'_> {
        #[inline(always)]
        fn lanes<V: Vectors>(&self, cpu: V) -> [V::Sum; SUMS] {
            let Self(hash, first, bytes, read_ahead) = *self;
            match read_ahead {
                Some(how) => hash.sums_of_whole_blocks(cpu, first, bytes.as_chunks().0, how, drop),
                None => hash.sums(cpu, first, bytes),
            }
        }
    }

    let memory = noise(CHUNK_LEN);
    for hash in on_every_backend(&reference()) {
        for (first, count) in (0..16).flat_map(|first| (1..=16 - first).map(move |n| (first, n))) {
            let bytes = &memory[..count * BLOCK_LEN];
            let totals = |how| hash.backend.totals(Blocks(&hash, first, bytes, how));
            let found = [ReadAhead::Off, ReadAhead::Near, ReadAhead::Far].map(Some);
            assert_eq!(found.map(totals), [totals(None); 3], "{:?}", hash.backend);
        }
    }
}

#[test]
fn the_value_in_vectors_is_value() {
    let (memory, mut ran) = (noise(BLOCK_LEN), false);
    for hash in on_every_backend(&reference()) {
        for w in (0..8 * STORED_WORDS).map(|len| &memory[..len]) {
            let value = hash.value(Accumulator::zero(), w);
            let expected = hash.plus_len(value, u32::MAX.into()).reduced();
            if let Some(found) = hash.value_in_vectors(w, u32::MAX) {
                assert_eq!(found, expected, "{:?}: {} bytes", hash.backend, w.len());
                ran = true;
            }
        }
    }
    assert_eq!(ran, crate::arch::has_dot_products());
}

#[test]
fn horners_rule_is_H() {
    let noise = noise(BLOCK_LEN);
    for r in [reference().r, 0, P - 1, P] {
        let hash = keyed(&Coded { r, ..reference() }, Backend::widest());
        for memory in [&noise[..], &[0xff; BLOCK_LEN]] {
            for message in (0..BLOCK_LEN).map(|len| &memory[..len]) {
                // The bit above r is the keystream's, and must not count.
                let found = super::once::H_by_horner(r | !P, message);
                assert_eq!(found, hash.H(message), "{} bytes", message.len());
            }
        }
    }
}

#[test]
fn one_chunk_is_H() {
    let memory = noise(CHUNK_LEN);
    for hash in on_every_backend(&reference()) {
        for len in (BLOCK_LEN..CHUNK_LEN).step_by(251).chain([CHUNK_LEN]) {
            let found = hash.one_chunk(&memory[..len], len as u32);
            assert_eq!(found, hash.H(&memory[..len]), "{:?}: {len}", hash.backend);
        }
    }
}

/// A CPU takes only one way through a long message, so this forces each, and each tuning's choice.
#[test]
fn every_way_through_many_chunks_is_Hs_loop() {
    let (reference, memory) = (reference(), noise(10 * CHUNK_LEN));
    let hashes = with_every_tuning(&reference);
    for len in (1..10).flat_map(|chunks| [0, 1, 700].map(|more| chunks * CHUNK_LEN + more)) {
        let (message, (first, later)) = (&memory[..len], memory[..len].split_at(CHUNK_LEN));
        let expected = reference.hash(message);
        assert_hash(&hashes, message, expected);
        for hash in &hashes {
            let finish = |h| hash.plus_len(Accumulator::new(h, 0), len as u64).reduced();
            for way in [Way::Plain, Way::Overlapped, Way::Grouped] {
                let mut found = [hash.h_after(way, 0, message), hash.h_after(way, 0, first)];
                if !later.is_empty() {
                    found[1] = hash.h_after(way, found[1], later);
                }
                let backend = hash.backend;
                assert_eq!(
                    found.map(finish),
                    [expected; 2],
                    "{backend:?}: {len} bytes, {way:?}"
                );
            }
        }
    }
}

/// The largest factors, additions that wrap, and powers of r that fill their limbs.
#[test]
fn extreme_keys_and_messages_match_the_reference() {
    for (word, r) in [
        (0, P - 1),
        (u64::MAX, P),
        (1 << 63 | 1 << 31, P - 2),
        (0, 1 << 126),
    ] {
        let reference = Coded {
            k: std::vec![word; 224],
            r,
            ..reference()
        };
        let hashes = on_every_backend(&reference);
        for byte in [0, 0x80, 0xff] {
            for len in [
                8,
                104,
                105,
                208,
                504,
                511,
                512,
                CHUNK_LEN + 1,
                5 * CHUNK_LEN,
            ] {
                let message = std::vec![byte; len];
                assert_hash(&hashes, &message, reference.hash(&message));
            }
        }
    }
}

/// With r = −1, H is w[0] − w[1] + … − len, so a first word beside the length lands beside p.
#[test]
fn hashes_beside_p_are_reduced() {
    let hashes = on_every_backend(&Coded {
        r: P - 1,
        ..reference()
    });
    for len in [8, 64, 200, 511] {
        for (word, expected) in [(len - 1, P - 1), (len, 0), (len + 1, 1)] {
            let mut message = std::vec![0; len];
            message[..8].copy_from_slice(&(word as u64).to_le_bytes());
            assert_hash(&hashes, &message, expected);
        }
    }
}

/// The bound needs any change to a lane's eight words to reach four sums. The code is linear, so
/// the worst change is one difference in each of a pattern of words. No reference is involved.
#[test]
fn every_kernel_has_distance_four() {
    // A whole block, and a padded one, which other instructions encode.
    let cases = [(BLOCK_LEN, 0), (BLOCK_LEN, 7), (BLOCK_LEN - 1, 4)];
    for hash in on_every_backend(&reference()) {
        for (len, changed_byte) in cases {
            let block = noise(len);
            let before = sums(&hash, 3, &block);
            for lane in 0..8 {
                let changed_sums = |pattern: usize| {
                    let mut changed = block.clone();
                    for word in (0..8).filter(|word| pattern >> word & 1 == 1) {
                        changed[64 * word + 8 * lane + changed_byte] ^= 1;
                    }
                    let after = sums(&hash, 3, &changed);
                    before.iter().zip(after).filter(|&(a, b)| *a != b).count()
                };
                let distance = (1..=255).map(changed_sums).min();
                assert_eq!(distance, Some(4), "{:?}, lane {lane}", hash.backend);
            }
        }
    }
}

/// Right before and right after a page that cannot be read.
#[cfg(unix)]
#[test]
fn no_kernel_reads_into_an_unmapped_page() {
    let (hashes, memory) = (
        on_every_backend(&reference()),
        crate::arch::guarded(9 * CHUNK_LEN),
    );
    for len in lengths() {
        for message in [&memory[..len], &memory[memory.len() - len..]] {
            assert_backends_agree(&hashes, message);
        }
    }
}

/// In an allocation of just the message's size, for AddressSanitizer to watch.
#[test]
fn no_kernel_reads_past_an_allocation() {
    let hashes = on_every_backend(&reference());
    for len in lengths() {
        assert_backends_agree(&hashes, &std::vec![0xa5; len]);
    }
}

fn assert_backends_agree(hashes: &[CodedHash], message: &[u8]) {
    assert_hash(&hashes[1..], message, hashes[0].hash(message));
    // A stream hands the kernels parts with no block before them.
    if message.len() < BLOCK_LEN {
        for hash in &hashes[1..] {
            assert_eq!(sums(hash, 15, message), sums(&hashes[0], 15, message));
        }
    }
}

fn sums(hash: &CodedHash, first_block: usize, bytes: &[u8]) -> Sums {
    let mut sums = [0; SUMS];
    hash.add_part(&mut sums, first_block, bytes);
    sums
}
