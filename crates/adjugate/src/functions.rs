//! From a matrix as it was read to a matrix in any number of variables.

use std::collections::BTreeSet;

use adjugate_field::{Error, Field, Rational, Result, Ring};
use adjugate_matrix::{Matrix, ensure_fits};
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};
use adjugate_regchains::QuotientRing;
use adjugate_symbolic::{Coefficients, FunctionMatrix};
use adjugate_text::{Entry, ParsedMatrix};

use crate::coefficients::Images;
use crate::convert::{
    ensure_polynomial, entry_error, reciprocal_of_divisor, vanishing, vanishing_divisor,
};

/// A matrix of rational functions, as a numerator and a denominator for each entry. They may have
/// common factors. [`to_rational_functions`] has an example.
#[derive(Clone, Debug, PartialEq)]
pub struct RationalFunctions<F: Field> {
    numerators: Matrix<MultiPolyRing<F>>,
    denominators: Option<Matrix<MultiPolyRing<F>>>,
}

impl<F: Field> RationalFunctions<F> {
    /// The numerators.
    pub fn numerators(&self) -> &Matrix<MultiPolyRing<F>> {
        &self.numerators
    }

    /// The denominators, of which none is zero; `None` for a matrix of polynomials.
    pub fn denominators(&self) -> Option<&Matrix<MultiPolyRing<F>>> {
        self.denominators.as_ref()
    }

    /// The matrix as the functions of [`symbolic`](crate::symbolic) take it.
    ///
    /// ```
    /// use adjugate::{Rationals, symbolic, text::read, to_rational_functions};
    ///
    /// let a = to_rational_functions(Rationals, &read("[[1/R, 1], [0, s/2]]")?, &["R", "s"])?;
    /// assert_eq!(symbolic::determinant(&a.to_function_matrix()?)?.to_string(), "(x2) / (2*x1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_function_matrix(&self) -> Result<FunctionMatrix<F::Domain>>
    where
        F: Coefficients,
    {
        match &self.denominators {
            None => Ok(FunctionMatrix::from_polynomials(&self.numerators)),
            Some(denominators) => FunctionMatrix::new(&self.numerators, denominators),
        }
    }

    /// The image modulo a regular chain in the same variables. A denominator with no inverse there
    /// is an error that names its entry.
    ///
    /// ```
    /// use adjugate::regchains::QuotientRing;
    /// use adjugate::{Rationals, text::read, to_multi_poly_matrix, to_rational_functions};
    ///
    /// let chain = to_multi_poly_matrix(Rationals, &read("[[i^2 + 1]]")?, &["i"])?;
    /// let ring = QuotientRing::new(chain.ring(), chain.entries())?;
    /// let a = to_rational_functions(Rationals, &read("[[1/i, -i]]")?, &["i"])?.modulo(&ring)?;
    /// assert_eq!(a.get(0, 0), a.get(0, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn modulo(&self, ring: &QuotientRing<F>) -> Result<Matrix<QuotientRing<F>>> {
        let ((rows, cols), mut entries) = (self.numerators.shape(), Vec::new());
        // Neighbours often have the same denominator.
        let (one, mut reciprocal) = (self.numerators.ring().one(), ring.one());
        let mut last = &one;
        for (k, numerator) in self.numerators.entries().iter().enumerate() {
            let numerator = ring.normal_form(numerator)?;
            let denominator = self.denominators.as_ref().map_or(&one, |all| &all.entries()[k]);
            if *denominator != one && denominator != std::mem::replace(&mut last, denominator) {
                let fault = "has a denominator with no inverse modulo the chain";
                reciprocal = ring
                    .inv(&ring.normal_form(denominator)?)
                    .ok_or_else(|| entry_error(cols, k, fault))?;
            }
            entries.push(if *denominator == one {
                numerator
            } else {
                ring.mul(&numerator, &reciprocal)
            });
        }
        Ok(Matrix::from_entries(ring.clone(), rows, cols, entries))
    }

    /// The same matrix, with each constant denominator divided into its numerator.
    #[doc(hidden)]
    #[must_use]
    pub fn without_constant_denominators(self) -> Self {
        let Some(denominators) = self.denominators else { return self };
        let (ring, (rows, cols)) = (self.numerators.ring().clone(), self.numerators.shape());
        let (mut above, mut below) = (self.numerators.into_entries(), denominators.into_entries());
        for (numerator, denominator) in above.iter_mut().zip(&mut below) {
            if let Some(reciprocal) = ring.inv(denominator) {
                ring.base().scale_slice(numerator.coeffs_mut(), &reciprocal.coeffs()[0]);
                *denominator = ring.one();
            }
        }
        let matrix = |entries| Matrix::from_entries(ring.clone(), rows, cols, entries);
        Self { numerators: matrix(above), denominators: Some(matrix(below)) }
    }

    /// The numerators and the denominators.
    pub fn into_parts(self) -> (Matrix<MultiPolyRing<F>>, Option<Matrix<MultiPolyRing<F>>>) {
        (self.numerators, self.denominators)
    }
}

