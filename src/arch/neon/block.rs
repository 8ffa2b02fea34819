//! A block of the coded hash, in assembly.
//!
//! It needs 31 of the 32 vector registers. The compiler either spills, or puts each instruction
//! right after the one that it waits for, which stalls a Cortex-A53 or A55.

use core::arch::{aarch64::uint64x2_t, asm};

use super::Neon;
use crate::arch::{DATA_WORDS, ROW_LEN, Row};

/// The assembly for one step. A letter names two registers, for the low and the high halves of four
/// lanes, and a number is a word's place in the codeword.
macro_rules! step {
    // Loads a part of a row into v30 and v31, and moves on to the row that is named.
    (fetch then $row:literal) => {
        concat!("ld1 {{v30.16b, v31.16b}}, [{row}], {to_", $row, "}\n")
    };
    (fetch) => {
        "ld1 {{v30.16b, v31.16b}}, [{row}]\n"
    };
    // x = the halves of what was fetched
    (split $x:ident) => {
        concat!(
            "uzp1 ", low!($x), ".4s, v30.4s, v31.4s\n",
            "uzp2 ", high!($x), ".4s, v30.4s, v31.4s\n",
        )
    };
    // k = this part of the key's row i
    (key $k:ident $i:literal) => {
        concat!(
            "ldp {", stringify!($k), "0:q}, {", stringify!($k), "1:q}, ",
            "[{key}, #64 * ", $i, " + {offset}]\n",
        )
    };
    // k += x
    (add $k:ident $x:ident) => {
        on_halves!("add" ".4s" $k $k $x)
    };
    // x ^= y
    (xor $x:ident $y:ident) => {
        on_halves!("eor" ".16b" $x $x $y)
    };
    // x ^= y ^ z
    (xor $x:ident $y:ident $z:ident) => {
        xor3!($x $y $z)
    };
    // Sum i takes the products of k's first two lanes, or of its last two.
    (first $i:literal $k:ident) => {
        concat!("umlal {s", $i, ":v}.2d, ", low!($k), ".2s, ", high!($k), ".2s\n")
    };
    (last $i:literal $k:ident) => {
        concat!("umlal2 {s", $i, ":v}.2d, ", low!($k), ".4s, ", high!($k), ".4s\n")
    };
}

macro_rules! low {
    ($x:ident) => {
        concat!("{", stringify!($x), "0:v}")
    };
}

macro_rules! high {
    ($x:ident) => {
        concat!("{", stringify!($x), "1:v}")
    };
}

macro_rules! on_halves {
    ($name:literal $lanes:literal $to:ident $($from:ident)*) => {
        concat!(
            $name, " ", low!($to), $lanes, $(", ", low!($from), $lanes,)* "\n",
            $name, " ", high!($to), $lanes, $(", ", high!($from), $lanes,)* "\n",
        )
    };
}

#[cfg(target_feature = "sha3")]
macro_rules! xor3 {
    ($x:ident $y:ident $z:ident) => { on_halves!("eor3" ".16b" $x $x $y $z) };
}

#[cfg(not(target_feature = "sha3"))]
macro_rules! xor3 {
    ($x:ident $y:ident $z:ident) => { concat!(step!(xor $x $y), step!(xor $x $z)) };
}

macro_rules! steps {
    ($([$($step:tt)*])*) => { concat!($(step!($($step)*)),*) };
}

/// The order in which the rows are fetched.
const ORDER: [usize; DATA_WORDS] = [7, 2, 3, 4, 6, 1, 5, 0];

