//! Comparing tags, which JavaScript cannot be trusted to do in constant time.

use wegman::Tag;

use crate::input;

pub(crate) type TagBytes = [u8; Tag::LEN];

/// Whether the tags agree in their first `len` bytes, of which there is at least one.
#[unsafe(no_mangle)]
extern "C" fn tags_agree(right: &TagBytes, claimed: &TagBytes, len: usize) -> bool {
    assert!((1..=Tag::LEN).contains(&len));
    let kept = u128::MAX >> (8 * (Tag::LEN - len));
    let cut = |tag: &TagBytes| Tag::from_bytes((u128::from_le_bytes(*tag) & kept).to_le_bytes());
    cut(right) == cut(claimed)
}

/// Fills the start of `tag` from hex digits of either case, and says whether that is what they are.
#[unsafe(no_mangle)]
unsafe extern "C" fn tag_from_hex(tag: &mut TagBytes, digits: *const u8, len: usize) -> bool {
    // SAFETY: the module's contract.
    base16ct::mixed::decode(unsafe { input::bytes(digits, len) }, tag).is_ok()
}
