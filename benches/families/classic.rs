//! The families, on inputs that stay in the first-level cache. Keys and shapes pass through
//! `black_box`, so none is folded into the code.

use std::array;
use std::hint::black_box;

use criterion::{Criterion, Throughput};
use wegman::families::{
    BinaryMatrix, Blocked, Buzhash, CarterWegman, DotProduct, Family, KIndependent, Mersenne61,
    Mersenne89, Multilinear, MultiplyAddShift, MultiplyModPrime, MultiplyShift, Nh,
    PairMultiplyShift, Polynomial, RabinFingerprint, RabinKarp, RollingHash, StringHash,
    SumOfHashes, Tabulation, UniversalHash, VectorMultiplyShift, WideMultiplyAddShift, XorOfHashes,
};

use crate::{Group, random_bytes, random_words, rng};

fn draw<H: Family>(shape: H::Shape) -> H {
    black_box(H::random(shape, &mut rng()).expect("the shape is valid"))
}

/// Gives the clock rate, to turn times into cycles: on recent x86 cores, each of these dependent
/// multiplications takes three.
pub(crate) fn clock(c: &mut Criterion) {
    const MULTIPLICATIONS: u64 = 1000;
    let mut group = c.benchmark_group("clock");
    group.throughput(Throughput::Elements(3 * MULTIPLICATIONS));
    let mut x = black_box(3u64);
    group.bench_function("cycles", |b| {
        b.iter(|| {
            x = (0..MULTIPLICATIONS).fold(x, |x, _| x.wrapping_mul(x));
            x
        });
    });
}

/// Hashes inputs one at a time, as a table would: `black_box` stops vectorising across them.
fn fixed<H: Family + UniversalHash>(
    group: &mut Group,
    name: &str,
    shape: H::Shape,
    inputs: &[H::Input],
) {
    let hash: H = draw(shape);
    group.bench_function(name, |b| {
        b.iter(|| {
            for input in inputs {
                black_box(hash.hash(input));
            }
        });
    });
}

pub(crate) fn integers(c: &mut Criterion) {
    let long: Vec<u64> = random_words(1000).collect();
    let short: Vec<u32> = long.iter().map(|&x| x as u32).collect();
    let (p61, p89) = ((Mersenne61, 1_000_003), (Mersenne89, 1_000_003));
    let g = &mut c.benchmark_group("integer");
    g.throughput(Throughput::Elements(long.len() as u64));
    fixed::<CarterWegman<u32, _>>(g, "CarterWegman/u32", p61, &short);
    fixed::<CarterWegman<u64, _>>(g, "CarterWegman/u64", p89, &long);
    fixed::<MultiplyModPrime<u64, _>>(g, "MultiplyModPrime/u64", p89, &long);
    fixed::<MultiplyShift<u32>>(g, "MultiplyShift/u32", 20, &short);
    fixed::<MultiplyShift<u64>>(g, "MultiplyShift/u64", 20, &long);
    fixed::<MultiplyAddShift<u64>>(g, "MultiplyAddShift/u64", 20, &long);
    fixed::<WideMultiplyAddShift<u64>>(g, "WideMultiplyAddShift/u64", 20, &long);
    fixed::<KIndependent<u64, _, 5>>(g, "KIndependent/u64/5", Mersenne89, &long);
    fixed::<BinaryMatrix<u64, 20>>(g, "BinaryMatrix/u64/20", (), &long);
    fixed::<Tabulation<u64>>(g, "Tabulation/u64", 20, &long);
}

pub(crate) fn vectors(c: &mut Criterion) {
    const N: usize = 256;
    let mut words = random_words(usize::MAX).map(|x| x as u32);
    let inputs: [[u32; N]; 8] = array::from_fn(|_| array::from_fn(|_| words.next().unwrap()));
    type Part = WideMultiplyAddShift<u32>;
    let g = &mut c.benchmark_group("vector");
    g.throughput(Throughput::BytesDecimal(size_of_val(&inputs) as u64));
    fixed::<SumOfHashes<Part, N>>(g, "SumOfHashes", 32, &inputs);
    fixed::<XorOfHashes<Part, N>>(g, "XorOfHashes", 32, &inputs);
    fixed::<VectorMultiplyShift<u32, N>>(g, "VectorMultiplyShift", 32, &inputs);
    fixed::<Multilinear<u32, N>>(g, "Multilinear", 32, &inputs);
    fixed::<PairMultiplyShift<u32, N>>(g, "PairMultiplyShift", 32, &inputs);
    fixed::<DotProduct<u32, _, N>>(g, "DotProduct", (Mersenne61, None), &inputs);
    fixed::<Nh<u32, N>>(g, "Nh", (), &inputs);
}

const STRING_LEN: usize = 16 << 10;

fn string<H: Family + StringHash>(group: &mut Group, name: &str, shape: H::Shape) {
    let (hash, bytes) = (draw::<H>(shape), random_bytes(STRING_LEN));
    group.bench_function(name, |b| b.iter(|| hash.hash(black_box(&bytes))));
}

pub(crate) fn strings(c: &mut Criterion) {
    type Last = MultiplyAddShift<u64>;
    let g = &mut c.benchmark_group("string");
    g.throughput(Throughput::BytesDecimal(STRING_LEN as u64));
    string::<Polynomial<Last>>(g, "Polynomial", 20);
    string::<Blocked<PairMultiplyShift<u32, 16>, Last>>(g, "Blocked/pair/u32/16", (32, 20));
    string::<Blocked<Nh<u64, 32>, Last>>(g, "Blocked/nh/u64/32", ((), 20));
}

fn slide<H: Family + RollingHash>(group: &mut Group, name: &str, shape: H::Shape) {
    let (hash, bytes) = (draw::<H>(shape), random_bytes(STRING_LEN));
    group.bench_function(name, |b| {
        b.iter(|| hash.hashes(black_box(&bytes)).fold(0, u64::wrapping_add));
    });
}

/// Two window lengths each, since the cost of a step must not depend on it.
pub(crate) fn rolling(c: &mut Criterion) {
    let g = &mut c.benchmark_group("rolling");
    g.throughput(Throughput::BytesDecimal(STRING_LEN as u64));
    for len in [4, 48] {
        slide::<RabinKarp<_>>(g, &format!("RabinKarp/{len}"), (Mersenne61, len));
        slide::<RabinFingerprint>(g, &format!("RabinFingerprint/{len}"), (64, len));
        slide::<Buzhash<u64>>(g, &format!("Buzhash/{len}"), len);
    }
}
