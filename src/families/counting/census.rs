//! Exact probabilities over a whole family.

use std::vec;
use std::vec::Vec;

use crate::families::UniversalHash;

/// The largest share of `functions` under which any two of `inputs` collide.
pub(super) fn worst_collision_rate<H, X, Y: Ord>(
    functions: &[H],
    inputs: &[X],
    hash: impl Fn(&H, &X) -> Y,
) -> f64 {
    assert!(!functions.is_empty() && inputs.len() > 1);
    let mut collisions = vec![vec![0u32; inputs.len()]; inputs.len()];
    let mut hashed = Vec::new();
    for function in functions {
        hashed.clear();
        hashed.extend(inputs.iter().map(|x| hash(function, x)).zip(0usize..));
        hashed.sort_unstable();
        for bin in hashed.chunk_by(|a, b| a.0 == b.0) {
            for (position, &(_, x)) in bin.iter().enumerate() {
                let with_x = &mut collisions[x][..];
                for &(_, y) in &bin[..position] {
                    with_x[y] += 1;
                }
            }
        }
    }
    f64::from(*collisions.iter().flatten().max().unwrap()) / functions.len() as f64
}

/// Asserts that a counted rate keeps a bound, give or take the rounding of the two floats.
#[track_caller]
pub(super) fn assert_within(rate: f64, bound: f64) {
    assert!(bound < 1.0, "a bound of 1 would check nothing");
    assert!(rate <= bound + 1e-12, "counted {rate}, promised {bound}");
}

/// Asserts the family's own bound. Returns the worst rate and the bound, in hundredths of 1/m.
#[track_caller]
pub(super) fn counted_and_bound<H: UniversalHash>(
    functions: &[H],
    inputs: &[H::Input],
) -> [u32; 2] {
    let rate = worst_collision_rate(functions, inputs, H::hash);
    let bound = functions[0].collision_bound();
    assert_within(rate, bound);
    let bins = functions[0].max_hash().into() as f64 + 1.0;
    [rate, bound].map(|chance| (100.0 * chance * bins).round() as u32)
}

/// The hash of every input under every function.
pub(super) struct Census {
    by_input: Vec<Vec<usize>>,
    bins: usize,
}

impl Census {
    pub(super) fn of<H: UniversalHash>(functions: &[H], inputs: &[H::Input]) -> Self {
        let max_hash = functions[0].max_hash().into() as u64;
        Self::new(functions, inputs, max_hash, |h, x| h.hash(x).into() as u64)
    }

    pub(super) fn new<H, X>(
        functions: &[H],
        inputs: &[X],
        max_hash: u64,
        hash: impl Fn(&H, &X) -> u64,
    ) -> Self {
        let hashes_of = |x| functions.iter().map(|h| hash(h, x) as usize).collect();
        let by_input: Vec<Vec<usize>> = inputs.iter().map(hashes_of).collect();
        let bins = max_hash as usize + 1;
        assert!(by_input.iter().flatten().all(|&hash| hash < bins));
        Self { by_input, bins }
    }

    /// Whether the hashes of any `k` different inputs are uniform and independent.
    pub(super) fn is_independent(&self, k: usize) -> bool {
        assert!(k <= self.by_input.len());
        self.extends_uniformly(&vec![0; self.by_input[0].len()], 1, 0, k)
    }

    pub(super) fn is_strongly_universal(&self) -> bool {
        self.is_independent(2)
    }

    pub(super) fn has_uniform_differences(&self) -> bool {
        self.pairs_join_uniformly(|a, b| (self.bins + a - b) % self.bins)
    }

    pub(super) fn is_xor_universal(&self) -> bool {
        self.bins.is_power_of_two() && self.pairs_join_uniformly(|a, b| a ^ b)
    }

    /// `joint` holds, for each function, the hashes of the inputs chosen so far as one of `cells`
    /// numbers. Tries every way to choose `more` inputs from index `first` on.
    fn extends_uniformly(&self, joint: &[usize], cells: usize, first: usize, more: usize) -> bool {
        (first..self.by_input.len()).all(|x| {
            let extended = joint.iter().zip(&self.by_input[x]);
            let extended = extended.map(|(joint, hash)| joint * self.bins + hash);
            let cells = cells * self.bins;
            if more == 1 {
                return is_uniform(extended, cells);
            }
            self.extends_uniformly(&extended.collect::<Vec<_>>(), cells, x + 1, more - 1)
        })
    }

    fn pairs_join_uniformly(&self, join: impl Fn(usize, usize) -> usize) -> bool {
        self.by_input.iter().enumerate().all(|(x, left)| {
            self.by_input[..x].iter().all(|right| {
                is_uniform(left.iter().zip(right).map(|(&a, &b)| join(a, b)), self.bins)
            })
        })
    }
}

fn is_uniform(values: impl Iterator<Item = usize>, cells: usize) -> bool {
    let mut counts = vec![0u32; cells];
    values.for_each(|value| counts[value] += 1);
    counts.iter().all(|&count| count == counts[0])
}
