use super::error::{Error, require};
use super::modulus::{Field, Modulus, Reduce, pow};

/// No composite below 2^64 passes the Miller–Rabin test to all of these bases.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Any prime below 2^64, as a [`Modulus`]. It reduces by division, so the Mersenne moduli are
/// faster.
///
/// # Examples
///
/// ```
/// use wegman::families::{Error, Prime};
///
/// assert!(Prime::new(65_537).is_ok());
/// assert_eq!(Prime::new(65_535), Err(Error::NotPrime));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prime(u64);

impl Prime {
    /// Proves that `p` is prime.
    ///
    /// # Errors
    ///
    /// [`Error::NotPrime`] if it is not.
    pub fn new(p: u64) -> Result<Self, Error> {
        require(is_prime(p), Error::NotPrime)?;
        Ok(Self(p))
    }
}

impl Modulus for Prime {
    type Residue = u64;

    #[inline]
    fn get(self) -> u64 {
        self.0
    }
}

impl Field<u64> for Prime {
    #[inline]
    fn mul_add(self, a: u64, x: u64, b: u64) -> u64 {
        debug_assert!(a < self.0 && x < self.0 && b < self.0);
        self.reduce(u128::from(a) * u128::from(x) + u128::from(b))
    }
}

impl Reduce for Prime {
    #[inline]
    fn reduce(self, value: u128) -> u64 {
        (value % u128::from(self.0)) as u64
    }
}

fn is_prime(n: u64) -> bool {
    if n <= BASES[BASES.len() - 1] {
        return BASES.contains(&n);
    }
    n % 2 == 1 && BASES.iter().all(|&base| passes_miller_rabin(n, base))
}

/// With n − 1 = d·2^s and d odd, a prime has base^d = 1, or base^(d·2^i) = −1 for some i < s.
fn passes_miller_rabin(n: u64, base: u64) -> bool {
    let candidate = Prime(n);
    let s = (n - 1).trailing_zeros();
    let first = pow(candidate, base, (n - 1) >> s);
    let squares = core::iter::successors(Some(first), |&x| Some(candidate.mul_add(x, x, 0)));
    first == 1 || squares.take(s as usize).any(|x| x == n - 1)
}
