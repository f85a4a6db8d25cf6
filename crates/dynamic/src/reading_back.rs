//! The entries of a matrix as numbers and terms.

use adjugate::poly::multivariate::MultiPolyRing;
use adjugate::{Field, Integers, Matrix, PolyMatrix, Rationals, Ring};

use crate::answer::Output;
use crate::error::{Error, Result};
use crate::matrix::{AnyMatrix, Named};
use crate::operation::Operation;
use crate::options::Options;
use crate::value::AnyValue;

impl AnyMatrix {
    /// The entry in row `i` and column `j`, counted from 0. Over a common denominator it may have
    /// a polynomial factor to cancel; [`Options::with_lowest_terms`] gives entries without.
    ///
    /// A compact inverse keeps one band of rows, so go through it row by row.
    ///
    /// ```
    /// use adjugate_dynamic::{AnyMatrix, Rational};
    ///
    /// let inverse = AnyMatrix::from_ints(&[&[2, 0], &[0, 3]])?.inverse()?;
    /// assert_eq!(inverse.get(1, 1)?.to_rational(), Some(Rational::ONE / Rational::from(3)));
    /// assert!(inverse.get(2, 0).is_err());
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    pub fn get(&self, i: usize, j: usize) -> Result<AnyValue> {
        let (rows, cols) = self.shape();
        if i >= rows || j >= cols {
            return Err(Error::invalid(format!(
                "a {rows} × {cols} matrix has no entry ({i}, {j})"
            )));
        }
        let Named { entries, variables } = self.in_ring()?;
        let (above, below) = entries.entry((i, j), variables.len())?;
        Ok(AnyValue::new(above, below, variables.clone(), self.modulus().cloned()))
    }

    /// The matrix times its [`denominator`](Self::denominator).
    ///
    /// ```
    /// use adjugate_dynamic::AnyMatrix;
    ///
    /// let inverse = "[[s, 1], [0, s]]".parse::<AnyMatrix>()?.inverse()?;
    /// assert_eq!(inverse.numerators()?.to_string(), "[[s, -1],\n [0,  s]]");
    /// assert_eq!(inverse.denominator()?.to_string(), "s^2");
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    pub fn numerators(&self) -> Result<Self> {
        let Named { entries, variables } = self.in_ring()?;
        let named = Named { entries: entries.numerators(), variables: variables.clone() };
        Ok(Self::of_held(named, self.modulus().cloned(), self.chain().cloned()))
    }

    /// The common denominator of an inverse or a solution. It is 1 for any other matrix, and for
    /// one in lowest terms: there each entry has its own.
    pub fn denominator(&self) -> Result<AnyValue> {
        let Named { entries, variables } = self.in_ring()?;
        let one = || MultiPolyRing::new(Rationals, variables.len()).one();
        let denominator = entries.denominator(variables.len()).unwrap_or_else(one);
        Ok(AnyValue::new(denominator, None, variables.clone(), self.modulus().cloned()))
    }

    /// The entries, which must be integers. A residue gives its least integer.
    pub fn to_integer_matrix(&self) -> Result<Matrix<Integers>> {
        Ok(adjugate::to_integer_matrix(&self.reduced_numbers()?)?)
    }

    /// The entries, which must be numbers.
    pub fn to_rational_matrix(&self) -> Result<Matrix<Rationals>> {
        Ok(adjugate::to_rational_matrix(&self.reduced_numbers()?)?)
    }

    /// The entries over `field`, which must be polynomials in one variable or none. If the matrix
    /// has a modulus, that must be the characteristic.
    ///
    /// ```
    /// use adjugate_dynamic::{AnyMatrix, adjugate::Zp};
    ///
    /// let field = Zp::new(7)?;
    /// let a = "[[1, x], [x, 1]]".parse::<AnyMatrix>()?.with_modulus(field.into())?;
    /// assert_eq!(a.adjugate()?.to_poly_matrix(field)?.coeffs(0, 1), [0, 6]);
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    pub fn to_poly_matrix<F: Field>(&self, field: F) -> Result<PolyMatrix<F>> {
        if self.modulus().is_some_and(|modulus| *modulus.number() != field.characteristic()) {
            return Err(adjugate::Error::DomainMismatch.into());
        }
        self.ensure_symbols("a polynomial matrix")?;
        let Named { entries, variables } = self.in_ring()?;
        match entries.copy_of::<PolyMatrix<F>>().filter(|held| *held.ring() == field) {
            Some(held) => Ok(held),
            None => Ok(adjugate::to_poly_matrix(field, &entries.to_parsed(variables)?)?),
        }
    }

    /// The entries, reduced by the modulus and the chain.
    pub(crate) fn in_ring(&self) -> Result<&Named> {
        if let Some(named) = self.reduced.get() {
            return Ok(named);
        }
        let unlimited = Options::new().with_memory_limit(u64::MAX);
        match self.clone().compute(Operation::Show, &unlimited)?.into_output() {
            Output::Matrix(shown) => {
                shown.in_ring().map(|named| self.reduced.get_or_init(|| named.clone()))
            }
            _ => unreachable!("a matrix is shown as a matrix"),
        }
    }

    /// A result keeps the names of its operands, even if none appears in it.
    fn reduced_numbers(&self) -> Result<adjugate::text::ParsedMatrix> {
        let Named { entries, variables } = self.in_ring()?;
        if variables.is_empty() {
            return entries.to_parsed(variables);
        }
        let (rows, cols) = self.shape();
        let mut numbers = adjugate::text::Assembler::new((rows, cols), Vec::new(), None);
        for (i, j) in (0..rows * cols).map(|k| (k / cols, k % cols)) {
            let fault = || format!("the entry in row {}, column {} is not a number", i + 1, j + 1);
            numbers.number(self.get(i, j)?.to_rational().ok_or_else(|| Error::invalid(fault()))?);
        }
        Ok(numbers.finish())
    }
}
