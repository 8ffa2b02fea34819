//! Reads the memory of each type that holds a secret, before and after its drop.
//!
//! Each value is made under two keys. What differs between the two comes from the key, and must
//! all be gone afterwards.

use std::mem::MaybeUninit;

use wegman::{Authenticator, Key, Receiver, Sender, Stream, coded, hazmat, nonce_free};

use crate::common::{counting, nonce};

/// The bytes that a value occupies, before and after it is dropped in place.
fn before_and_after<T>(value: T) -> [Vec<u8>; 2] {
    let mut place = Box::new(MaybeUninit::new(value));
    let start = place.as_mut_ptr();
    // SAFETY: the box outlives the reads. They take in padding, which Rust leaves undefined, but a
    // volatile read of each byte gives what the memory holds, and that is the point here.
    let byte = |i| unsafe { start.cast::<u8>().add(i).read_volatile() };
    let read = || (0..size_of::<T>()).map(byte).collect();
    let before = read();
    // SAFETY: the value is there, and `MaybeUninit` will not drop it again.
    unsafe { start.drop_in_place() };
    [before, read()]
}

/// The places of the bytes that come from the key and outlast the drop. At least `secret_len`
/// bytes must come from the key.
#[track_caller]
fn left_over<T>(secret_len: usize, make: impl Fn(u8) -> T) -> Vec<usize> {
    let ([before, after], [other_before, _]) =
        (before_and_after(make(0x5a)), before_and_after(make(0xc3)));
    let from_key: Vec<usize> = (0..before.len())
        .filter(|&i| before[i] != other_before[i])
        .collect();
    // Some bytes are the same under both keys: by chance, by clamping, or in bitsliced AES.
    assert!(
        from_key.len() >= secret_len * 3 / 4,
        "only {} bytes come from the key",
        from_key.len()
    );
    from_key.into_iter().filter(|&i| after[i] != 0).collect()
}

#[track_caller]
fn assert_key_wiped<T>(secret_len: usize, make: impl Fn(u8) -> T) {
    assert_eq!(left_over(secret_len, make), [0; 0]);
}

/// A stream, sender or receiver also holds the address of its key, and may have a little padding.
/// Every secret in those tested here has at least 16 bytes.
#[track_caller]
fn assert_state_wiped<T>(secret_len: usize, make: impl Fn(u8) -> T) {
    let left = left_over(secret_len, make);
    let longest_run = left.chunk_by(|a, b| a + 1 == *b).map(<[_]>::len).max();
    assert!(longest_run < Some(15), "bytes are left at {left:?}");
}

fn authenticator(byte: u8) -> Authenticator {
    Authenticator::new(&Key::from_bytes([byte; 32]))
}

#[test]
fn keys() {
    assert_key_wiped(32, |byte| Key::from_bytes([byte; 32]));
    assert_key_wiped(1072 + 64, authenticator);
    assert_key_wiped(1072, |byte| hazmat::Nh::new(&[byte; 1072]));
}

#[test]
fn streams_senders_and_receivers() {
    let auths = [0x5a, 0xc3].map(authenticator);
    let authenticator = |byte: u8| &auths[usize::from(byte % 2)];
    assert_state_wiped(64, |byte| {
        Sender::starting_at(authenticator(byte), nonce(1))
    });
    assert_state_wiped(64, |byte| {
        Receiver::starting_at(authenticator(byte), nonce(1))
    });
    assert_state_wiped(32 + 16 + 32 + 20, |byte| {
        let mut stream = Stream::new(authenticator(byte), &nonce(1));
        stream.update(&[&counting(1088)[..], &[byte; 20]].concat());
        stream
    });
}

/// The mask key, k, and the 14 powers of r that every target keeps.
const CODED_KEY_LEN: usize = 32 + 1792 + 14 * 16;
/// The closed chunks' value, the open chunk's sums, and the bytes that wait for a whole block.
const CODED_STATE_LEN: usize = 16 + 13 * 8 + 500;

/// Leaves a stream with all of that state.
fn coded_message(byte: u8) -> Vec<u8> {
    vec![byte; 8192 + 512 + 500]
}

#[test]
fn coded_mac() {
    let new = |byte| coded::Authenticator::new(&Key::from_bytes([byte; 32]));
    assert_key_wiped(CODED_KEY_LEN, new);
    let auths = [0x5a, 0xc3].map(new);
    let authenticator = |byte: u8| &auths[usize::from(byte % 2)];
    assert_key_wiped(CODED_KEY_LEN, |byte| authenticator(byte).clone());
    assert_state_wiped(64, |byte| {
        coded::Sender::starting_at(authenticator(byte), nonce(1))
    });
    assert_state_wiped(64, |byte| {
        coded::Receiver::starting_at(authenticator(byte), nonce(1))
    });
    assert_state_wiped(16, |byte| {
        coded::Sender::starting_at(authenticator(byte), nonce(1))
            .start()
            .1
    });
    assert_state_wiped(CODED_STATE_LEN + 16, |byte| {
        let mut stream = authenticator(byte).start(&nonce(1));
        stream.update(&coded_message(byte));
        stream
    });
}

