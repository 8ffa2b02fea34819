//! The command's list parser, and its escaping of names.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    wegman_fuzz::check_list(text);
    // A genuine start gets the fuzzer past the hex digits, to the name.
    wegman_fuzz::check_list(&[format!("{0:032}:{0:032}  ", 0).as_bytes(), text].concat());
    wegman_fuzz::check_name(&text[..text.len().min(4096)]);
});
