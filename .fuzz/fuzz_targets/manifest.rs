//! The command's manifest parser, with its rules of order and its patterns.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    wegman_fuzz::check_manifest(text);
    wegman_fuzz::check_sealed_items(&text[..text.len().min(256)]);
});
