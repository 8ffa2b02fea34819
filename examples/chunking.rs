//! Content-defined chunking: cuts data where a rolling hash says so, and an edit then changes only
//! the chunks around it. Cuts at fixed offsets would all move.
//!
//! Run with `cargo run --release --example chunking`.

use std::collections::HashSet;

use chacha20::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};
use wegman::families::{Buzhash, Error, Family, RollingHash};

const WINDOW: usize = 48;
const MIN_CHUNK: usize = 1 << 10;
const MAX_CHUNK: usize = 32 << 10;

/// Buzhash is strongly universal, so any 12 of its bits are zero at one place in 4096.
const CUT_MASK: u64 = (1 << 12) - 1;

/// The length of the first chunk of `data`.
fn next_cut(hash: &impl RollingHash, data: &[u8]) -> usize {
    let longest = data.len().min(MAX_CHUNK);
    let Some(searched) = data.get(MIN_CHUNK - hash.window_len()..longest) else {
        return longest;
    };
    let found = hash.hashes(searched).position(|h| h & CUT_MASK == 0);
    found.map_or(longest, |offset| MIN_CHUNK + offset)
}

fn chunks<'a>(hash: &impl RollingHash, mut data: &'a [u8]) -> Vec<&'a [u8]> {
    let mut chunks = Vec::new();
    while !data.is_empty() {
        let (chunk, rest) = data.split_at(next_cut(hash, data));
        chunks.push(chunk);
        data = rest;
    }
    chunks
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

fn main() -> Result<(), Error> {
    // Chunks match only under one key, so a real store draws it once, in secret, and keeps it.
    let mut rng = ChaCha20Rng::from_seed([7; 32]);
    let hash = Buzhash::<u64>::random(WINDOW, &mut rng)?;

    let mut original = vec![0; 1 << 20];
    rng.fill_bytes(&mut original);
    let mut edited = original.clone();
    edited.insert(10_000, b'!');

    println!("After inserting one byte near the start of 1 MiB");
    let [before, after] = [&original, &edited].map(|data| data.chunks(4096).collect());
    report("fixed offsets", before, after);
    report(
        "rolling hash",
        chunks(&hash, &original),
        chunks(&hash, &edited),
    );
    Ok(())
}
