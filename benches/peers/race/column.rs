//! What a column of a table measures.

use chacha20::ChaCha8Rng;
use wegman::rand_core::{Rng, SeedableRng};

/// From this length on a result is a throughput, and below it a time.
const LONG: usize = 4096;
const PAGE_LEN: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    /// One message of this length, wherever the allocator puts it, as a user's would lie.
    Fixed(usize),
    /// Each length from 1 to 1500 ten times, in an order too long for a branch predictor to learn.
    Shuffled,
    /// One message of this length that ends where a page does. The next page is never touched.
    AtPageEnd(usize),
}

impl Column {
    pub fn messages(self) -> Vec<&'static [u8]> {
        let counting = |len| &*Vec::from_iter((0..251).cycle().take(len)).leak();
        match self {
            Self::Fixed(len) => vec![counting(len)],
            Self::Shuffled => {
                let (memory, mut rng) = (counting(1500), ChaCha8Rng::seed_from_u64(1));
                let mut messages: Vec<_> = (0..15_000).map(|i| &memory[..=i % 1500]).collect();
                messages.sort_by_cached_key(|_| rng.next_u64());
                messages
            }
            Self::AtPageEnd(len) => {
                // So large a block of zeros comes straight from the kernel, with no page mapped.
                let memory = vec![0; 64 << 20].leak();
                let end = memory.as_ptr().align_offset(PAGE_LEN) + PAGE_LEN;
                memory[end - len..end].copy_from_slice(counting(len));
                vec![&memory[end - len..end]]
            }
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Fixed(len @ ..LONG) => format!("{len} B"),
            Self::Fixed(len @ LONG..0x10_0000) => format!("{} KiB", len >> 10),
            Self::Fixed(len) => format!("{} MiB", len >> 20),
            Self::Shuffled => "Shuffled".into(),
            Self::AtPageEnd(len) => format!("{len} B at a page's end"),
        }
    }

    pub fn figure(self, nanos: f64) -> String {
        match self {
            Self::Fixed(len @ LONG..) => format!("{:.1} GB/s", len as f64 / nanos),
            _ => format!("{nanos:.0} ns"),
        }
    }
}
