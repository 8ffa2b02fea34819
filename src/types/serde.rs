//! Nonces and tags in serde: lower-case hex in formats for people, and a byte string in the rest.

use core::{fmt, marker::PhantomData, str::FromStr};

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{self, Visitor},
};

use super::{Error, Nonce, Tag};

macro_rules! hex_or_bytes {
    ($name:ident) => {
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                if serializer.is_human_readable() {
                    serializer.collect_str(self)
                } else {
                    serializer.serialize_bytes(&self.to_bytes())
                }
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                if deserializer.is_human_readable() {
                    deserializer.deserialize_str(HexOrBytes(PhantomData))
                } else {
                    deserializer.deserialize_bytes(HexOrBytes(PhantomData))
                }
            }
        }
    };
}

hex_or_bytes!(Nonce);
hex_or_bytes!(Tag);

struct HexOrBytes<T>(PhantomData<T>);

impl<T> Visitor<'_> for HexOrBytes<T>
where
    T: FromStr<Err = Error> + for<'a> TryFrom<&'a [u8], Error = Error>,
{
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("32 hex digits or 16 bytes")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T, E> {
        bytes.try_into().map_err(E::custom)
    }
}
