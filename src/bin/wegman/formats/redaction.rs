//! Keeping what may be a key out of a message.

/// Hex digits in a row that may be a key, or most of one. The shortest key has 32.
pub(crate) const SUSPECT_LEN: usize = 24;

/// The runs of digits in `text` that may be keys.
pub(crate) fn suspects(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let runs = text.split(|byte| !byte.is_ascii_hexdigit());
    runs.filter(|run| run.len() >= SUSPECT_LEN)
}

/// `text` without those of its suspects that `is_secret` picks.
pub(crate) fn redact(text: &str, is_secret: impl Fn(&[u8]) -> bool) -> String {
    let mut redacted = String::with_capacity(text.len());
    for piece in text.split_inclusive(|character: char| !character.is_ascii_hexdigit()) {
        let (run, end) = piece.split_at(piece.bytes().take_while(u8::is_ascii_hexdigit).count());
        let hide = run.len() >= SUSPECT_LEN && is_secret(run.as_bytes());
        redacted += if hide {
            "[hex digits, hidden in case they are a key]"
        } else {
            run
        };
        redacted += end;
    }
    redacted
}
