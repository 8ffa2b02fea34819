//! Tokens, under an issuer of one key. JavaScript tries its old keys in turn.
//!
//! Times are whole Unix seconds as JavaScript's numbers, in which infinity stands for 2^64 − 1.

use alloc::{string::String, vec::Vec};

use wegman::{
    Error, Key,
    token::{Issuer, Token},
};

use crate::{
    arena::ARENA,
    input::{self, Field},
    key::KeyBytes,
    status::Status,
};

/// What starts the arena.
struct Kept {
    issuer: Issuer,
    /// How much of the arena is this and what it owns.
    len: usize,
}

/// A call's result. Its bytes are in the arena, and last until the next call.
#[repr(C)]
struct Output {
    start: *const u8,
    len: usize,
    expiry: f64,
}

impl Output {
    fn set_bytes(&mut self, bytes: Vec<u8>) {
        let bytes = bytes.leak();
        (self.start, self.len) = (bytes.as_ptr(), bytes.len());
    }

    fn set_text(&mut self, issued: Result<String, Error>) -> Status {
        issued.map(|text| self.set_bytes(text.into_bytes())).into()
    }

    fn set_token(&mut self, opened: Result<Token, Error>) -> Status {
        let set = |token: Token| {
            self.expiry = match token.expiry() {
                u64::MAX => f64::INFINITY,
                expiry => expiry as f64,
            };
            self.set_bytes(token.into_payload());
        };
        opened.map(set).into()
    }
}

/// The issuer in the slot, with the rest of the arena free.
///
/// # Safety
///
/// The slot must hold what [`issuer_new`] left there. Call this once in an export.
unsafe fn issuer() -> &'static Issuer {
    // SAFETY: the caller's promise, and no export keeps what it allocates beyond the issuer.
    unsafe {
        let kept = &*ARENA.start().cast::<Kept>();
        ARENA.keep_only(kept.len);
        &kept.issuer
    }
}

#[unsafe(no_mangle)]
extern "C" fn issuer_address() -> *mut u8 {
    ARENA.start()
}

/// Returns how many bytes of the slot the issuer takes. `purpose` has at most 64 KiB.
#[unsafe(no_mangle)]
unsafe extern "C" fn issuer_new(key: &KeyBytes, purpose: *const u8, len: usize) -> usize {
    // SAFETY: the module's contract. JavaScript has its own copy of any earlier issuer, and the
    // arena's start is aligned for this one, and kept for it.
    unsafe {
        ARENA.keep_only(size_of::<Kept>());
        let issuer = Issuer::new(&Key::from_bytes(*key), input::text(purpose, len));
        let len = ARENA.used();
        ARENA.start().cast::<Kept>().write(Kept { issuer, len });
        len
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn token_issue(
    payload: *const u8,
    len: usize,
    expiry: f64,
    output: &mut Output,
) -> Status {
    // SAFETY: the module's contract.
    let (issuer, payload) = unsafe { (issuer(), input::bytes(payload, len)) };
    output.set_text(issuer.try_issue_until(payload, expiry as u64))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn token_read(
    token: *const u8,
    len: usize,
    now: f64,
    output: &mut Output,
) -> Status {
    // SAFETY: the module's contract.
    let (issuer, token) = unsafe { (issuer(), input::text(token, len)) };
    output.set_token(issuer.read_at(token, now as u64))
}

/// The table has the payload, and then the fields.
#[unsafe(no_mangle)]
unsafe extern "C" fn token_issue_bound(
    table: *mut Field,
    count: usize,
    expiry: f64,
    output: &mut Output,
) -> Status {
    // SAFETY: the module's contract.
    let (issuer, table) = unsafe { (issuer(), input::fields(table, count)) };
    output.set_text(issuer.issue_bound_until(table[0], &table[1..], expiry as u64))
}

/// The table has the token's text, and then the fields.
#[unsafe(no_mangle)]
unsafe extern "C" fn token_open_bound(
    table: *mut Field,
    count: usize,
    now: f64,
    output: &mut Output,
) -> Status {
    // SAFETY: the module's contract.
    let (issuer, table) = unsafe { (issuer(), input::fields(table, count)) };
    // SAFETY: the first entry is a string's.
    let token = unsafe { input::text(table[0].as_ptr(), table[0].len()) };
    output.set_token(issuer.open_bound_at(token, &table[1..], now as u64))
}

/// Sets only the bytes of `output`, to the payload.
#[unsafe(no_mangle)]
unsafe extern "C" fn token_unconfirmed(
    token: *const u8,
    len: usize,
    now: f64,
    output: &mut Output,
) -> Status {
    // SAFETY: the module's contract.
    let (issuer, token) = unsafe { (issuer(), input::text(token, len)) };
    let unconfirmed = issuer.unconfirmed_at(token, now as u64);
    (unconfirmed.map(|it| output.set_bytes(it.payload().to_vec()))).into()
}
