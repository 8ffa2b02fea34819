use core::fmt;

/// Why a call failed.
///
/// No error holds a key, a message byte or the tag that would have been right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The tag does not belong to this key, nonce and message: a forgery, damage or the wrong key.
    Mismatch,
    /// The message is genuine, but the receiver has taken it before.
    Replayed,
    /// The message is genuine, but from before the receiver's first nonce or its window.
    TooOld,
    /// The message is genuine, but its nonce is not in the receiver's stream.
    WrongStream,
    /// The token is genuine, but its time is up.
    Expired,
    /// The token is genuine, but it is bound to other fields: another session, or an earlier
    /// password.
    WrongBinding,
    /// The text is not a token of the kind that this call opens, plain or bound. Or it is over
    /// 64 KiB, too short, or not base64url.
    MalformedToken,
    /// A payload would make a token of over 64 KiB.
    #[non_exhaustive]
    PayloadTooLong {
        /// The number of bytes it may have.
        limit: usize,
        /// The number of bytes it has.
        found: usize,
    },
    /// A packet or signed message is too short to hold its tag, and its nonce if it has one.
    #[non_exhaustive]
    TooShort {
        /// The number of bytes it must at least have.
        needed: usize,
        /// The number of bytes it has.
        found: usize,
    },
    /// A buffer is too short for a message and its signature.
    #[non_exhaustive]
    NoRoom {
        /// The number of bytes it must have.
        needed: usize,
        /// The number of bytes it has.
        found: usize,
    },
    /// A secret is too short to make a key from.
    #[non_exhaustive]
    SecretTooShort {
        /// The number of bytes it must at least have.
        needed: usize,
        /// The number of bytes it has.
        found: usize,
    },
    /// A UMAC nonce does not have 1 to 16 bytes.
    #[non_exhaustive]
    UmacNonceLength {
        /// The number of bytes it has.
        found: usize,
    },
    /// A key, nonce or tag has the wrong number of bytes.
    #[non_exhaustive]
    Length {
        /// Which it is.
        what: Subject,
        /// The number of bytes it must have.
        expected: usize,
        /// The number of bytes it has.
        found: usize,
    },
    /// A key, nonce or tag in hex has the wrong number of digits.
    #[non_exhaustive]
    HexLength {
        /// Which it is.
        what: Subject,
        /// The number of digits it must have.
        expected: usize,
        /// The number of digits it has.
        found: usize,
    },
    /// A key, nonce or tag in hex has a character that is not a hex digit.
    #[non_exhaustive]
    HexDigit {
        /// Which it is.
        what: Subject,
    },
    /// The operating system gave no random bytes.
    #[non_exhaustive]
    Random {
        /// The system's error number, where it gave one.
        os_error: Option<i64>,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Mismatch => f.write_str("the tag does not match the message"),
            Self::Replayed => f.write_str("the message was received before"),
            Self::TooOld => f.write_str("the message is too old to be checked for replay"),
            Self::WrongStream => f.write_str("the message belongs to another stream of nonces"),
            Self::Expired => f.write_str("the token has expired"),
            Self::WrongBinding => f.write_str("the token is genuine, but bound to other fields"),
            Self::MalformedToken => f.write_str(
                "the text is not a token of the kind that this call opens: it may be cut short, not base64url, or bound where a plain one is expected, or the reverse",
            ),
            Self::PayloadTooLong { limit, found } => {
                write!(f, "a token's payload may have {limit} bytes, not {found}")
            }
            Self::TooShort { needed, found } => write!(
                f,
                "a signed message must have at least {needed} bytes, not {found}"
            ),
            Self::NoRoom { needed, found } => {
                write!(f, "signing needs a buffer of {needed} bytes, not {found}")
            }
            Self::SecretTooShort { needed, found } => write!(
                f,
                "a secret must have at least {needed} random bytes, not {found}, or it could be guessed; a password needs Argon2"
            ),
            Self::UmacNonceLength { found } => {
                write!(f, "a UMAC nonce must have 1 to 16 bytes, not {found}")
            }
            Self::Length {
                what,
                expected,
                found,
            } => {
                write!(f, "a {what} must have {expected} bytes, not {found}")?;
                f.write_str(match what {
                    Subject::Key => "; for a random secret of another length call Key::from_secret (feature hkdf), and for a password use Argon2",
                    Subject::Nonce | Subject::Tag => "",
                })
            }
            Self::HexLength {
                what,
                expected,
                found,
            } => {
                write!(f, "a {what} must have {expected} hex digits, not {found}")
            }
            Self::HexDigit { what } => {
                write!(f, "the {what} has a character that is not a hex digit")
            }
            Self::Random { os_error } => {
                f.write_str("the operating system gave no random bytes")?;
                os_error.map_or(Ok(()), |code| write!(f, " (os error {code})"))
            }
        }
    }
}

impl core::error::Error for Error {}

/// What an [`Error`] about a length or about hex is speaking of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// A key.
    Key,
    /// A nonce.
    Nonce,
    /// A tag.
    Tag,
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Key => "key",
            Self::Nonce => "nonce",
            Self::Tag => "tag",
        })
    }
}
