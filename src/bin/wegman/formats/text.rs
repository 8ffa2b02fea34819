//! Lines of text as people save them: UTF-8 or UTF-16, with or without a byte-order mark, with LF
//! or CRLF, and with blank lines, comments and stray blanks. Every text is read here.

use std::{
    fmt,
    io::{self, BufRead, Chain, Cursor, Read},
};

use zeroize::Zeroizing;

/// The most bytes that a line may have, in UTF-8 and without its line end.
pub(crate) const LINE_LIMIT: usize = 256 << 10;

/// Enough to see that a line is too long, with room for a byte-order mark and CRLF.
const READ_LIMIT: usize = LINE_LIMIT + 6;

/// Holds any line of a key file without growing, which would leave a copy unwiped.
const FIRST_CAPACITY: usize = 8 << 10;

const MARK: &[u8] = "\u{feff}".as_bytes();

/// What is wrong, and on which line. It never quotes the line, which may hold a key.
#[derive(Debug)]
pub(crate) struct Problem {
    pub(crate) line: u64,
    pub(crate) cause: String,
    /// The fault is the reader's, and not the text's.
    pub(crate) is_unreadable: bool,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

/// Makes a UTF-16 code unit of two bytes.
type ByteOrder = fn([u8; 2]) -> u16;

/// What an odd last byte of UTF-16 is read as, so that it is refused like any other fault.
const LONE_SURROGATE: u16 = 0xdc00;

pub(crate) struct Lines<R> {
    /// The first two bytes, which were read to tell the encoding, and then the rest.
    reader: Chain<Cursor<Zeroizing<Vec<u8>>>, R>,
    utf16: Option<ByteOrder>,
    units: Zeroizing<Vec<u16>>,
    line: Zeroizing<Vec<u8>>,
    number: u64,
    ended: bool,
}

impl<R: BufRead> Lines<R> {
    pub(crate) fn new(reader: R) -> Self {
        Self {
            reader: Cursor::new(Zeroizing::default()).chain(reader),
            utf16: None,
            units: Zeroizing::new(Vec::with_capacity(FIRST_CAPACITY)),
            line: Zeroizing::new(Vec::with_capacity(FIRST_CAPACITY)),
            number: 0,
            ended: false,
        }
    }

    /// What `parse` makes of the next line that is neither blank nor a comment, without the blanks
    /// around it. Nothing follows a line that is too long or cannot be read.
    pub(crate) fn parse_next<T>(
        &mut self,
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) -> Option<Result<T, Problem>> {
        let mut is_unreadable = false;
        let parsed = loop {
            if self.ended {
                return None;
            }
            if let Err(error) = self.read_line() {
                (self.ended, is_unreadable) = (true, true);
                break Err(error.to_string());
            }
            let line = self.line.strip_prefix(MARK).unwrap_or(&self.line);
            let line = line.strip_suffix(b"\n").unwrap_or(line);
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            if line.len() > LINE_LIMIT {
                self.ended = true;
                break Err("the line is over 256 KiB; reading stops here".into());
            }
            // Even in a comment, where it would otherwise hide the lines after it.
            if line.contains(&b'\r') {
                break Err("a carriage return inside a line; lines must end in LF or CRLF".into());
            }
            match trim_blanks(line) {
                [] | [b'#', ..] => {}
                line if line.contains(&0) => {
                    break Err(
                        "a NUL character; the text must be UTF-8 or UTF-16 throughout".into(),
                    );
                }
                line => {
                    break str::from_utf8(line)
                        .map_err(|_| "the text is not valid UTF-8 or UTF-16".into())
                        .and_then(parse);
                }
            }
        };
        Some(parsed.map_err(|cause| Problem {
            line: self.number,
            cause,
            is_unreadable,
        }))
    }

    /// Reads into `self.line` as UTF-8, up to and with a line feed.
    fn read_line(&mut self) -> io::Result<()> {
        self.number += 1;
        if self.number == 1 {
            self.detect_encoding()?;
        }
        self.line.clear();
        match self.utf16 {
            Some(byte_order) => self.read_utf16_line(byte_order)?,
            None => drop(
                (&mut self.reader)
                    .take(READ_LIMIT as u64)
                    .read_until(b'\n', &mut self.line)?,
            ),
        }
        self.ended = !self.line.ends_with(b"\n");
        Ok(())
    }

    fn detect_encoding(&mut self) -> io::Result<()> {
        let (head, rest) = self.reader.get_mut();
        rest.take(2).read_to_end(head.get_mut())?;
        self.utf16 = byte_order(head.get_ref());
        Ok(())
    }

    fn read_utf16_line(&mut self, byte_order: ByteOrder) -> io::Result<()> {
        self.units.clear();
        let mut bytes = (&mut self.reader).bytes();
        while self.units.last() != Some(&u16::from(b'\n')) && self.units.len() < READ_LIMIT {
            let Some(first) = bytes.next().transpose()? else {
                break;
            };
            let unit = bytes
                .next()
                .transpose()?
                .map(|second| byte_order([first, second]));
            self.units.push(unit.unwrap_or(LONE_SURROGATE));
        }
        push_as_utf8(self.units.iter().copied(), &mut self.line);
        Ok(())
    }
}

/// All of `text` in UTF-8, without a byte-order mark.
pub(crate) fn to_utf8(text: &[u8]) -> Vec<u8> {
    let mut utf8 = Vec::new();
    match byte_order(text) {
        None => utf8.extend(text),
        Some(byte_order) => {
            let unit = |pair: &[u8]| pair.try_into().map_or(LONE_SURROGATE, byte_order);
            push_as_utf8(text.chunks(2).map(unit), &mut utf8);
        }
    }
    if utf8.starts_with(MARK) {
        utf8.drain(..MARK.len());
    }
    utf8
}

/// None for UTF-8. Without a mark, the first character still tells: every valid one is ASCII.
fn byte_order(text: &[u8]) -> Option<ByteOrder> {
    match text {
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn push_as_utf8(units: impl Iterator<Item = u16>, utf8: &mut Vec<u8>) {
    const NOT_UTF8: u8 = 0xff;
    for character in char::decode_utf16(units) {
        match character {
            Ok(character) => utf8.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            Err(_) => utf8.push(NOT_UTF8),
        }
    }
}

pub(crate) const BLANKS: [char; 2] = [' ', '\t'];

fn trim_blanks(mut line: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] | [rest @ .., b' ' | b'\t'] = line {
        line = rest;
    }
    line
}
