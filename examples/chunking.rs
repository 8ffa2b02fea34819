//! Content-defined chunking: cuts data where a rolling hash says so, and an edit then changes only
//! the chunks around it. Cuts at fixed offsets would all move.
//!
//! Run with `cargo run --release --example chunking`.

use std::collections::HashSet;
use std::error::Error;

use chacha20::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};
use wegman::families::{Buzhash, Family, RollingHash};

const WINDOW: usize = 48;
const MIN_CHUNK: usize = 1 << 10;
const MAX_CHUNK: usize = 32 << 10;

/// A chunk ends where these 12 bits of the hash are all ones, at one place in 4096. Zeros would not
/// do: both Rabin hashes are 0 on a run of zero bytes, under every key.
const CUT_MASK: u64 = (1 << 12) - 1;

/// A Rabin hash of a few bytes is little more than those bytes, and may never meet the mask.
const MIN_WINDOW: usize = 16;

/// A hash narrower than the mask never meets it, and the residues of a prime that is only a little
/// wider meet it at the wrong rate. `Buzhash<u64>` has 65 − n bits for a window of n bytes.
const MIN_HASH_BITS: u32 = 16;

/// A rolling hash that suits the rule above.
struct Chunker<H>(H);

impl<H: RollingHash> Chunker<H> {
    fn new(hash: H) -> Result<Self, String> {
        if !(MIN_WINDOW..=MIN_CHUNK).contains(&hash.window_len()) {
            return Err(format!(
                "the window must have {MIN_WINDOW} to {MIN_CHUNK} bytes"
            ));
        }
        if hash.max_hash() < (1 << MIN_HASH_BITS) - 1 {
            return Err(format!("the hash must have {MIN_HASH_BITS} bits or more"));
        }
        Ok(Self(hash))
    }

    /// The length of the first chunk of `data`.
    fn next_cut(&self, data: &[u8]) -> usize {
        let Self(hash) = self;
        let longest = data.len().min(MAX_CHUNK);
        let Some(searched) = data.get(MIN_CHUNK - hash.window_len()..longest) else {
            return longest;
        };
        let found = hash.hashes(searched).position(|h| h & CUT_MASK == CUT_MASK);
        found.map_or(longest, |offset| MIN_CHUNK + offset)
    }

    fn chunks<'a>(&self, mut data: &'a [u8]) -> Vec<&'a [u8]> {
        let mut chunks = Vec::new();
        while !data.is_empty() {
            let (chunk, rest) = data.split_at(self.next_cut(data));
            chunks.push(chunk);
            data = rest;
        }
        chunks
    }
}

/// Compares the bytes themselves: a rolling hash is too weak to stand for a chunk.
fn report(method: &str, before: Vec<&[u8]>, after: Vec<&[u8]>) {
    let stored: HashSet<_> = before.into_iter().collect();
    let new = after.iter().filter(|&chunk| !stored.contains(chunk));
    println!(
        "  {method}: {} of {} chunks are new",
        new.count(),
        after.len()
    );
}

fn main() -> Result<(), Box<dyn Error>> {
    // Chunks match only under one key, so a real store draws it once, in secret, and keeps it.
    let mut rng = ChaCha20Rng::from_seed([7; 32]);
    let chunker = Chunker::new(Buzhash::<u64>::random(WINDOW, &mut rng)?)?;

    let mut original = vec![0; 1 << 20];
    rng.fill_bytes(&mut original);
    let mut edited = original.clone();
    edited.insert(10_000, b'!');

    println!("After inserting one byte near the start of 1 MiB");
    let [before, after] = [&original, &edited].map(|data| data.chunks(4096).collect());
    report("fixed offsets", before, after);
    report(
        "rolling hash",
        chunker.chunks(&original),
        chunker.chunks(&edited),
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use wegman::families::{Mersenne61, Prime, RabinFingerprint, RabinKarp};

    use super::*;

    fn chunker<H: Family + RollingHash>(shape: H::Shape) -> Result<Chunker<H>, String> {
        Chunker::new(H::random(shape, &mut ChaCha20Rng::seed_from_u64(1)).unwrap())
    }

    /// Calls `$check` with each family, at its usual shape and at the limits of what is taken.
    macro_rules! for_each_chunker {
        ($check:ident) => {
            $check(chunker::<Buzhash<u64>>(WINDOW).unwrap());
            $check(chunker::<Buzhash<u64>>(49).unwrap());
            $check(chunker::<Buzhash<u32>>(MIN_WINDOW).unwrap());
            for window in [MIN_WINDOW, WINDOW, MIN_CHUNK] {
                $check(chunker::<RabinFingerprint>((16, window)).unwrap());
                $check(chunker::<RabinFingerprint>((64, window)).unwrap());
                $check(chunker::<RabinKarp<_>>((Prime::new(65537).unwrap(), window)).unwrap());
                $check(chunker::<RabinKarp<_>>((Mersenne61, window)).unwrap());
            }
        };
    }

    fn random_bytes(len: usize) -> Vec<u8> {
        let mut bytes = vec![0; len];
        ChaCha20Rng::seed_from_u64(2).fill_bytes(&mut bytes);
        bytes
    }

    #[test]
    fn chunks_average_4_kib_over_the_minimum() {
        // The excess is geometric, with a deviation as large as its mean, and there are 800 chunks.
        const FOUR_DEVIATIONS: usize = 4 * 4096 / 800usize.isqrt();
        fn check(chunker: Chunker<impl RollingHash>) {
            let bytes = random_bytes(4 << 20);
            let digits = bytes.iter().map(|byte| b'0' + byte % 10).collect();
            for data in [bytes, digits] {
                let mean = data.len() / chunker.chunks(&data).len();
                assert!(mean.abs_diff(MIN_CHUNK + 4096) < FOUR_DEVIATIONS, "{mean}");
            }
        }
        for_each_chunker!(check);
    }

    #[test]
    fn a_run_of_one_byte_is_cut_into_the_largest_chunks() {
        fn check(chunker: Chunker<impl RollingHash>) {
            for byte in [0, b' ', 0xff] {
                assert_eq!(chunker.next_cut(&[byte; 2 * MAX_CHUNK]), MAX_CHUNK);
            }
        }
        for_each_chunker!(check);
    }

    #[test]
    fn an_insertion_changes_only_the_chunks_around_it() {
        fn check(chunker: Chunker<impl RollingHash>) {
            let original = random_bytes(256 << 10);
            let edited = [&original[..10_000], b"!", &original[10_000..]].concat();
            let (before, after) = (chunker.chunks(&original), chunker.chunks(&edited));
            assert_eq!(after.concat(), edited);
            let new = after.iter().filter(|chunk| !before.contains(chunk)).count();
            assert!((1..=3).contains(&new), "{new}");
        }
        for_each_chunker!(check);
    }

    #[test]
    fn a_hash_that_does_not_suit_the_rule_is_refused() {
        for refusal in [
            chunker::<Buzhash<u64>>(50).err(),
            chunker::<Buzhash<u64>>(56).err(),
            chunker::<Buzhash<u64>>(64).err(),
            chunker::<RabinFingerprint>((15, WINDOW)).err(),
            chunker::<RabinKarp<_>>((Prime::new(6007).unwrap(), WINDOW)).err(),
        ] {
            assert_eq!(refusal.unwrap(), "the hash must have 16 bits or more");
        }
        for window in [1, MIN_WINDOW - 1, MIN_CHUNK + 1] {
            let refusal = chunker::<RabinKarp<_>>((Mersenne61, window)).err();
            assert_eq!(refusal.unwrap(), "the window must have 16 to 1024 bytes");
        }
    }
}
