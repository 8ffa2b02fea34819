//! Every MAC behind one interface, for `raw` and `selftest`. Lengths are checked as they are used.

use std::error::Error;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use wegman::{
    Authenticator, Key, Nonce, Tag, coded, nonce_free,
    poly1305_aes::Poly1305Aes,
    umac::{Umac, Umac32, Umac64, Umac96, Umac128},
};

use crate::{
    files::{change::Reading, input::Input},
    formats::algorithm::Algorithm,
    terminal::progress::Progress,
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub(crate) trait Mac {
    /// Through the library's streaming calls.
    fn tag(&self, nonce: &[u8], input: Input<'_>, progress: &Progress) -> Result<Reading<Vec<u8>>>;

    /// Through its one-shot call.
    fn verify(&self, nonce: &[u8], message: &[u8], tag: &[u8]) -> Result<()>;
}

/// Reads an option that names one of the `offered` MACs.
pub(crate) fn name_parser(
    offered: fn(Algorithm) -> bool,
) -> impl TypedValueParser<Value = Algorithm> {
    let macs = Algorithm::ALL.into_iter().filter(|&mac| offered(mac));
    PossibleValuesParser::new(macs.map(Algorithm::name))
        .try_map(|name| Algorithm::named(name.as_bytes()).ok_or("no such MAC"))
}

pub(crate) fn keyed(algorithm: Algorithm, key: &[u8]) -> Result<Box<dyn Mac>> {
    Ok(match algorithm {
        Algorithm::Wegman => Box::new(Authenticator::new(&Key::try_from(key)?)),
        Algorithm::Coded => Box::new(coded::Authenticator::new(&Key::try_from(key)?)),
        Algorithm::NonceFree => Box::new(nonce_free::Authenticator::new(&Key::try_from(key)?)),
        Algorithm::Umac32 => Box::new(Umac32::new(key.try_into()?)),
        Algorithm::Umac64 => Box::new(Umac64::new(key.try_into()?)),
        Algorithm::Umac96 => Box::new(Umac96::new(key.try_into()?)),
        Algorithm::Umac128 => Box::new(Umac128::new(key.try_into()?)),
        Algorithm::Poly1305Aes => Box::new(Poly1305Aes::new(key.try_into()?)),
    })
}

macro_rules! with_a_nonce {
    ($($authenticator:ty),*) => {$(
        impl Mac for $authenticator {
            fn tag(&self, nonce: &[u8], input: Input<'_>, progress: &Progress) -> Result<Reading<Vec<u8>>> {
                let mut stream = self.start(&Nonce::try_from(nonce)?);
                let reading = input.feed(&mut stream, progress)?;
                Ok(reading.map(|_| stream.finalize().to_bytes().into()))
            }

            fn verify(&self, nonce: &[u8], message: &[u8], tag: &[u8]) -> Result<()> {
                Ok(self.verify(&Nonce::try_from(nonce)?, message, &Tag::try_from(tag)?)?)
            }
        }
    )*};
}

with_a_nonce!(Authenticator, coded::Authenticator);

impl Mac for nonce_free::Authenticator {
    fn tag(&self, nonce: &[u8], input: Input<'_>, progress: &Progress) -> Result<Reading<Vec<u8>>> {
        refuse(nonce)?;
        let mut stream = self.start();
        let reading = input.feed(&mut stream, progress)?;
        Ok(reading.map(|_| stream.finalize().to_bytes().into()))
    }

    fn verify(&self, nonce: &[u8], message: &[u8], tag: &[u8]) -> Result<()> {
        refuse(nonce)?;
        Ok(self.verify(message, &Tag::try_from(tag)?)?)
    }
}

fn refuse(nonce: &[u8]) -> Result<()> {
    match nonce {
        [] => Ok(()),
        _ => Err("this MAC takes no nonce".into()),
    }
}

impl<const N: usize, const WORDS: usize> Mac for Umac<N, WORDS> {
    fn tag(&self, nonce: &[u8], input: Input<'_>, progress: &Progress) -> Result<Reading<Vec<u8>>> {
        let mut stream = self.start(nonce)?;
        let reading = input.copy_to(&mut stream, progress)?;
        Ok(reading.map(|_| stream.finalize().to_bytes().into()))
    }

    fn verify(&self, nonce: &[u8], message: &[u8], tag: &[u8]) -> Result<()> {
        Ok(self.verify(nonce, message, &tag.try_into()?)?)
    }
}

impl Mac for Poly1305Aes {
    fn tag(&self, nonce: &[u8], input: Input<'_>, progress: &Progress) -> Result<Reading<Vec<u8>>> {
        let mut stream = self.start(nonce.try_into()?);
        let reading = input.copy_to(&mut stream, progress)?;
        Ok(reading.map(|_| stream.finalize().to_bytes().into()))
    }

    fn verify(&self, nonce: &[u8], message: &[u8], tag: &[u8]) -> Result<()> {
        Ok(self.verify(nonce.try_into()?, message, &Tag::try_from(tag)?)?)
    }
}
