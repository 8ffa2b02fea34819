//! What the coded hash's first layer asks of an instruction set.

use core::hint::select_unpredictable;

use super::{opaque, tuning};

/// Eight 64-bit lanes, which a kernel takes in one part or several.
pub(crate) const ROW_LEN: usize = 64;

/// A row of the key: each lane's low half and then its high half, until a backend
/// [arranges](super::Backend::arrange_rows) it.
pub(crate) type Row = [u32; ROW_LEN / 4];

/// The words that are encoded together, and so the rows of a block.
pub(crate) const DATA_WORDS: usize = 8;

/// Rows of the key that [`Vectors::add_block`] leaves in registers for the next block.
pub(crate) type KeptRows<V> = [<V as Vectors>::Vector; 4];

/// Lane-wise arithmetic on 64-bit words, implemented by the token that makes it safe.
pub(crate) trait Vectors: Copy {
    /// The vectors in a row.
    const PARTS: usize;
    type Vector: Copy;
    /// A sum modulo 2^64, spread over lanes in any way.
    type Sum: Copy;

    /// Does `work`, which is made of these operations, in line unless
    /// [`SMALL_FRAMES`](tuning::SMALL_FRAMES) says otherwise.
    #[inline(always)]
    fn framed<T>(self, work: impl FnOnce() -> T) -> T {
        if const { tuning::SMALL_FRAMES } {
            self.apart(work)
        } else {
            work()
        }
    }

    /// Does `work` in a function of its own, compiled for this instruction set.
    #[inline(always)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        tuning::apart(work)
    }

    fn zero(self) -> Self::Sum;

    /// Panics unless `part` is below `PARTS`, as does `add_nh`.
    fn load(self, row: &[u8; ROW_LEN], part: usize) -> Self::Vector;

    /// What [`load`](Self::load) gives for a row of zeros, in a form that the compiler knows.
    #[inline(always)]
    fn padding(self) -> Self::Vector {
        self.load(&[0; ROW_LEN], 0)
    }

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// `a` must be the last to be ready.
    #[inline(always)]
    fn xor3(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.xor(a, self.xor(b, c))
    }

    /// Adds `nh(word, key word)` of the specification, for each lane.
    fn add_nh(self, sum: &mut Self::Sum, words: Self::Vector, key: &Row, part: usize);

    /// A block's rows of the key, to be read afresh. They must be aligned to a vector.
    #[inline(always)]
    fn ready_rows<const N: usize>(self, key: &[Row; N]) -> &[Row; N] {
        opaque::reference(key)
    }

    /// Calls `add` with `sums`, `key` and each part's number.
    #[inline(always)]
    fn for_each_part<const N: usize>(
        self,
        sums: &mut [Self::Sum; N],
        key: &[Row; N],
        add: impl Fn(&mut [Self::Sum; N], &[Row; N], usize),
    ) {
        let key = self.ready_rows(key);
        self.framed(
            #[inline(always)]
            move || {
                // The compiler would keep a loop of two, and make it slow.
                if const { Self::PARTS == 2 } {
                    opaque::spill(sums);
                    add(sums, key, 0);
                    opaque::spill(sums);
                    add(sums, key, 1);
                } else {
                    for part in 0..Self::PARTS {
                        opaque::spill(sums);
                        add(sums, key, part);
                    }
                }
            },
        );
    }

    /// What `add` adds to `N` zeros. Where code is scarce, all its callers share one copy of it.
    #[inline(always)]
    fn sums<const N: usize>(self, add: impl FnOnce(&mut [Self::Sum; N])) -> [Self::Sum; N] {
        let mut sums = [self.zero(); N];
        add(&mut sums);
        sums
    }

    /// [`add_nh`](Self::add_nh) for each word that `encode` makes of `rows`, in an order of the
    /// kernel's own; or `None`, with nothing done, if it has none. `kept` is `None`, or what the
    /// call gave whose `key` began one row earlier.
    #[inline(always)]
    fn add_block<const N: usize>(
        self,
        _sums: &mut [Self::Sum; N],
        _key: &[Row; N],
        _rows: &[[u8; ROW_LEN]; DATA_WORDS],
        _kept: Option<KeptRows<Self>>,
        _encode: impl FnOnce([Self::Vector; DATA_WORDS]) -> [Self::Vector; N],
    ) -> Option<KeptRows<Self>> {
        None
    }

    /// Encodes the block whose rows `row` gives and does [`add_nh`](Self::add_nh) for each word, all
    /// in the kernel's own assembly; and says whether it did.
    #[inline(always)]
    fn add_rows<'a, const N: usize>(
        self,
        _sums: &mut [Self::Sum; N],
        _key: &[Row; N],
        _row: impl Fn(usize) -> &'a [u8; ROW_LEN],
    ) -> bool {
        false
    }

    fn totals<const N: usize>(self, sums: [Self::Sum; N]) -> [u64; N];

    /// `sums`, which wait in memory so that the registers are free for the next chunk's.
    #[inline(always)]
    fn set_aside<const N: usize>(self, sums: &[Self::Sum; N]) -> &[Self::Sum; N] {
        opaque::reference(sums)
    }

    /// One total, with the least work for vector units that are busy with the next chunk.
    #[inline(always)]
    fn total_aside(self, sum: &Self::Sum) -> u64 {
        self.totals([*sum])[0]
    }

    /// The last `len` of `bytes`, fewer than a row, and then zeros.
    #[inline(always)]
    fn last_row(self, bytes: &[u8], len: usize) -> [u8; ROW_LEN] {
        padded(bytes, len)
    }
}

#[inline(always)]
pub(super) fn padded<const LEN: usize>(bytes: &[u8], len: usize) -> [u8; LEN] {
    let mut row = [0; LEN];
    let last = bytes
        .get(bytes.len().wrapping_sub(len)..)
        .unwrap_or_default();
    row.iter_mut().zip(last).for_each(|(to, from)| *to = *from);
    row
}

/// Row `index` of `whole`, followed by `padding[0]` and then `padding[1]` for ever. It has no
/// branch, which messages of mixed lengths would mispredict.
#[inline(always)]
pub(crate) fn row_or_padding<'a>(
    whole: &'a [[u8; ROW_LEN]],
    padding: &'a [[u8; ROW_LEN]; 2],
    index: usize,
) -> &'a [u8; ROW_LEN] {
    let padding = select_unpredictable(index == whole.len(), &padding[0], &padding[1]);
    let row = select_unpredictable(
        index < whole.len(),
        whole.as_ptr().wrapping_add(index),
        padding,
    );
    // SAFETY: this is a row of `padding`, or of `whole` at an index below its length.
    unsafe { &*row }
}