#[test]
fn nonce_free_mac() {
    let new = |byte| nonce_free::Authenticator::new(&Key::from_bytes([byte; 32]));
    assert_key_wiped(CODED_KEY_LEN, new);
    let auths = [0x5a, 0xc3].map(new);
    let stream = |byte: u8| {
        let mut stream = auths[usize::from(byte % 2)].start();
        stream.update(&coded_message(byte));
        stream
    };
    assert_state_wiped(CODED_STATE_LEN, stream);
    assert_state_wiped(CODED_STATE_LEN, |byte| stream(byte).clone());
}

#[cfg(feature = "digest")]
#[test]
fn nonce_free_mac_for_rustcrypto() {
    use wegman::digest::{KeyInit, Mac};
    assert_state_wiped(CODED_KEY_LEN + CODED_STATE_LEN, |byte| {
        nonce_free::NonceFreeMac::new(&[byte; 32].into()).chain_update(coded_message(byte))
    });
    // Before it expands its key. The rest of its room was never written, so it may hold anything.
    let mac = nonce_free::NonceFreeMac::new(&[0x5a; 32].into()).chain_update([0xc3; 300]);
    let [before, after] = before_and_after(mac);
    for secret in [[0x5a; 32], [0xc3; 32]] {
        let places = |memory: &[u8]| memory.windows(32).filter(|bytes| *bytes == secret).count();
        assert!(places(&before) - places(&after) >= if secret[0] == 0x5a { 1 } else { 300 - 31 });
    }
}

/// An issuer's keys are on the heap, so the allocator reads them as they are freed.
#[cfg(feature = "token")]
mod issuer {
    use std::{
        alloc::{GlobalAlloc, Layout, System},
        cell::Cell,
    };

    use wegman::{Key, token::Issuer};

    thread_local! {
        /// The blocks that this thread has freed and that could hold an expanded key: those that
        /// were all zeros, and the others. It is `None` in the threads of other tests.
        static FREED: Cell<Option<[usize; 2]>> = const { Cell::new(None) };
    }

    struct Inspector;

    #[global_allocator]
    static ALLOCATOR: Inspector = Inspector;

    // SAFETY: the system's allocator does all the work.
    unsafe impl GlobalAlloc for Inspector {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            // SAFETY: the caller's promises are passed on.
            unsafe { System.alloc(layout) }
        }

        unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
            // SAFETY: the caller's promises are passed on.
            unsafe { System.alloc_zeroed(layout) }
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            if layout.size() >= super::CODED_KEY_LEN
                && let Some(mut freed) = FREED.get()
            {
                // SAFETY: the block is still allocated; otherwise as in `before_and_after`.
                let is_set = |i| unsafe { block.add(i).read_volatile() } != 0;
                freed[usize::from((0..layout.size()).any(is_set))] += 1;
                FREED.set(Some(freed));
            }
            // SAFETY: the caller's promises are passed on.
            unsafe { System.dealloc(block, layout) }
        }
    }

    #[test]
    fn no_copy_of_a_key_is_freed_unwiped() {
        let key = |byte| Key::from_bytes([byte; 32]);
        FREED.set(Some([0; 2]));
        // Enough keys to make a vector of them grow.
        let issuer = (1..9).fold(Issuer::new(&key(0), "session"), |issuer, byte| {
            issuer.also_accepting(&key(byte))
        });
        drop(std::hint::black_box([issuer.clone(), issuer]));
        assert_eq!(FREED.get(), Some([2 * 9, 0]));
    }
}

#[cfg(feature = "umac")]
#[test]
fn umac() {
    use wegman::umac::{Umac32, Umac128};
    assert_key_wiped(1072 + 176, |byte| Umac32::new(&[byte; 16]));
    assert_key_wiped(1072 + 176 + 4 * 64, |byte| Umac128::new(&[byte; 16]));
    let umacs = [0x5a, 0xc3].map(|byte| Umac128::new(&[byte; 16]));
    assert_state_wiped(16 + 32 + 4 * (8 + 16 + 8) + 56, |byte| {
        let mut stream = umacs[usize::from(byte % 2)].start(b"nonce").unwrap();
        stream.update(&vec![byte; (1 << 24) + 3000]);
        stream
    });
}

#[cfg(feature = "poly1305-aes")]
#[test]
fn poly1305_aes() {
    use wegman::poly1305_aes::Poly1305Aes;
    assert_key_wiped(176 + 16, |byte| Poly1305Aes::new(&[byte; 32]));
    assert_state_wiped(32 + 16 + 16, |byte| {
        let mut stream = Poly1305Aes::new(&[byte; 32]).start(&[1; 16]);
        stream.update(&[byte; 47]);
        stream
    });
}
