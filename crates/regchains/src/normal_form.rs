//! From sparse polynomials to residues, and back.

use adjugate_field::{Error, Field, Result, Ring};
use adjugate_poly::multivariate::MultiPoly;

use crate::{Flat, QuotientRing, Residue, rational};

/// The exponents of the chain's variables, the highest first, and the index of the coefficient.
type Term = (Vec<u32>, usize);

impl<F: Field> QuotientRing<F> {
    /// The class of a polynomial. A large exponent costs its logarithm in products.
    ///
    /// Fails if `a` is not a polynomial in the variables of the chain, or over the rationals with
    /// [`Error::TooLarge`] if a power has coefficients of millions of digits.
    ///
    /// ```
    /// use adjugate_regchains::{MultiPolyRing, QuotientRing, Zp};
    ///
    /// let ki = MultiPolyRing::new(Zp::new(7)?, 1);
    /// let ring = QuotientRing::new(&ki, &[ki.poly([([2], 1), ([0], 1)])?])?;
    /// let power = ring.normal_form(&ki.poly([([1_000_003], 1)])?)?;
    /// assert_eq!(ring.polynomial(&power), ki.poly([([1], 6)])?);
    /// # Ok::<(), adjugate_regchains::Error>(())
    /// ```
    pub fn normal_form(&self, a: &MultiPoly<F::Elem>) -> Result<Residue<F::Elem>> {
        if !self.polynomial_ring().contains(a) {
            let message = format!("the polynomial is not in {:?}", self.polynomial_ring());
            return Err(Error::InvalidArgument(message));
        }
        self.coefficients_in(a, self.polynomial_ring().variables(), 0).map(Residue)
    }

    /// The reduced polynomial whose class is `a`.
    pub fn polynomial(&self, a: &Residue<F::Elem>) -> MultiPoly<F::Elem> {
        self.polynomial_in(None, &a.0)
    }

    /// The polynomial in a further variable that has these elements as coefficients.
    pub(crate) fn polynomial_in(
        &self,
        variable: Option<usize>,
        coeffs: &[F::Elem],
    ) -> MultiPoly<F::Elem> {
        let (polys, mut radix) = (self.polynomial_ring(), self.radix());
        radix.extend(variable.map(|variable| (variable, usize::MAX)));
        let nonzero = coeffs.iter().enumerate().filter(|(_, c)| !self.field().is_zero(c));
        let terms = nonzero.map(|(mut index, c)| {
            let mut exponents = vec![0; polys.variables()];
            for &(variable, degree) in &radix {
                (exponents[variable], index) = ((index % degree) as u32, index / degree);
            }
            (exponents, c.clone())
        });
        polys.poly(terms).expect("the residue is an element of this ring")
    }

    /// The classes of the coefficients of `a`, which has this degree in a further variable.
    pub(crate) fn coefficients_in(
        &self,
        a: &MultiPoly<F::Elem>,
        further: usize,
        degree: usize,
    ) -> Result<Flat<F>> {
        let (radix, size) = (self.radix(), self.dimension());
        let (mut coeffs, mut unreduced) = (self.zeros(degree + 1), Vec::new());
        for (k, (monomial, c)) in a.terms().enumerate() {
            let power = monomial.exponent(further);
            let exponents = radix.iter().rev().map(|&(variable, _)| monomial.exponent(variable));
            let known = exponents.clone().chain([power]).map(u64::from).sum::<u64>();
            if known != monomial.total_degree() {
                let message = "the polynomial has a variable that the chain does not";
                return Err(Error::InvalidArgument(message.into()));
            }
            let mut digits = exponents.clone().map(|e| e as usize).zip(radix.iter().rev());
            match digits
                .try_fold(power as usize, |high, (e, &(_, d))| (e < d).then(|| high * d + e))
            {
                Some(index) => coeffs[index] = c.clone(),
                None => unreduced.push((std::iter::once(power).chain(exponents).collect(), k)),
            }
        }
        sort_decreasing(&mut unreduced);
        for terms in unreduced.chunk_by(|a, b| a.0[0] == b.0[0]) {
            let start = terms[0].0[0] as usize * size;
            self.field().add_slice(&mut coeffs[start..], &self.horner(terms, a.coeffs(), 1)?);
        }
        Ok(coeffs)
    }

    /// The image in this ring of an element of `source`, whose ideal is contained in this one's.
    pub(crate) fn project(&self, source: &Self, a: &[F::Elem]) -> Result<Flat<F>> {
        if self == source {
            return Ok(a.to_vec());
        }
        Ok(self.normal_form(&source.polynomial_in(None, a))?.0)
    }

    /// Each variable with its degree, the lowest first.
    fn radix(&self) -> Vec<(usize, usize)> {
        self.main_variables().into_iter().zip(self.degrees()).collect()
    }

    /// The sum of decreasing terms, by Horner's rule in `Xᵈ`, whose exponent is at `place`.
    fn horner(&self, terms: &[Term], coeffs: &[F::Elem], place: usize) -> Result<Flat<F>> {
        if self.variable().is_none() {
            return Ok(vec![coeffs[terms[0].1].clone()]);
        }
        let (lower, d) = (self.lower(), self.degree());
        let exponent = |term: &Term| term.0[place] as usize;
        let (mut sum, mut pending) = (self.zeros(1), exponent(&terms[0]) / d);
        for block in terms.chunk_by(|a, b| exponent(a) / d == exponent(b) / d) {
            let power = exponent(&block[0]) / d;
            (sum, pending) = (self.times_overflow(sum, pending - power)?, power);
            for like in block.chunk_by(|a, b| exponent(a) == exponent(b)) {
                let start = exponent(&like[0]) % d * lower.dimension();
                self.field().add_slice(&mut sum[start..], &lower.horner(like, coeffs, place + 1)?);
            }
        }
        self.times_overflow(sum, pending)
    }

    /// `a·(Xᵈ)^exponent`
    fn times_overflow(&self, mut a: Flat<F>, mut exponent: usize) -> Result<Flat<F>> {
        let mut square = self.negated(&self.0.tail);
        while exponent > 0 {
            if exponent % 2 == 1 {
                a = self.times(&a, &square);
            }
            exponent /= 2;
            if exponent > 0 {
                rational::ensure_squarable(&square)?;
                square = self.times(&square, &square);
            }
        }
        Ok(a)
    }
}

fn sort_decreasing(terms: &mut [Term]) {
    terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
}
