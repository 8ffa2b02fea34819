//! Options that hold a pattern or a seal.

use std::ffi::OsString;

use wegman::Tag;

use crate::{
    formats::{
        manifest::{Manifest, Pattern},
        name, text,
    },
    terminal::console::Stop,
};

/// The patterns that were given to `option`, sorted and without repeats.
pub(crate) fn patterns(option: &str, texts: &[OsString]) -> Result<Vec<Pattern>, Stop> {
    let parse = |text: &OsString| {
        let refuse =
            |cause: &str| Stop::Usage(format!("{option} {}: {cause}", name::show(text.as_ref())));
        let bytes = name::of_path(text.as_ref()).map_err(|error| refuse(&error.to_string()))?;
        if Manifest::PREFIX_LEN + name::escape(&bytes).len() > text::LINE_LIMIT {
            return Err(Stop::Usage(
                "a pattern is too long for a line of 256 KiB".into(),
            ));
        }
        Pattern::new(&bytes).map_err(refuse)
    };
    let mut patterns = texts.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    patterns.sort();
    patterns.dedup();
    Ok(patterns)
}

/// The seal that was given to `--expect`, if any was.
pub(crate) struct Expected(Option<Tag>);

impl Expected {
    pub(crate) fn parse(digits: Option<&str>) -> Result<Self, Stop> {
        let seal = digits.map(|digits| digits.trim_ascii().parse()).transpose();
        seal.map(Self)
            .map_err(|_| Stop::Usage("--expect takes the 32 hex digits that `seal` printed".into()))
    }

    pub(crate) fn check(&self, manifest: &Manifest) -> Result<(), &'static str> {
        match self.0 {
            Some(seal) if seal != manifest.seal() => {
                Err("the manifest is genuine, but its seal is not the expected one")
            }
            _ => Ok(()),
        }
    }
}
