//! The command's key-file parser.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    wegman_fuzz::check_key_file(text);
    // Genuine digits in the middle get the fuzzer to what surrounds a key.
    let (before, after) = text.split_at(text.len() / 2);
    for digits in [32, 64] {
        wegman_fuzz::check_key_file(&[before, &b"aB".repeat(digits / 2), after].concat());
    }
});