/// Encodes the four lanes that start `OFFSET` bytes into `rows`, and adds `nh` of each word to its
/// sum in `s`. Where alignment is strict, `key` must be aligned to a vector.
#[inline(always)]
pub(super) fn add<const N: usize, const OFFSET: usize>(
    _cpu: Neon,
    s: &mut [uint64x2_t; N],
    key: &[Row; N],
    rows: [&[u8; ROW_LEN]; DATA_WORDS],
) {
    const { assert!(N == 13 && OFFSET + 32 <= ROW_LEN) };
    let address = |turn: usize| rows[ORDER[turn]].as_ptr().expose_provenance();
    // `ld1` takes no offset, but moves its pointer for nothing. In a whole block these are
    // constants.
    let distance = |turn: usize| address(turn).wrapping_sub(address(turn - 1));
    // SAFETY: `_cpu` proves NEON. The pointer visits each of `rows` at `OFFSET`, and reads 32
    // bytes there. So do the loads from the 13 rows of `key`. Nothing is stored.
    unsafe {
        asm!(
            // Each line adds one word to its key, finishes the word before, prepares the next,
            // and starts on its own products. The comments say what the prepared letters hold,
            // where s27 is x2 ^ x7.
            steps!(
                [fetch then 2] [key j 7] [split a] [fetch then 3] [key k 2]                       // x7
                [add j a]                        [split b] [fetch then 4]             [first 7 j] // x2
                [add k b] [last 7 j]  [key j 3]  [split c] [fetch then 6] [xor b a]   [first 2 k] // x3, s27
                [add j c] [last 2 k]  [key k 4]  [split d] [fetch then 1]             [first 3 j] // x4
                [add k d] [last 3 j]  [key j 6]  [split e] [fetch then 5] [xor a c d] [first 4 k] // x6, s347
                [add j e] [last 4 k]  [key k 1]  [split f] [fetch then 0] [xor c b e] [first 6 j] // x1, x10
                [add k f] [last 6 j]  [key j 10] [xor b f]                            [first 1 k] // s127
                [add j c] [last 1 k]  [key k 5]  [split c] [fetch]                    [first 10 j] // x5
                [add k c] [last 10 j] [key j 9]  [xor f a c]                          [first 5 k] // x9
                [add j f] [last 5 k]  [key k 0]  [split f]                            [first 9 j] // x0
                [add k f] [last 9 j]  [key j 8]  [xor d b f] [xor e c f]              [first 0 k] // x8, s056
                [add j d] [last 0 k]  [key k 12] [xor a e]                            [first 8 j] // x12
                [add k a] [last 8 j]  [key j 11] [xor b e]                            [first 12 k] // x11
                [add j b] [last 12 k]                                                 [first 11 j]
                          [last 11 j]
            ),
            row = inout(reg) address(0) + OFFSET => _,
            to_2 = in(reg) distance(1), to_3 = in(reg) distance(2), to_4 = in(reg) distance(3),
            to_6 = in(reg) distance(4), to_1 = in(reg) distance(5), to_5 = in(reg) distance(6),
            to_0 = in(reg) distance(7),
            key = in(reg) key, offset = const OFFSET,
            s0 = inout(vreg) s[0], s1 = inout(vreg) s[1], s2 = inout(vreg) s[2],
            s3 = inout(vreg) s[3], s4 = inout(vreg) s[4], s5 = inout(vreg) s[5],
            s6 = inout(vreg) s[6], s7 = inout(vreg) s[7], s8 = inout(vreg) s[8],
            s9 = inout(vreg) s[9], s10 = inout(vreg) s[10], s11 = inout(vreg) s[11],
            s12 = inout(vreg) s[12],
            a0 = out(vreg) _, a1 = out(vreg) _, b0 = out(vreg) _, b1 = out(vreg) _,
            c0 = out(vreg) _, c1 = out(vreg) _, d0 = out(vreg) _, d1 = out(vreg) _,
            e0 = out(vreg) _, e1 = out(vreg) _, f0 = out(vreg) _, f1 = out(vreg) _,
            j0 = out(vreg) _, j1 = out(vreg) _, k0 = out(vreg) _, k1 = out(vreg) _,
            out("v30") _, out("v31") _,
            options(readonly, nostack, preserves_flags),
        );
    }
}
