//! The coded hash's kernels. The first argument is a backend's number.

use super::{CodedHash, KEY_ROWS, SUMS};
use crate::{
    arch::{BLANK_TABLE, Backend, LaneJob, PowerTable, TABLE_WORDS, Vectors},
    hash::FirstLayer,
    wrappers::Call,
};

#[inline(always)]
fn backend(call: &Call) -> Backend {
    let [number] = call.arguments(0);
    // SAFETY: `replay.py` leaves out the calls that the CPU cannot run.
    unsafe { Backend::numbered(number) }
}

/// The block's number in its chunk, the sums so far and k follow the backend.
#[unsafe(no_mangle)]
extern "C" fn first_layer(call: &mut Call) {
    let [first_block] = call.arguments(1);
    let mut sums = call.arguments::<SUMS>(2).map(|sum| sum as u64);
    let k = call.arguments::<{ 8 * KEY_ROWS }>(2 + SUMS);
    let mut hash = CodedHash {
        backend: backend(call),
        ..CodedHash::BLANK
    };
    for (halves, word) in (hash.k.as_flattened_mut().as_chunks_mut().0.iter_mut()).zip(k) {
        *halves = [word as u32, (word >> 32) as u32];
    }
    hash.backend.arrange_rows(&mut hash.k[..KEY_ROWS]);
    hash.add_part(&mut sums, first_block as usize, call.message());
    call.give(sums.map(u128::from));
}

/// Gives `product` a table of the factors that follow the backend, and a place for its halves.
#[inline(always)]
fn with_table(
    call: &mut Call,
    product: impl FnOnce(Backend, &PowerTable, &[u8], &mut [u128; 2]) -> Option<u128>,
) {
    let (backend, mut table, mut halves) = (backend(call), BLANK_TABLE, [0; 2]);
    backend.fill_table(&mut table, &call.arguments::<TABLE_WORDS>(1));
    product(backend, &table, call.message(), &mut halves).unwrap();
    call.give(halves);
}

#[inline(always)]
fn keep(place: &mut [u128; 2]) -> impl FnOnce([u128; 2]) -> u128 {
    |halves| {
        *place = halves;
        0
    }
}

#[unsafe(no_mangle)]
extern "C" fn dot_product(call: &mut Call) {
    with_table(call, |backend, table, message, halves| {
        backend.dot_product(table, message, keep(halves))
    });
}

/// The message holds the lanes of the sums.
#[unsafe(no_mangle)]
extern "C" fn dot_product_of(call: &mut Call) {
    with_table(call, |backend, table, message, halves| {
        backend.dot_product_of(table, Lanes(message), keep(halves))
    });
}

struct Lanes<'a>(&'a [u8]);

impl LaneJob<SUMS> for Lanes<'_> {
    #[inline(always)]
    fn lanes<V: Vectors>(&self, _: V) -> [V::Sum; SUMS] {
        assert!(self.0.len() == size_of::<[V::Sum; SUMS]>());
        // SAFETY: the length is right, and any bytes are lanes.
        unsafe { self.0.as_ptr().cast::<[V::Sum; SUMS]>().read_unaligned() }
    }
}
