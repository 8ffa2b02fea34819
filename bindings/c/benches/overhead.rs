//! What a call through the shared library costs, beside the same call in Rust. Run `make bench`.

use std::{ffi::c_int, hint::black_box, time::Instant};

use wegman::{Key, Nonce, Tag, coded, nonce_free};

/// Room for any context.
type Context = [usize; 10240 / size_of::<usize>()];
type Bytes<const N: usize> = [u8; N];

#[link(name = "wegman")]
unsafe extern "C" {
    fn wegman_nonce_free_init(auth: *mut Context, key: &Bytes<32>) -> c_int;
    fn wegman_nonce_free_tag(
        auth: *const Context,
        message: *const u8,
        length: usize,
        tag: &mut Bytes<16>,
    ) -> c_int;
    fn wegman_nonce_free_verify(
        auth: *const Context,
        message: *const u8,
        length: usize,
        tag: &Bytes<16>,
    ) -> c_int;
    fn wegman_nonce_free_stream_start(stream: *mut Context, auth: *const Context) -> c_int;
    fn wegman_nonce_free_stream_update(stream: *mut Context, piece: *const u8, n: usize) -> c_int;
    fn wegman_nonce_free_stream_finish(stream: *mut Context, tag: &mut Bytes<16>) -> c_int;
    fn wegman_coded_sender_init(sender: *mut Context, key: &Bytes<32>, first: &Bytes<16>) -> c_int;
    fn wegman_coded_sender_sign(
        sender: *mut Context,
        buffer: *mut u8,
        capacity: usize,
        length: usize,
    ) -> c_int;
    fn wegman_coded_receiver_init(end: *mut Context, key: &Bytes<32>, first: &Bytes<16>) -> c_int;
    fn wegman_coded_receiver_open(
        receiver: *mut Context,
        packet: *const u8,
        length: usize,
        message_length: &mut usize,
    ) -> c_int;
}

const KEY: Bytes<32> = [7; 32];
const FIRST: Bytes<16> = [0; 16];
const CALLS: u32 = 2000;
const TURNS: usize = 500;

#[inline(never)]
fn nanoseconds(succeeds: &mut impl FnMut() -> bool) -> f64 {
    let start = Instant::now();
    for _ in 0..CALLS {
        assert!(succeeds());
    }
    start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS)
}

/// The two take turns, and each keeps its best.
fn row(name: &str, length: usize, mut rust: impl FnMut() -> bool, mut c: impl FnMut() -> bool) {
    let (mut in_rust, mut in_c) = (f64::MAX, f64::MAX);
    for _ in 0..TURNS {
        in_rust = in_rust.min(nanoseconds(&mut rust));
        in_c = in_c.min(nanoseconds(&mut c));
    }
    let more = in_c - in_rust;
    println!("| {name} | {length} | {in_rust:.1} | {in_c:.1} | {more:+.1} |");
}

fn new_context() -> *mut Context {
    Box::into_raw(Box::new([0; _]))
}

fn nonce_free_rows(message: &[u8]) {
    let (start, length) = (message.as_ptr(), message.len());
    let auth = nonce_free::Authenticator::new(&Key::from_bytes(KEY));
    let right = auth.tag(message).to_bytes();
    let (c_auth, stream, mut tag) = (new_context(), new_context(), [0; 16]);
    // SAFETY: both contexts have room, and `start` and `length` are a slice's.
    unsafe {
        assert_eq!(wegman_nonce_free_init(c_auth, &KEY), 0);
        row(
            "`nonce_free_tag`",
            length,
            || (black_box(auth.tag(black_box(message))), true).1,
            || wegman_nonce_free_tag(c_auth, start, length, &mut tag) == 0,
        );
        row(
            "`nonce_free_verify`",
            length,
            || (auth.verify(black_box(message), &Tag::from_bytes(right))).is_ok(),
            || wegman_nonce_free_verify(c_auth, start, length, &right) == 0,
        );
        row(
            "`nonce_free_stream_start`, `update` and `finish`",
            length,
            || {
                let mut stream = auth.start();
                stream.update(black_box(message));
                (black_box(stream.finalize()), true).1
            },
            || {
                wegman_nonce_free_stream_start(stream, c_auth) == 0
                    && wegman_nonce_free_stream_update(stream, start, length) == 0
                    && wegman_nonce_free_stream_finish(stream, &mut tag) == 0
            },
        );
    }
    assert_eq!(tag, right);
}

fn packet_rows(length: usize) {
    let auth = coded::Authenticator::new(&Key::from_bytes(KEY));
    let mut sender = coded::Sender::starting_at(&auth, Nonce::from_bytes(FIRST));
    let mut receiver = coded::Receiver::starting_at(&auth, Nonce::from_bytes(FIRST));
    let (c_sender, c_receiver) = (new_context(), new_context());
    let size = length + 32;
    // Both work on one buffer, since its alignment matters more than the call does.
    let (mut buffer, mut opened) = (vec![1; size], 0);
    let start = buffer.as_mut_ptr();
    // SAFETY: both contexts have room. `start` and `size` are a vector's, and one call at a time
    // has its bytes.
    unsafe {
        let packet = || black_box(std::slice::from_raw_parts_mut(start, size));
        assert_eq!(wegman_coded_sender_init(c_sender, &KEY, &FIRST), 0);
        assert_eq!(wegman_coded_receiver_init(c_receiver, &KEY, &FIRST), 0);
        row(
            "`coded_sender_sign`",
            length,
            || (sender.sign_in_place(packet(), black_box(length))).is_ok(),
            || wegman_coded_sender_sign(c_sender, start, size, length) == 0,
        );
        row(
            "The same and `coded_receiver_open`",
            length,
            || {
                let signed = sender.sign_in_place(packet(), black_box(length));
                signed.and_then(|p| receiver.open(black_box(p))).is_ok()
            },
            || {
                wegman_coded_sender_sign(c_sender, start, size, length) == 0
                    && wegman_coded_receiver_open(c_receiver, start, size, &mut opened) == 0
            },
        );
    }
    assert_eq!(opened, length);
}

fn main() {
    println!("Nanoseconds, on {}\n", wegman::backend());
    println!("| Call | Bytes | Rust | C | C − Rust |\n|---|--:|--:|--:|--:|");
    for length in [64, 1500] {
        nonce_free_rows(&vec![1; length]);
        packet_rows(length);
    }
}
