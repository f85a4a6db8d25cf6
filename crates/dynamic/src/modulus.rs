//! The number that coefficients are taken modulo.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use adjugate::text::read_number;
use adjugate::{BigZp, Natural, Ring, Zp};

use crate::error::{Error, ErrorKind, Result};

/// The primality test takes cubic time: about a second at this size.
const MAX_MODULUS_BITS: usize = 8192;

/// An integer above 1, of at most 8192 bits. Polynomials need a prime one.
///
/// ```
/// use adjugate_dynamic::Modulus;
///
/// assert_eq!("2^7 - 1".parse::<Modulus>()?, Modulus::new(127u8)?);
/// assert!(Modulus::new(1u8).is_err());
/// # Ok::<(), adjugate_dynamic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Modulus {
    number: Natural,
    /// Found at the first operation, so that files that state one modulus share one test.
    field: Arc<OnceLock<Option<FiniteField>>>,
}

/// The fastest representation of a finite field.
#[derive(Clone, Debug)]
pub(crate) enum FiniteField {
    Word(Zp),
    Big(BigZp),
}

impl Modulus {
    /// Fails if `number` is below 2 or over the limit.
    pub fn new(number: impl Into<Natural>) -> Result<Self> {
        let number = number.into();
        if number <= Natural::ONE {
            return Err(adjugate::Error::NotPrime(number).into());
        }
        if number >= Natural::ONE << MAX_MODULUS_BITS {
            let message = format!("over the modulus limit of {MAX_MODULUS_BITS} bits");
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        Ok(Self { number, field: Arc::default() })
    }

    /// The number itself.
    pub fn number(&self) -> &Natural {
        &self.number
    }

    /// The field of residues, unless the number is composite.
    pub(crate) fn field(&self) -> Option<FiniteField> {
        let field = self.field.get_or_init(|| match u64::try_from(&self.number) {
            Ok(word) => Zp::new(word).ok().map(FiniteField::Word),
            Err(_) => BigZp::new(self.number.clone()).ok().map(FiniteField::Big),
        });
        field.clone()
    }

    /// Fails unless entries that are modulo `self` can be worked on modulo `other`.
    pub(crate) fn ensure_is(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "its entries are modulo {self}, and the work is modulo {other}"
        )))
    }
}

impl From<Zp> for Modulus {
    fn from(field: Zp) -> Self {
        let number = field.characteristic();
        Self { number, field: Arc::new(Some(FiniteField::Word(field)).into()) }
    }
}

impl From<BigZp> for Modulus {
    fn from(field: BigZp) -> Self {
        let number = field.characteristic();
        let known = match u64::try_from(&number) {
            Ok(_) => OnceLock::new(),
            Err(_) => Some(FiniteField::Big(field)).into(),
        };
        Self { number, field: Arc::new(known) }
    }
}

impl FromStr for Modulus {
    type Err = Error;

    /// Reads an expression, such as `2^255 - 19`.
    fn from_str(text: &str) -> Result<Self> {
        let number = read_number(text)?;
        let natural =
            Natural::try_from(number.numerator().clone()).ok().filter(|_| number.is_int());
        Self::new(natural.ok_or_else(|| Error::invalid("the modulus must be a positive integer"))?)
    }
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for Modulus {}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number.fmt(f)
    }
}
