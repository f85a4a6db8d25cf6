//! The ways to make a matrix: from text, from numbers and from terms.

use std::io;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use adjugate::poly::multivariate::MultiPolyRing;
use adjugate::text::{self, Format, ParsedMatrix, Writer};
use adjugate::{Integers, Matrix, PolyMatrix};

use super::{AnyMatrix, Named, Source};
use crate::chain::Chain;
use crate::error::{Error, Result};
use crate::held::{Held, Quotients};
use crate::modulus::Modulus;
use crate::scalars::Scalars;

impl AnyMatrix {
    /// Reads a string or the bytes of a file, with what it leaves open settled by `options`.
    ///
    /// ```
    /// use adjugate_dynamic::{AnyMatrix, text};
    ///
    /// let a = AnyMatrix::read_with("p,q\n1,2", &text::Options::new().with_header(true))?;
    /// assert_eq!(a.shape(), (1, 2));
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    pub fn read_with(input: impl AsRef<[u8]>, options: &text::Options) -> Result<Self> {
        text::read_with(input, &options.clone().with_formulas())?.try_into()
    }

    /// The matrix with these rows. Fails if they are ragged.
    pub fn from_ints(rows: &[&[i64]]) -> Result<Self> {
        Ok(Matrix::from_ints(Integers, rows)?.into())
    }

    /// A matrix of polynomials in the variable of this name.
    ///
    /// ```
    /// use adjugate_dynamic::AnyMatrix;
    /// use adjugate_dynamic::adjugate::{PolyMatrix, Zp};
    ///
    /// let a = PolyMatrix::from_ints(Zp::new(7)?, &[&[&[1, 0, -1]]])?;
    /// assert_eq!(AnyMatrix::from_poly_matrix(a, "s")?.to_string(), "[[6*s^2 + 1]]");
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    pub fn from_poly_matrix<R: Scalars>(a: PolyMatrix<R>, variable: &str) -> Result<Self> {
        let modulus = a.ring().to_modulus();
        Self::with_names(Held::new(a), vec![variable.into()], 1, modulus)
    }

    /// A matrix of polynomials, with a name for each variable of their ring in its order.
    ///
    /// ```
    /// use adjugate_dynamic::AnyMatrix;
    /// use adjugate_dynamic::adjugate::poly::multivariate::MultiPolyRing;
    /// use adjugate_dynamic::adjugate::{Integers, Matrix};
    ///
    /// let ring = MultiPolyRing::new(Integers, 2);
    /// let entry = ring.poly([([2, 1], 3.into()), ([0, 0], 1.into())])?;
    /// let a = AnyMatrix::from_polynomials(Matrix::from_rows(ring, vec![vec![entry]])?, ["m", "l"])?;
    /// assert_eq!(a.determinant()?.to_string(), "3*l*m^2 + 1");
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    pub fn from_polynomials<R: Scalars>(
        a: Matrix<MultiPolyRing<R>>,
        variables: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let ring = a.ring().clone();
        let names = variables.into_iter().map(Into::into).collect();
        Self::with_names(Held::new::<R>(a), names, ring.variables(), ring.base().to_modulus())
    }

    /// One matrix of polynomials divided by another, entry by entry. They may have common factors.
    /// A zero denominator is an error that names its entry.
    pub fn from_quotients<R: Scalars>(
        numerators: Matrix<MultiPolyRing<R>>,
        denominators: Matrix<MultiPolyRing<R>>,
        variables: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let same_shape = numerators.shape() == denominators.shape();
        numerators.ensure_compatible("divide", &denominators, same_shape)?;
        if let Some(k) = denominators.entries().iter().position(|below| below.is_zero()) {
            let (row, column) = (k / numerators.cols() + 1, k % numerators.cols() + 1);
            return Err(Error::invalid(format!(
                "the entry in row {row}, column {column} has the denominator zero"
            )));
        }
        let ring = numerators.ring().clone();
        let names = variables.into_iter().map(Into::into).collect();
        let entries = Held::new(Quotients([numerators, denominators]));
        let a = Self::with_names(entries, names, ring.variables(), ring.base().to_modulus())?;
        // Dividing by a constant is left to the ring.
        Ok(Self { reduced: OnceLock::new(), ..a })
    }

    /// The chain whose polynomials are the entries of this matrix, row after row.
    pub fn to_chain(&self) -> Result<Chain> {
        self.ensure_symbols("a chain")?;
        self.to_parsed().map(Chain::of_entries)
    }

    fn with_names(
        entries: Held,
        names: Vec<String>,
        variables: usize,
        modulus: Option<Modulus>,
    ) -> Result<Self> {
        adjugate::matrix::ensure_length("the list of names", names.len(), variables)?;
        // A name that cannot be written would fail only after the work.
        let writer = Writer::new(Format::Text).with_variables(&names);
        writer.count(io::sink(), &Integers, 0).map_err(Error::invalid)?;
        Ok(Self::of_held(Named { entries, variables: Arc::new(names.into()) }, modulus, None))
    }
}

/// A matrix of numbers, or of residues modulo a prime.
impl<R: Scalars> From<Matrix<R>> for AnyMatrix {
    fn from(a: Matrix<R>) -> Self {
        let modulus = a.ring().to_modulus();
        Self::of_held(Named { entries: Held::new(a), variables: Arc::default() }, modulus, None)
    }
}

/// Fails if the text states a modulus that is not a [`Modulus`].
impl TryFrom<ParsedMatrix> for AnyMatrix {
    type Error = Error;

    fn try_from(parsed: ParsedMatrix) -> Result<Self> {
        let modulus = Modulus::of_text(&parsed)?;
        let source = Source::Read(Arc::new(parsed));
        Ok(Self { source, modulus, chain: None, label: None, reduced: OnceLock::new() })
    }
}

impl FromStr for AnyMatrix {
    type Err = Error;

    /// Reads a matrix in any [layout](text::Layout).
    fn from_str(text: &str) -> Result<Self> {
        Self::read_with(text, &text::Options::new())
    }
}
