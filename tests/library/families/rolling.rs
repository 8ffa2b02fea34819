//! Sliding always gives what hashing the window afresh gives.

use proptest::collection::vec;
use proptest::prelude::*;
use wegman::families::{
    Buzhash, Mersenne61, Prime, RabinFingerprint, RabinKarp, RollingHash, Window,
};

use super::draw;

fn assert_slides(hash: impl RollingHash, bytes: &[u8]) {
    let len = hash.window_len();
    let afresh: Vec<u64> = bytes.windows(len).map(|w| hash.hash(w).unwrap()).collect();
    assert!(afresh.iter().all(|&value| value <= hash.max_hash()));
    assert_eq!(hash.hashes(bytes).collect::<Vec<_>>(), afresh);

    if let Some((first, rest)) = bytes.split_at_checked(len) {
        let mut window = Window::new(hash, first.to_vec()).unwrap();
        let mut streamed = vec![window.hash()];
        streamed.extend(rest.iter().map(|&byte| window.slide(byte)));
        assert_eq!(streamed, afresh);
    }
}

fn bytes() -> impl Strategy<Value = Vec<u8>> {
    vec(prop_oneof![Just(0), Just(255), any::<u8>()], 0..200)
}

proptest! {
    #![proptest_config(super::seeded_cases())]

    #[test]
    fn rabin_karp(seed: u64, len in 1..100usize, bytes in bytes()) {
        assert_slides(draw::<RabinKarp<_>>((Mersenne61, len), seed), &bytes);
        for p in [257, u64::MAX - 58] {
            assert_slides(draw::<RabinKarp<_>>((Prime::new(p).unwrap(), len), seed), &bytes);
        }
    }

    #[test]
    fn rabin_fingerprint(seed: u64, degree in 8..=64u32, len in 1..100usize, bytes in bytes()) {
        let len = if degree < 11 { len.min(15) } else { len };
        assert_slides(draw::<RabinFingerprint>((degree, len), seed), &bytes);
    }

    #[test]
    fn buzhash(seed: u64, len in 1..=64usize, bytes in bytes()) {
        assert_slides(draw::<Buzhash<u64>>(len, seed), &bytes);
        assert_slides(draw::<Buzhash<u32>>(len.div_ceil(2), seed), &bytes);
        assert_slides(draw::<Buzhash<u8>>(len.div_ceil(8), seed), &bytes);
    }
}

/// Set-up takes time logarithmic in the window, or this would not end.
#[test]
fn a_window_may_be_longer_than_any_input() {
    let len = usize::MAX >> 4;
    assert_slides(draw::<RabinKarp<_>>((Mersenne61, len), 0), b"short");
    assert_slides(draw::<RabinFingerprint>((64, len), 0), b"short");
}
