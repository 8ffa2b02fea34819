//! One streaming harness for every MAC.

use std::fmt::Debug;

use super::counting;

/// Asserts that `streamed` gives `whole`'s tag however a message is cut.
pub fn assert_cuts_do_not_matter<T: PartialEq + Debug>(
    whole: impl Fn(&[u8]) -> T,
    streamed: impl Fn(&[&[u8]]) -> T,
) {
    for len in [0, 1, 16, 31, 32, 33, 64, 65, 1023, 1024, 1025, 2048, 2200] {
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
        for step in [1, 2, 3, 15, 16, 17, 63, 64, 65, 128, 1000, 1024] {
            let pieces: Vec<&[u8]> = message
                .chunks(step)
                .flat_map(|piece| [&[], piece, &[]])
                .collect();
            assert_eq!(
                streamed(&pieces),
                expected,
                "{len} bytes in steps of {step}"
            );
        }
    }

    let message = counting(5000);
    let expected = whole(&message);
    let cuts = [
        0, 1, 32, 63, 64, 65, 960, 1023, 1024, 1025, 1088, 2047, 2048, 3072, 4097, 5000,
    ];
    for (i, &first) in cuts.iter().enumerate() {
        for &second in &cuts[i..] {
            let pieces = [
                &message[..first],
                &message[first..second],
                &message[second..],
            ];
            assert_eq!(streamed(&pieces), expected, "cut at {first} and {second}");
        }
    }
}