/// The variables of all these matrices, sorted: those of the ring that holds them all.
///
/// ```
/// use adjugate::{common_variables, text::read};
///
/// assert_eq!(common_variables([&read("[[y]]")?, &read("[[x, y]]")?]), ["x", "y"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn common_variables<'a>(matrices: impl IntoIterator<Item = &'a ParsedMatrix>) -> Vec<String> {
    let names: BTreeSet<_> = matrices.into_iter().flat_map(ParsedMatrix::variables).collect();
    names.into_iter().cloned().collect()
}

/// The image over `field` of a matrix of polynomials, in the ring with these `variables` in this
/// order. They must include those of the matrix.
///
/// ```
/// use adjugate::{Rationals, text::read, to_multi_poly_matrix};
///
/// let a = to_multi_poly_matrix(Rationals, &read("[[x^2*y/2]]")?, &["y", "x", "z"])?;
/// assert_eq!((a.ring().variables(), a.get(0, 0).degree(1)), (3, Some(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_multi_poly_matrix<F: Field>(
    field: F,
    parsed: &ParsedMatrix,
    variables: &[impl AsRef<str>],
) -> Result<Matrix<MultiPolyRing<F>>> {
    ensure_polynomial(parsed)?;
    Ok(to_rational_functions(field, parsed, variables)?.numerators)
}

/// The same for any matrix. A denominator that vanishes in the field is an error that names its
/// entry.
///
/// ```
/// use adjugate::{Zp, text::read, to_rational_functions};
///
/// let parsed = read("[[1/R + s*C, 1/(2*R)]]")?;
/// let a = to_rational_functions(Zp::new(7)?, &parsed, parsed.variables())?;
/// assert_eq!(a.numerators().get(0, 0).terms().len(), 2);
/// assert!(a.denominators().is_some());
/// assert!(to_rational_functions(Zp::new(2)?, &parsed, parsed.variables()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_rational_functions<F: Field>(
    field: F,
    parsed: &ParsedMatrix,
    variables: &[impl AsRef<str>],
) -> Result<RationalFunctions<F>> {
    let embedding = Embedding::new(field, parsed, variables)?;
    let (ring, mut numerators) = (&embedding.ring, embedding.numerators()?);
    let denominators = if parsed.is_polynomial() {
        if let Some(scale) = reciprocal_of_divisor(ring.base(), parsed)? {
            numerators = numerators.scale(&ring.constant(scale));
        }
        None
    } else {
        Some(embedding.denominators(&embedding.divisor()?)?)
    };
    Ok(RationalFunctions { numerators, denominators })
}

/// Takes the parts of one matrix to a ring that may have more variables.
pub(crate) struct Embedding<'a, F> {
    parsed: &'a ParsedMatrix,
    ring: MultiPolyRing<F>,
    images: Images<F>,
    /// The place in the ring of each variable of the matrix.
    places: Vec<usize>,
}

