//! Polynomials at values in the tower.

use std::collections::BTreeMap;

use adjugate_field::{Error, Integers, Result, Ring};
use adjugate_matrix::Matrix;
use adjugate_poly::multivariate::MultiPolyRing;

use crate::FunctionMatrix;
use crate::algebra::terms;
use crate::cramer::Modulo;
use crate::tower::quotient::Quotient;
use crate::tower::relations::Relations;
use crate::tower::{Poly, Tower, degrees};

impl Tower {
    pub(super) fn matrix(
        &self,
        a: &FunctionMatrix<Integers>,
        images: &[Quotient],
    ) -> Result<FunctionMatrix<Integers>> {
        let (math, (rows, cols)) = (&self.relations, a.shape());
        let mut substitution = Substitution::new(math, images);
        let mut divisors = vec![None; a.denominators.len()];
        let (mut above, mut denominators, mut places) = (Vec::new(), Vec::new(), Vec::new());
        for (k, (numerator, &place)) in a.numerators.entries().iter().zip(&a.places).enumerate() {
            let fault = |cause: &str| {
                let (row, column) = (k / cols + 1, k % cols + 1);
                Error::InvalidArgument(format!("the entry in row {row}, column {column} {cause}"))
            };
            let [top, top_scale] = substitution.of(numerator)?;
            let [bottom, bottom_scale] = match &mut divisors[place] {
                Some(known) => known,
                empty => {
                    let divisor = substitution.of(&a.denominators[place])?;
                    if divisor[0].is_zero() {
                        return Err(fault("divides by zero"));
                    }
                    if self.is_no_unit_modulo_chain(&divisor[0])? {
                        return Err(fault("has a denominator with no inverse modulo the chain"));
                    }
                    empty.insert(divisor)
                }
            };
            let (top, bottom) = (math.times(&top, bottom_scale)?, math.times(bottom, &top_scale)?);
            if bottom.is_zero() {
                return Err(fault("divides by zero"));
            }
            above.push(top);
            if denominators.last() != Some(&bottom) {
                denominators.push(bottom);
            }
            places.push(denominators.len() - 1);
        }
        let numerators = Matrix::from_entries(*math.ring(), rows, cols, above);
        Ok(FunctionMatrix { numerators, denominators, places })
    }
}

pub(super) struct Substitution<'a> {
    math: &'a Relations,
    images: &'a [Quotient],
    /// The variable that each image is, if it is just that.
    renamed: Vec<Option<usize>>,
    /// By variable, side of the bar and exponent.
    powers: BTreeMap<(usize, bool, u32), Poly>,
}

impl<'a> Substitution<'a> {
    pub(super) fn new(math: &'a Relations, images: &'a [Quotient]) -> Self {
        let variable = |Quotient { above, below }: &Quotient| {
            let (monomial, c) = above.terms().next()?;
            let is_bare = terms(above) == 1 && c.is_one() && monomial.total_degree() == 1;
            monomial
                .powers()
                .next()
                .filter(|_| is_bare && math.ring().is_one(below))
                .map(|(v, _)| v)
        };
        Self {
            math,
            images,
            renamed: images.iter().map(variable).collect(),
            powers: BTreeMap::new(),
        }
    }

    /// The image of `a`, as a numerator and a denominator.
    pub(super) fn of(&mut self, a: &Poly) -> Result<[Poly; 2]> {
        let (math, degrees) = (self.math, degrees(a, self.images.len()));
        let is_compound = |&v: &usize| degrees[v] > 0 && self.renamed[v].is_none();
        let compound = Vec::from_iter((0..degrees.len()).filter(is_compound));
        let mut pairs = Vec::new();
        let own = MultiPolyRing::new(Integers, self.images.len());
        for (exponents, c) in own.coefficients_in(a, &compound) {
            let mut product = math.ring().one();
            for (&v, e) in compound.iter().zip(exponents) {
                product = self.times(product, (v, true, e))?;
                product = self.times(product, (v, false, degrees[v] - e))?;
            }
            pairs.push([self.rename(&c)?, product]);
        }
        let above = math.free.dot(&Vec::from_iter(pairs.iter().map(|[c, m]| [c, m])))?;
        let below = compound.iter().try_fold(math.ring().one(), |product, &v| {
            self.times(product, (v, false, degrees[v]))
        })?;
        Ok([math.reduce(above)?, below])
    }

    fn times(
        &mut self,
        a: Poly,
        key @ (v, is_above, exponent): (usize, bool, u32),
    ) -> Result<Poly> {
        let base = if is_above { &self.images[v].above } else { &self.images[v].below };
        if exponent == 0 || self.math.ring().is_one(base) {
            return Ok(a);
        }
        if !self.powers.contains_key(&key) {
            self.powers.insert(key, self.math.power(base, exponent)?);
        }
        self.math.times(&a, &self.powers[&key])
    }

    /// Of a polynomial in the variables whose images are variables.
    fn rename(&self, a: &Poly) -> Result<Poly> {
        let width = self.math.ring().variables();
        let mut exponents = vec![0u32; width * terms(a)];
        for (row, (monomial, _)) in exponents.chunks_mut(width).zip(a.terms()) {
            for (v, e) in monomial.powers() {
                let slot = &mut row[self.renamed[v].expect("the others were taken out")];
                let overflow = || Error::TooLarge("an exponent in an entry reaches 2^32".into());
                *slot = slot.checked_add(e).ok_or_else(overflow)?;
            }
        }
        self.math.ring().poly(exponents.chunks(width).zip(a.coeffs().iter().cloned()))
    }
}
