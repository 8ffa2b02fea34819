//! Every MAC behind one interface, for `raw` and `selftest`. Lengths are checked as they are used.

use std::{
    error::Error,
    io::{self, BufReader, Write},
};

use wegman::{
    Authenticator, Key, Nonce, Tag,
    poly1305_aes::Poly1305Aes,
    umac::{Umac, Umac32, Umac64, Umac96, Umac128},
};

use crate::{formats::algorithm::Algorithm, input::Input, progress::Progress};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub(crate) trait Mac {
    /// Through the library's streaming calls.
    fn tag(&self, nonce: &[u8], input: Input<'_>, progress: &Progress) -> Result<Vec<u8>>;

    /// Through its one-shot call.
    fn verify(&self, nonce: &[u8], message: &[u8], tag: &[u8]) -> Result<()>;
}

pub(crate) fn keyed(algorithm: Algorithm, key: &[u8]) -> Result<Box<dyn Mac>> {
    Ok(match algorithm {
        Algorithm::Wegman => Box::new(Authenticator::new(&Key::try_from(key)?)),
        Algorithm::Umac32 => Box::new(Umac32::new(key.try_into()?)),
        Algorithm::Umac64 => Box::new(Umac64::new(key.try_into()?)),
        Algorithm::Umac96 => Box::new(Umac96::new(key.try_into()?)),
        Algorithm::Umac128 => Box::new(Umac128::new(key.try_into()?)),
        Algorithm::Poly1305Aes => Box::new(Poly1305Aes::new(key.try_into()?)),
    })
}

impl Mac for Authenticator {
    fn tag(&self, nonce: &[u8], input: Input<'_>, progress: &Progress) -> Result<Vec<u8>> {
        let mut stream = self.start(&Nonce::try_from(nonce)?);
        input.feed(&mut stream, progress)?;
        Ok(stream.finalize().to_bytes().into())
    }

    fn verify(&self, nonce: &[u8], message: &[u8], tag: &[u8]) -> Result<()> {
        Ok(self.verify(&Nonce::try_from(nonce)?, message, &Tag::try_from(tag)?)?)
    }
}

impl<const N: usize, const WORDS: usize> Mac for Umac<N, WORDS> {
    fn tag(&self, nonce: &[u8], input: Input<'_>, progress: &Progress) -> Result<Vec<u8>> {
        let mut stream = self.start(nonce)?;
        copy(input, progress, &mut stream)?;
        Ok(stream.finalize().to_bytes().into())
    }

    fn verify(&self, nonce: &[u8], message: &[u8], tag: &[u8]) -> Result<()> {
        Ok(self.verify(nonce, message, &tag.try_into()?)?)
    }
}

impl Mac for Poly1305Aes {
    fn tag(&self, nonce: &[u8], input: Input<'_>, progress: &Progress) -> Result<Vec<u8>> {
        let mut stream = self.start(nonce.try_into()?);
        copy(input, progress, &mut stream)?;
        Ok(stream.finalize().to_bytes().into())
    }

    fn verify(&self, nonce: &[u8], message: &[u8], tag: &[u8]) -> Result<()> {
        Ok(self.verify(nonce.try_into()?, message, &Tag::try_from(tag)?)?)
    }
}

fn copy(input: Input<'_>, progress: &Progress, stream: &mut impl Write) -> io::Result<u64> {
    io::copy(
        &mut BufReader::with_capacity(64 << 10, input.watched(progress)),
        stream,
    )
}
