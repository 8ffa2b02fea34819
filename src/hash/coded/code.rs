//! The shortened extended Hamming code, which turns 8 words into 13 at distance 4.

use crate::arch::{DATA_WORDS, Vectors};

/// The words of a codeword.
pub(super) const WORDS: usize = 13;

/// Gives `emit` each word of the codeword with its position, in an order that keeps few alive.
///
/// The parities are the specification's, with other terms in common: each gate takes the result
/// of one just before it. Zen 4 has too few register ports to read three older values at speed.
#[inline(always)]
pub(super) fn encode<V: Vectors>(
    cpu: V,
    data: impl Fn(usize) -> V::Vector,
    mut emit: impl FnMut(usize, V::Vector),
) {
    macro_rules! word {
        ($i:literal) => {
            word!($i, data($i))
        };
        ($i:literal, $word:expr) => {{
            let word = $word;
            emit($i, word);
            word
        }};
    }
    // The comments name the data words that each value is the sum of.
    let (x0, x1) = (word!(0), word!(1));
    let u = cpu.xor(x0, x1); // 0 1
    let (x2, x7) = (word!(2), word!(7));
    let v = cpu.xor(x2, x7); // 2 7
    let (x3, x6) = (word!(3), word!(6));
    let x10 = word!(10, cpu.xor3(v, x3, x6)); // 2 3 6 7
    let x5 = word!(5);
    let w = cpu.xor3(x10, x0, x5); // 0 2 3 5 6 7
    let x4 = word!(4);
    let x12 = word!(12, cpu.xor3(w, x2, x4)); // 0 3 4 5 6 7
    word!(9, cpu.xor3(x12, u, x6)); // 1 3 4 5 7
    word!(11, cpu.xor3(w, x1, x3)); // 0 1 2 5 6 7
    word!(8, cpu.xor3(v, u, x4)); // 0 1 2 4 7
}

/// [`encode`], for a kernel with registers for all of it.
#[inline(always)]
pub(super) fn codeword<V: Vectors>(cpu: V, data: [V::Vector; DATA_WORDS]) -> [V::Vector; WORDS] {
    let mut words = [data[0]; WORDS];
    encode(
        cpu,
        #[inline(always)]
        |i| data[i],
        #[inline(always)]
        |i, word| words[i] = word,
    );
    words
}