impl<'a, F: Field> Embedding<'a, F> {
    pub(crate) fn new(
        field: F,
        parsed: &'a ParsedMatrix,
        variables: &[impl AsRef<str>],
    ) -> Result<Self> {
        let place = |name: &String| {
            variables.iter().position(|known| known.as_ref() == name).ok_or_else(|| {
                Error::InvalidArgument(format!("the variable `{name}` is not in the ring"))
            })
        };
        let places = parsed.variables().iter().map(place).collect::<Result<_>>()?;
        let images = Images::new(&field, parsed)?;
        Ok(Self { parsed, ring: MultiPolyRing::new(field, variables.len()), images, places })
    }

    /// Whether any entry has a denominator of its own.
    pub(crate) fn has_quotients(&self) -> bool {
        self.parsed.stored_entries().any(|(.., entry)| matches!(entry, Entry::Quotient(..)))
    }

    /// Before the common denominator.
    pub(crate) fn numerators(&self) -> Result<Matrix<MultiPolyRing<F>>> {
        let Self { ring, images, .. } = self;
        self.matrix(&|entry| match entry {
            Entry::Small(n) => Some(ring.constant(images.small(n))),
            Entry::Number(c) => images.number(c).map(|c| ring.constant(c)),
            Entry::Dense(a) => self.polynomial(&a.to_polynomial()),
            Entry::Polynomial(a) | Entry::Quotient(a, _) => self.polynomial(a),
        })
    }

    /// With `common` for the entries that have none of their own, unless they are zero.
    pub(crate) fn denominators(
        &self,
        common: &MultiPoly<F::Elem>,
    ) -> Result<Matrix<MultiPolyRing<F>>> {
        self.matrix(&|entry| match entry {
            Entry::Quotient(_, a) => self.polynomial(a).filter(|a| !a.is_zero()),
            Entry::Small(0) => Some(self.ring.one()),
            _ => Some(common.clone()),
        })
    }

    /// The common denominator, or 1.
    pub(crate) fn divisor(&self) -> Result<MultiPoly<F::Elem>> {
        let Some(divisor) = self.parsed.common_denominator() else { return Ok(self.ring.one()) };
        let image = self.polynomial(divisor).filter(|a| !a.is_zero());
        image.ok_or_else(|| vanishing_divisor(self.ring.base()))
    }

    fn matrix(
        &self,
        image: &dyn Fn(Entry<'_>) -> Option<MultiPoly<F::Elem>>,
    ) -> Result<Matrix<MultiPolyRing<F>>> {
        let Self { parsed, ring, .. } = self;
        ensure_fits::<MultiPoly<F::Elem>>("the matrix", &[parsed.rows(), parsed.cols()])?;
        let entries = parsed.entries().enumerate();
        let entries =
            entries.map(|(k, entry)| image(entry).ok_or_else(|| vanishing(ring, parsed, k)));
        let entries = entries.collect::<Result<_>>()?;
        Ok(Matrix::from_entries(ring.clone(), parsed.rows(), parsed.cols(), entries))
    }

    fn polynomial(&self, a: &MultiPoly<Rational>) -> Option<MultiPoly<F::Elem>> {
        let width = self.ring.variables();
        if self.places.iter().copied().eq(0..width) {
            let coeffs = a.coeffs().iter().map(|c| self.images.number(c));
            return Some(self.ring.with_coeffs(a, coeffs.collect::<Option<_>>()?));
        }
        let (mut exponents, mut coeffs) = (vec![0; width * a.terms().len()], Vec::new());
        for (k, (monomial, c)) in a.terms().enumerate() {
            monomial.powers().for_each(|(v, e)| exponents[k * width + self.places[v]] = e);
            coeffs.push(self.images.number(c)?);
        }
        let monomials = (0..coeffs.len()).map(|k| &exponents[k * width..][..width]);
        Some(self.ring.poly(monomials.zip(coeffs)).expect("one exponent for each variable"))
    }
}
