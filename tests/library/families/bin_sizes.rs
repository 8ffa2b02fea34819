//! What universality promises about the bins of n keys, by seeded simulation.

use wegman::families::*;

use super::draw;

const TRIALS: u64 = 2000;
const N: u64 = 64;

/// Sets that a fixed function might well send to one bin, and one with no pattern.
fn key_sets() -> [Vec<u64>; 3] {
    let scattered: Tabulation<u8> = draw(64, 0);
    [
        (0..N).collect(),
        (0..N).map(|i| i << 40).collect(),
        (0..N as u8).map(|i| scattered.hash(&i)).collect(),
    ]
}

/// One draw's bins, in the order of the keys.
fn bins_of(hash: &impl UniversalHash<Input = u64, Output = u64>, keys: &[u64]) -> Vec<u64> {
    keys.iter().map(|key| hash.hash(key)).collect()
}

/// For each key, the size of its bin.
fn sizes(bins: &[u64]) -> Vec<f64> {
    let size = |bin| bins.iter().filter(|&other| other == bin).count() as f64;
    bins.iter().map(size).collect()
}

fn colliding_pairs(sizes: &[f64]) -> f64 {
    sizes.iter().map(|size| size - 1.0).sum::<f64>() / 2.0
}

/// Allows four standard errors.
#[track_caller]
fn assert_mean_at_most(limit: f64, samples: impl Iterator<Item = f64>) {
    let samples: Vec<f64> = samples.collect();
    let count = samples.len() as f64;
    let mean = samples.iter().sum::<f64>() / count;
    let variance = samples.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (count - 1.0);
    let margin = 4.0 * (variance / count).sqrt();
    assert!(mean <= limit + margin, "{mean} ± {margin} exceeds {limit}");
    assert!(margin < limit / 2.0, "too few trials to tell");
}

/// `shape` gives the shape for 2^bits bins.
fn assert_promises<H>(shape: impl Fn(u32) -> H::Shape)
where
    H: Family + UniversalHash<Input = u64, Output = u64>,
{
    let functions = |bits| -> Vec<H> { (0..TRIALS).map(|seed| draw(shape(bits), seed)).collect() };
    let (n, m) = (N as f64, 32.0);
    let (crowded, roomy) = (functions(5), functions((N * N).ilog2()));
    for keys in key_sets() {
        let trials: Vec<_> = crowded.iter().map(|h| sizes(&bins_of(h, &keys))).collect();

        let others_beside_the_first = trials.iter().map(|sizes| sizes[0] - 1.0);
        assert_mean_at_most((n - 1.0) / m, others_beside_the_first);

        let pairs = trials.iter().map(|sizes| colliding_pairs(sizes));
        assert_mean_at_most(n * (n - 1.0) / (2.0 * m), pairs);

        for t in [6.0, 8.0, 16.0] {
            let in_full_bins = |sizes: &Vec<f64>| sizes.iter().filter(|&&size| size >= t).count();
            let keys_in_full_bins = trials.iter().map(|sizes| in_full_bins(sizes) as f64);
            assert_mean_at_most(2.0 * n / (t - 2.0 * n / m + 1.0), keys_in_full_bins);
        }

        let is_perfect = |h: &&H| colliding_pairs(&sizes(&bins_of(*h, &keys))) == 0.0;
        assert!(roomy.iter().filter(is_perfect).count() >= roomy.len() / 2);
    }
}

#[test]
fn carter_wegman_keeps_the_promises() {
    assert_promises::<CarterWegman<u64, _>>(|bits| (Mersenne89, 1 << bits));
}

#[test]
fn multiply_add_shift_keeps_the_promises() {
    assert_promises::<MultiplyAddShift<u64>>(|bits| bits);
}

#[test]
fn wide_multiply_add_shift_keeps_the_promises() {
    assert_promises::<WideMultiplyAddShift<u64>>(|bits| bits);
}

/// Whether the first four moments of one bin's size are within a tenth of the binomial's.
fn binomial_moments<const K: usize>() -> [bool; 4] {
    const BINS: u64 = 16;
    let size_of_bin_zero = |seed| {
        let hash: KIndependent<u32, _, K> = draw(Mersenne61, seed);
        let in_bin = |key: &u32| hash.hash(key).is_multiple_of(BINS);
        (0..N as u32).filter(in_bin).count() as f64
    };
    let sizes: Vec<f64> = (0..10 * TRIALS).map(size_of_bin_zero).collect();

    // Factorial moments, since the binomial's are simple: n·(n − 1)·…·(n − k + 1) / m^k.
    let falling = |x: f64, k: i32| (0..k).map(|i| x - f64::from(i)).product::<f64>();
    [1, 2, 3, 4].map(|k| {
        let moment = sizes.iter().map(|&size| falling(size, k)).sum::<f64>() / sizes.len() as f64;
        let binomial = falling(N as f64, k) / (BINS as f64).powi(k);
        (moment / binomial - 1.0).abs() < 0.1
    })
}

#[test]
fn k_independence_gives_the_first_k_moments_of_the_binomial() {
    assert_eq!(binomial_moments::<4>(), [true; 4]);
    assert_eq!(binomial_moments::<2>(), [true, true, false, false]);
}
