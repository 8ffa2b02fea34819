//! File names as bytes, and as text that cannot forge a line or drive a terminal.

use std::{
    fmt, io,
    path::{self, Path},
};

/// The name that a list gives `path`: its bytes, which off Unix must be UTF-8.
pub(crate) fn of_path(path: &Path) -> io::Result<Vec<u8>> {
    let name = with_slashes(path.as_os_str().as_encoded_bytes());
    to_path(&name)?;
    Ok(name)
}

/// A path's bytes, with `/` as separator.
pub(crate) fn with_slashes(path: &[u8]) -> Vec<u8> {
    let unify = |&byte| {
        if path::is_separator(char::from(byte)) {
            b'/'
        } else {
            byte
        }
    };
    path.iter().map(unify).collect()
}

#[cfg(unix)]
pub(crate) fn to_path(name: &[u8]) -> io::Result<&Path> {
    Ok(Path::new(
        <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(name),
    ))
}

#[cfg(not(unix))]
pub(crate) fn to_path(name: &[u8]) -> io::Result<&Path> {
    str::from_utf8(name)
        .map(Path::new)
        .map_err(|_| io::Error::other("the name is not valid Unicode"))
}

/// What follows the last `/`, if there is one.
pub(crate) fn last_part(name: &[u8]) -> &[u8] {
    name.rsplit(|&byte| byte == b'/').next().unwrap_or(name)
}

/// `path`, escaped for a message.
pub(crate) fn show(path: &Path) -> String {
    escape(path.as_os_str().as_encoded_bytes())
}

/// A name that is escaped only if it is shown.
pub(crate) struct Escaped<'a>(pub(crate) &'a [u8]);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&escape(self.0))
    }
}

pub(crate) fn escape(name: &[u8]) -> String {
    let mut text = String::with_capacity(name.len());
    let mut position = 0;
    for chunk in name.utf8_chunks() {
        for character in chunk.valid().chars() {
            let at_an_end = position == 0 || position == name.len() - 1;
            match character {
                '\\' => text.push_str(r"\\"),
                ' ' if at_an_end => push_hex(&mut text, b" "),
                _ if needs_hex(character) => {
                    push_hex(&mut text, character.encode_utf8(&mut [0; 4]).as_bytes())
                }
                _ => text.push(character),
            }
            position += character.len_utf8();
        }
        push_hex(&mut text, chunk.invalid());
        position += chunk.invalid().len();
    }
    text
}

fn needs_hex(character: char) -> bool {
    // The format fixes this set: Cc, Unicode's Bidi_Control, and the two separators.
    let is_bidi_control = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    character.is_control() || is_bidi_control || matches!(character, '\u{2028}' | '\u{2029}')
}

fn push_hex(text: &mut String, bytes: &[u8]) {
    text.extend(bytes.iter().map(|byte| format!(r"\x{byte:02x}")));
}

pub(crate) fn unescape(text: &str) -> Result<Vec<u8>, &'static str> {
    const BAD_ESCAPE: &str = r"a backslash in a name must start \\ or \xNN";
    let mut name = Vec::with_capacity(text.len());
    let mut rest = text.as_bytes();
    loop {
        let byte;
        (byte, rest) = match rest {
            [] => return Ok(name),
            [b'\\', b'\\', rest @ ..] => (b'\\', rest),
            [b'\\', b'x', high, low, rest @ ..] => (
                base16ct::mixed::decode([*high, *low], &mut [0]).map_err(|_| BAD_ESCAPE)?[0],
                rest,
            ),
            [b'\\', ..] => return Err(BAD_ESCAPE),
            [byte, rest @ ..] => (*byte, rest),
        };
        name.push(byte);
    }
}
