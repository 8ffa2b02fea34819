//! Floods a hash table that has a fixed multiplier, then tries the same on a random family.
//!
//! Run with `cargo run --release --example hash_flooding`.

use wegman::families::{Error, Family, MultiplyAddShift, Polynomial, StringHash};

type Function = Polynomial<MultiplyAddShift<u64>>;

const BITS: u32 = 12;
const BINS: usize = 1 << BITS;

/// With up to m keys in m bins, at most m/2 pairs are expected to collide. A longer chain than this
/// holds over m pairs by itself, so fewer than half of all functions make one: a redraw needs two
/// tries on average, at worst.
const CHAIN_LIMIT: usize = (2 * BINS).isqrt() + 1;

/// A chained table for up to `BINS` keys, which draws a new function when a chain grows too long.
struct Table {
    function: Function,
    chains: Vec<Vec<String>>,
    redraws: u32,
}

impl Table {
    fn new() -> Result<Self, Error> {
        Ok(Self {
            function: Function::generate(BITS)?,
            chains: vec![Vec::new(); BINS],
            redraws: 0,
        })
    }

    fn insert(&mut self, key: String) -> Result<(), Error> {
        let mut longest = self.place(key);
        while longest > CHAIN_LIMIT {
            self.function = Function::generate(BITS)?;
            self.redraws += 1;
            let keys: Vec<_> = self.chains.iter_mut().flat_map(std::mem::take).collect();
            longest = keys
                .into_iter()
                .map(|key| self.place(key))
                .max()
                .unwrap_or(0);
        }
        Ok(())
    }

    /// Returns the length of the key's chain.
    fn place(&mut self, key: String) -> usize {
        let chain = &mut self.chains[self.function.hash(key.as_bytes()) as usize];
        if !chain.contains(&key) {
            chain.push(key);
        }
        chain.len()
    }

    fn longest_chain(&self) -> usize {
        self.chains.iter().map(Vec::len).max().unwrap_or(0)
    }
}

/// Every string of `BITS` pieces. If the two pieces collide under a multiplier, all of these do.
fn crafted_keys(pieces: [&str; 2]) -> Vec<String> {
    let spell = |choices: usize| (0..BITS).map(|i| pieces[choices >> i & 1]).collect();
    (0..BINS).map(spell).collect()
}

fn longest_chain_under(multiplier: u32, keys: &[String]) -> usize {
    let step = |hash: u32, byte: u8| hash.wrapping_mul(multiplier).wrapping_add(byte.into());
    let mut lengths = vec![0; BINS];
    for key in keys {
        lengths[key.bytes().fold(0, step) as usize % BINS] += 1;
    }
    lengths.into_iter().max().unwrap_or(0)
}

fn main() -> Result<(), Error> {
    println!("Longest chain with {BINS} crafted keys in {BINS} bins");
    for (multiplier, pieces) in [(31, ["Aa", "BB"]), (33, ["az", "bY"])] {
        let keys = crafted_keys(pieces);
        let fixed = longest_chain_under(multiplier, &keys);
        let mut table = Table::new()?;
        keys.into_iter().try_for_each(|key| table.insert(key))?;
        let random = table.longest_chain();
        println!("  multiplier {multiplier}: {fixed}    random polynomial: {random}");
    }

    // Whoever learns the function can flood this table too, but only until it draws another.
    let mut table = Table::new()?;
    let leaked = table.function.clone();
    let candidates = (0u64..).map(|number| format!("key {number}"));
    let colliding = candidates.filter(|key| leaked.hash(key.as_bytes()) == 0);
    colliding.take(500).try_for_each(|key| table.insert(key))?;
    println!("500 keys crafted from a leaked function, with chains limited to {CHAIN_LIMIT}");
    println!(
        "  redraws: {}    longest chain: {}",
        table.redraws,
        table.longest_chain()
    );
    Ok(())
}
