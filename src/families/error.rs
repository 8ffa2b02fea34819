use core::fmt;

/// Why a parameter or an input was refused. It never holds any part of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The number of bins is zero.
    ZeroBins,
    /// The hash would have no bits, or more than the family can give.
    BitsOutOfRange {
        /// The most bits the family can give.
        max: u32,
    },
    /// The modulus is not prime.
    NotPrime,
    /// An input could reach the modulus, and would collide with its remainder under every key.
    ModulusTooSmall,
    /// The multiplier is zero, which sends all inputs to one bin.
    ZeroMultiplier,
    /// A multiplier is even, which discards the top bit of its input.
    EvenMultiplier,
    /// A part of the key lies outside the range that the family draws it from.
    KeyOutOfRange,
    /// An array length or a window is too short for the family.
    TooShort {
        /// The least length the family takes.
        min: usize,
    },
    /// The family takes words in pairs, and the array length is odd.
    OddLength,
    /// The degree of a fingerprint is not between 8 and 64.
    DegreeOutOfRange,
    /// The polynomial of a fingerprint has a factor.
    ReduciblePolynomial,
    /// The window is so wide that the bound is void.
    WindowTooWide {
        /// The widest window that has a bound, in bytes.
        max: u64,
    },
    /// The input is not as long as the window.
    WrongWindowLength {
        /// The length of the window, in bytes.
        expected: usize,
    },
    /// The random generator reported an error, or is stuck on values that make no key.
    GeneratorFailed,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ZeroBins => f.write_str("there must be at least one bin"),
            Self::BitsOutOfRange { max } => write!(f, "the hash must have 1 to {max} bits"),
            Self::NotPrime => f.write_str("the modulus is not prime"),
            Self::ModulusTooSmall => f.write_str("the modulus must exceed every possible input"),
            Self::ZeroMultiplier => f.write_str("the multiplier must not be zero"),
            Self::EvenMultiplier => f.write_str("a multiplier must be odd"),
            Self::KeyOutOfRange => f.write_str("a part of the key is out of the family's range"),
            Self::TooShort { min } => write!(f, "the length must be at least {min}"),
            Self::OddLength => f.write_str("the number of words must be even"),
            Self::DegreeOutOfRange => f.write_str("the degree must be between 8 and 64"),
            Self::ReduciblePolynomial => f.write_str("the polynomial is reducible"),
            Self::WindowTooWide { max } => {
                write!(f, "the bound is void for a window of over {max} bytes")
            }
            Self::WrongWindowLength { expected } => {
                write!(f, "the input must fill the window of {expected} bytes")
            }
            Self::GeneratorFailed => f.write_str("the random generator failed"),
        }
    }
}

impl core::error::Error for Error {}

/// Refuses with `error` unless `condition` holds.
pub(super) fn require(condition: bool, error: Error) -> Result<(), Error> {
    if condition { Ok(()) } else { Err(error) }
}
