//! What coefficients are taken modulo: a number, or a prime and a polynomial.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use adjugate::text::{ParsedMatrix, field_name, read_number};
use adjugate::{BigZp, Gf, Natural, Ring, Zp};

use crate::error::{Error, ErrorKind, Result};

/// The primality test takes cubic time: about a second at this size.
const MAX_MODULUS_BITS: usize = 8192;

/// An integer above 1, of at most 8192 bits. Polynomials need a prime one.
///
/// One made from a [`Gf`] stands for that field, and an integer is then the element with its digits.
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
    gf: Option<Gf>,
    /// Found at the first operation, so that files that state one modulus share one test.
    field: Arc<OnceLock<Option<FiniteField>>>,
}

/// The fastest representation of a finite field.
#[derive(Clone, Debug)]
pub(crate) enum FiniteField {
    Word(Zp),
    Power(Gf),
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
        Ok(Self { number, gf: None, field: Arc::default() })
    }

    /// The one that a text states or was read in, if there is one.
    pub(crate) fn of_text(parsed: &ParsedMatrix) -> Result<Option<Self>> {
        let number = parsed.modulus().cloned().map(Self::new).transpose()?;
        Ok(number.or_else(|| parsed.field().cloned().map(Self::from)))
    }

    /// The field, if it was made from one.
    ///
    /// ```
    /// use adjugate_dynamic::{AnyMatrix, text};
    ///
    /// let field = text::read_field("2^2")?;
    /// let a = AnyMatrix::read_with("[[2*x, 1], [1, 3]]", &text::Options::new().with_field(field.clone()))?;
    /// assert_eq!(a.determinant()?.to_string(), "x + 1");
    /// assert_eq!(a.modulus().unwrap().gf(), Some(&field));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn gf(&self) -> Option<&Gf> {
        self.gf.as_ref()
    }

    /// The number itself, or the characteristic of the field.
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
        let [own, other] = [self, other].map(|m| match m.gf {
            Some(_) => format!("in {m}"),
            None => format!("modulo {m}"),
        });
        Err(Error::invalid(format!("its entries are {own}, and the work is {other}")))
    }
}

impl From<Gf> for Modulus {
    fn from(gf: Gf) -> Self {
        let field = Arc::new(Some(FiniteField::Power(gf.clone())).into());
        Self { number: gf.characteristic(), gf: Some(gf), field }
    }
}

impl From<Zp> for Modulus {
    fn from(field: Zp) -> Self {
        let number = field.characteristic();
        Self { number, gf: None, field: Arc::new(Some(FiniteField::Word(field)).into()) }
    }
}

impl From<BigZp> for Modulus {
    fn from(field: BigZp) -> Self {
        let number = field.characteristic();
        let known = match u64::try_from(&number) {
            Ok(_) => OnceLock::new(),
            Err(_) => Some(FiniteField::Big(field)).into(),
        };
        Self { number, gf: None, field: Arc::new(known) }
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
        self.number == other.number && self.gf == other.gf
    }
}

impl Eq for Modulus {}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.gf {
            Some(gf) => f.pad(&field_name(gf)),
            None => self.number.fmt(f),
        }
    }
}
