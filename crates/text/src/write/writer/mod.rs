//! The one way in to writing, and its options.

mod matrices;
mod values;

use adjugate_field::{Gf, Natural};
use adjugate_poly::Formula;

use super::format::Format;
use super::names;
use super::part::Part;
use super::settings::Settings;
use crate::name::is_name;

/// Writes results in one [`Format`]. It does its own buffering.
///
/// Unless they are named, one variable is `x`, and several are `x1`, `x2` and so on.
///
/// ```
/// use adjugate_text::matrix::{PolyMatrix, Zp};
/// use adjugate_text::{Format, Writer};
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 1]], &[&[5, 0, 3], &[]]])?;
/// let mut bytes = Vec::new();
/// Writer::new(Format::Text).with_variables(["s"]).matrix(&mut bytes, &a)?;
/// assert_eq!(bytes, b"[[        1, s],\n [3*s^2 + 5, 0]]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Writer(Settings);

impl Writer {
    /// A writer whose variables have no names yet.
    pub fn new(format: Format) -> Self {
        Self(Settings { format, ..Settings::default() })
    }

    /// The format that it writes.
    pub fn format(&self) -> Format {
        self.0.format
    }

    /// Names the variables, in their order. Writing fails if there are too few, if two are the
    /// same, or if the reader would not take one for a name.
    #[must_use]
    pub fn with_variables(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Settings { variables: names.into_iter().map(Into::into).collect(), ..self.0 })
    }

    /// Gives each named variable the spelling that it was read with. An indexed one, such as
    /// `g[0, 1]` or `Subscript[g, 0, 1]`, is written so wherever that means the same.
    ///
    /// ```
    /// use adjugate_text::matrix::{PolyRing, Zp};
    /// use adjugate_text::{Format, Writer};
    ///
    /// let (field, mut bytes) = (Zp::new(97)?, Vec::new());
    /// let writer = Writer::new(Format::Mathematica).with_variables(["g_0_1"]);
    /// writer.with_spellings(["g[0, 1]"]).value(&mut bytes, &field, &PolyRing::new(field).x())?;
    /// assert_eq!(bytes, b"g[0, 1]\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_spellings(self, spellings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Settings { spellings: spellings.into_iter().map(Into::into).collect(), ..self.0 })
    }

    /// Says what each named variable stands for, unless it is a symbol. It is written as that.
    #[doc(hidden)]
    #[must_use]
    pub fn with_meanings(self, meanings: Vec<Option<Formula>>) -> Self {
        Self(Settings { meanings, ..self.0 })
    }

    /// Names √−1 in the plain form and in CSV, where it is otherwise `sqrt(-1)`.
    #[must_use]
    pub fn with_imaginary(self, name: impl Into<String>) -> Self {
        Self(Settings { imaginary: Some(name.into()).filter(|name| is_name(name)), ..self.0 })
    }

    /// Writes numbers as decimals, rounded to this many significant digits with ties to even. A
    /// denominator that is a number is divided in first. Writing fails for residues, and unless
    /// there are 1 to 100,000 digits.
    ///
    /// ```
    /// use adjugate_text::field::{Integer, Integers};
    /// use adjugate_text::{Format, Writer, matrix::Matrix};
    ///
    /// let (a, mut bytes) = (Matrix::from_ints(Integers, &[&[2, -3, 100_000]])?, Vec::new());
    /// Writer::new(Format::Csv).with_digits(3).matrix_over(&mut bytes, &a, &Integer::from(3))?;
    /// assert_eq!(bytes, b"0.667,-1,3.33e4\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_digits(self, digits: usize) -> Self {
        Self(Settings { digits: Some(digits), ..self.0 })
    }

    /// Says that integers stand for their residues, in the formats that state a ring.
    #[must_use]
    pub fn with_modulus(self, modulus: Natural) -> Self {
        Self(Settings { modulus: Some(modulus), ..self.0 })
    }

    /// Says that integers stand for the elements of `field`. Only JSON states such a ring.
    #[must_use]
    pub fn with_field(self, field: Gf) -> Self {
        Self(Settings { field: Some(field), ..self.0 })
    }

    /// Makes the next call write one part of a result. Only the first may have a common denominator.
    #[doc(hidden)]
    #[must_use]
    pub fn for_part(&self, part: Part) -> Self {
        Self(Settings { part: Some(part), ..self.0.clone() })
    }

    /// The variables that this format cannot keep, each with the name that it has instead.
    ///
    /// ```
    /// use adjugate_text::{Format, Writer};
    ///
    /// let writer = Writer::new(Format::Maple).with_variables(["I", "x"]);
    /// assert_eq!(writer.renamed(), [("I", "I_".to_string())]);
    /// ```
    pub fn renamed(&self) -> Vec<(&str, String)> {
        let Settings { format, variables, .. } = &self.0;
        let symbols = Vec::from_iter(variables.iter().filter(|name| is_name(name)));
        let renamed = names::renamed(*format, &Vec::from_iter(symbols.iter().copied().cloned()));
        let pairs = symbols.into_iter().zip(renamed);
        pairs.filter(|(old, new)| *old != new).map(|(old, new)| (old.as_str(), new)).collect()
    }
}
