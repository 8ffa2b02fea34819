//! One step of `sums`: a block's lanes are encoded, and `nh` of each word goes to its sum.

use super::{BLOCK_LEN, SUMS, code};
use crate::arch::{DATA_WORDS, KeptRows, ROW_LEN, Row, Vectors, opaque, row_or_padding};

/// Adds the block whose rows `row` gives, under the rows of k that start at its number.
#[inline(always)]
pub(super) fn add<'a, V: Vectors>(
    cpu: V,
    s: &mut [V::Sum; SUMS],
    k: &[Row; SUMS],
    row: impl Fn(usize) -> &'a [u8; ROW_LEN],
) {
    if !cpu.add_rows(s, k, &row) {
        add_loaded(
            cpu,
            s,
            k,
            #[inline(always)]
            move |i, part| cpu.load(row(i), part),
        );
    }
}

/// [`add`], where `load` gives a part of a row.
#[inline(always)]
fn add_loaded<V: Vectors>(
    cpu: V,
    s: &mut [V::Sum; SUMS],
    k: &[Row; SUMS],
    load: impl Fn(usize, usize) -> V::Vector,
) {
    cpu.for_each_part(
        s,
        k,
        #[inline(always)]
        |s, k, part| {
            code::encode(
                cpu,
                #[inline(always)]
                |i| load(i, part),
                #[inline(always)]
                |i, x| cpu.add_nh(&mut s[i], x, &k[i], part),
            );
        },
    );
}

/// [`add`] for a whole block, in the kernel's own order if it has one. `kept` is `None`, or what
/// this gave for the block before.
#[inline(always)]
pub(super) fn add_whole<V: Vectors>(
    cpu: V,
    s: &mut [V::Sum; SUMS],
    k: &[Row; SUMS],
    block: &[u8; BLOCK_LEN],
    kept: Option<KeptRows<V>>,
) -> Option<KeptRows<V>> {
    let rows: &[_; DATA_WORDS] = &opaque::base(block).as_chunks().0.as_chunks().0[0];
    let kept = cpu.add_block(
        s,
        k,
        rows,
        kept,
        #[inline(always)]
        |data| code::codeword(cpu, data),
    );
    if kept.is_none() {
        add(
            cpu,
            s,
            k,
            #[inline(always)]
            |row| &rows[row],
        );
    }
    kept
}

/// [`add`] for the incomplete block at the end of `bytes`, padded with zeros.
#[inline(always)]
pub(super) fn add_padded<V: Vectors>(
    cpu: V,
    s: &mut [V::Sum; SUMS],
    k: &[Row; SUMS],
    bytes: &[u8],
) {
    let (whole, partial) = bytes.as_chunks::<BLOCK_LEN>().1.as_chunks::<ROW_LEN>();
    // A few bytes past a block are common. With the zeros known, they take half the work.
    if const { V::PARTS <= 2 } && size_of_val(whole) + partial.len() <= ROW_LEN {
        let first = match whole.first() {
            Some(row) => *row,
            None => cpu.last_row(bytes, partial.len()),
        };
        add_loaded(
            cpu,
            s,
            k,
            #[inline(always)]
            |row, part| match row {
                0 => cpu.load(&first, part),
                _ => cpu.padding(),
            },
        );
    } else {
        let padded = [cpu.last_row(bytes, partial.len()), [0; ROW_LEN]];
        add(
            cpu,
            s,
            k,
            #[inline(always)]
            |row| row_or_padding(whole, &padded, row),
        );
    }
}
