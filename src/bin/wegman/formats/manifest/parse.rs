//! Reading a manifest. Until its seal is checked it is anyone's text, so no error quotes it.

use std::{fmt, io::BufRead};

use subtle::ConstantTimeEq;
use wegman::Tag;

use super::{
    super::{
        list, name,
        text::{Lines, Problem},
    },
    FolderKey, Item, Items, Kind, MAGIC, Manifest, Pattern, SIZE_LIMIT, TOO_BIG,
    pattern::has_plain_parts,
};

#[derive(Debug)]
pub(crate) enum Refusal {
    Line(Problem),
    Whole(&'static str),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(problem) => problem.fmt(f),
            Self::Whole(cause) => f.write_str(cause),
        }
    }
}

impl Manifest {
    pub(crate) fn parse(key: &FolderKey, reader: impl BufRead) -> Result<Self, Refusal> {
        let mut reader = reader.take(SIZE_LIMIT + 1);
        let parsed = parse_lines(key, Lines::new(&mut reader));
        match reader.limit() {
            0 => Err(Refusal::Whole(TOO_BIG)),
            _ => parsed,
        }
    }
}

fn parse_lines(key: &FolderKey, mut lines: Lines<impl BufRead>) -> Result<Manifest, Refusal> {
    let check = required(
        lines.parse_next(parse_header),
        "not a manifest: it is empty",
    )?;
    if !bool::from(check.ct_eq(&key.check())) {
        return Err(Refusal::Whole(
            "another key or label, or an altered manifest",
        ));
    }

    let mut items = Items::default();
    let seal = loop {
        let line = lines.parse_next(|line| parse_line(line, &items));
        match required(line, "the manifest has no seal; it may have been cut short")? {
            Line::Item(item) => items.push(item),
            Line::Seal(seal) => break seal,
        }
    };
    let surplus = lines.parse_next::<()>(|_| Err("only comments may follow the seal".into()));
    surplus.transpose().map_err(Refusal::Line)?;

    let manifest = Manifest::new(key, items);
    if manifest.seal == seal {
        Ok(manifest)
    } else {
        Err(Refusal::Whole(
            "the seal does not match: the manifest was altered",
        ))
    }
}

fn required<T>(line: Option<Result<T, Problem>>, absent: &'static str) -> Result<T, Refusal> {
    line.ok_or(Refusal::Whole(absent))?.map_err(Refusal::Line)
}

fn parse_header(line: &str) -> Result<[u8; 4], String> {
    const SHAPE: &str = "not a manifest: expected `wegman manifest 1` and 8 hex digits";
    if list::Entry::parse(line).is_ok() {
        return Err("not a manifest but a list, which is for `wegman check`".into());
    }
    let mut check = [0; 4];
    match line
        .strip_prefix(MAGIC)
        .and_then(|rest| rest.split_once(' '))
    {
        Some(("1", digits)) if digits.len() == 2 * check.len() => {
            base16ct::mixed::decode(digits, &mut check).map_err(|_| SHAPE)?;
            Ok(check)
        }
        Some(("1", _)) | None => Err(SHAPE.into()),
        Some(_) => Err("this wegman reads only version 1 of the manifest".into()),
    }
}

enum Line {
    Item(Item),
    Seal(Tag),
}

fn parse_line(line: &str, before: &Items) -> Result<Line, String> {
    const SHAPE: &str = "expected a tag, one of x, d, f and l, and a name; or the seal";
    let (tag, rest) = line.split_once(' ').ok_or(SHAPE)?;
    if tag == "seal" {
        let seal = rest
            .parse()
            .map_err(|_| "expected 32 hex digits after `seal`")?;
        return Ok(Line::Seal(seal));
    }
    let (kind, name) = rest.split_once(' ').ok_or(SHAPE)?;
    let item = Item {
        kind: Kind::of_letter(kind).ok_or(SHAPE)?,
        tag: tag
            .parse()
            .map_err(|error| format!("expected a tag first; {error}"))?,
        name: name::unescape(name)?,
    };
    if item.is_pattern() {
        Pattern::new(&item.name)?;
    } else if !has_plain_parts(&item.name) || item.name.contains(&0) {
        return Err("a name cannot have an empty, . or .. part, or a NUL".into());
    }
    if !before.may_be_followed_by(&item) {
        return Err("the item is repeated or out of order, or its folder is not listed".into());
    }
    Ok(Line::Item(item))
}
