//! The classic MAC's NH, and UMAC's. It reads the key in its plain order.

use super::{Pairs, VECTOR_LEN};
use crate::arch::{BLOCK_LEN, Kernel, NhKey, ReadAhead, Sums, Vectors};

impl<P: Pairs> Kernel for P {
    #[inline(always)]
    fn nh_in_line<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        _read_ahead: ReadAhead,
    ) -> impl Sums<PASSES> {
        let mut sums = [self.zero(); PASSES];
        let rows = self.ready_key(&*key.words).as_chunks().0;
        let rows = rows
            .get(first_block * (BLOCK_LEN / VECTOR_LEN)..)
            .unwrap_or_default();
        let pairs = bytes.as_chunks().0.as_chunks().0;
        let window = |pair: usize| rows.get(2 * pair..2 * pair + PASSES + 1);
        for (index, pair) in pairs.iter().enumerate() {
            let Some(window) = window(index) else {
                break;
            };
            add_pair::<P, STRIDE>(self, &mut sums, window, self.load_pair(pair), true);
        }
        if let left @ 1.. = bytes.len() - size_of_val(pairs)
            && let Some(window) = window(pairs.len())
        {
            // With a stride of 2, each vector is a unit of its own.
            let has_second = STRIDE == 4 || left > VECTOR_LEN;
            add_pair::<P, STRIDE>(
                self,
                &mut sums,
                window,
                self.load_last(bytes, left),
                has_second,
            );
        }
        self.totals(sums)
    }
}

/// Adds the products of two vectors to each pass's sum, or those of the first alone.
#[inline(always)]
fn add_pair<P: Pairs, const STRIDE: usize>(
    cpu: P,
    sums: &mut [P::Sum],
    key: &[[u32; 4]],
    [first, second]: [P::Words; 2],
    has_second: bool,
) {
    // Spelled out, since a loop would keep the sums in memory when optimising for size.
    macro_rules! add {
        ($($pass:literal)*) => { $(
            if let Some(sum) = sums.get_mut($pass) {
                let a = cpu.add_key(first, &key[$pass]);
                let b = if has_second { cpu.add_key(second, &key[$pass + 1]) } else { cpu.zeros() };
                let [a, b] = if STRIDE == 2 { cpu.swap_halves(a, b) } else { [a, b] };
                *sum = cpu.add_products(*sum, a, b);
            }
        )* };
    }
    add!(0 1 2 3);
}
