//! One streaming harness for every MAC.

use std::fmt::Debug;

use super::counting;

/// Asserts that `streamed` gives `whole`'s tag however a message is cut.
pub fn assert_cuts_do_not_matter<T: PartialEq + Debug>(
    whole: impl Fn(&[u8]) -> T,
    streamed: impl Fn(&[&[u8]]) -> T,
) {
    let assert_steps = |message: &[u8], expected: &T| {
        let len = message.len();
        for step in [
            1, 2, 3, 15, 16, 17, 63, 64, 65, 128, 511, 512, 513, 1000, 1024, 4096, 8193,
        ] {
            let pieces: Vec<&[u8]> = message
                .chunks(step)
                .flat_map(|piece| [&[], piece, &[]])
                .collect();
            assert_eq!(
                &streamed(&pieces),
                expected,
                "{len} bytes in steps of {step}"
            );
        }
    };

    for len in [
        0, 1, 16, 31, 32, 33, 64, 65, 511, 512, 513, 1023, 1024, 1025, 2048, 2200,
    ] {
        let message = counting(len);
        let expected = whole(&message);
        for cut in 0..=len {
            let (head, tail) = message.split_at(cut);
            assert_eq!(
                streamed(&[head, tail]),
                expected,
                "{len} bytes cut at {cut}"
            );
        }
        assert_steps(&message, &expected);
    }

    // Around blocks of 64 and 512 bytes, and chunks of 1024 and 8192.
    let edges = [
        0, 1, 32, 63, 64, 65, 511, 512, 513, 960, 1023, 1024, 1025, 1088, 2047, 2048, 3072, 4097,
        7680, 7681, 8191, 8192, 8193, 8704, 16_383, 16_384, 16_385, 24_576,
    ];
    for len in [5000, 8192, 8193, 16_384, 25_100] {
        let message = counting(len);
        let expected = whole(&message);
        let cuts = [&edges[..edges.partition_point(|&edge| edge < len)], &[len]].concat();
        for (i, &first) in cuts.iter().enumerate() {
            for &second in &cuts[i..] {
                let pieces = [
                    &message[..first],
                    &message[first..second],
                    &message[second..],
                ];
                assert_eq!(
                    streamed(&pieces),
                    expected,
                    "{len} bytes cut at {first} and {second}"
                );
            }
        }
        assert_steps(&message, &expected);
    }
}
