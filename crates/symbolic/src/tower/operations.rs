//! Linear algebra in a tower. The blocks, contents and methods are those of rational functions, with
//! every minor reduced by the relations.

use std::ops::Range;

use adjugate_field::{Error, Integers, Result};
use adjugate_matrix::ensure_square;

use super::doubts::{Assumption, Conditional};
use super::{Poly, Tower};
use crate::contents::transpose;
use crate::cramer::{Denominator, Modulo};
use crate::factored::{Atoms, Factors, Rows, Scaled};
use crate::{Factored, FunctionMatrix};

type Functions = FunctionMatrix<Integers>;

impl Tower {
    /// `a` itself.
    pub fn identity(&self, a: &Functions) -> Result<Factored<Integers>> {
        let (atoms, rows) = self.import(a)?;
        Ok(Factored::new(atoms, rows, a.cols()))
    }

    /// These rows of the inverse.
    pub fn inverse(
        &self,
        a: &Functions,
        rows: Range<usize>,
    ) -> Result<Conditional<Factored<Integers>>> {
        let (n, rows) = (ensure_square(a.shape())?, Vec::from_iter(rows));
        let (mut atoms, a) = self.import(a)?;
        let units = atoms.units(n, &rows);
        let Conditional { value, assumptions } =
            self.solution(&mut atoms, &transpose(a, n), &units)?;
        Ok(Conditional {
            value: Factored::new(atoms, transpose(value, rows.len()), n),
            assumptions,
        })
    }

    /// `a⁻¹·b`
    pub fn solve(&self, a: &Functions, b: &Functions) -> Result<Conditional<Factored<Integers>>> {
        let n = ensure_square(a.shape())?;
        a.numerators.ensure_compatible("solve with", &b.numerators, b.rows() == n)?;
        let (mut atoms, a) = self.import(a)?;
        let sides = atoms.import(b)?;
        let Conditional { value, assumptions } = self.solution(&mut atoms, &a, &sides)?;
        Ok(Conditional { value: Factored::new(atoms, value, b.cols()), assumptions })
    }

    /// The determinant, as the only entry of a matrix.
    pub fn determinant(&self, a: &Functions) -> Result<Factored<Integers>> {
        ensure_square(a.shape())?;
        let mut atoms = Atoms::new(self.relations.algebra());
        let a = atoms.import(a)?;
        let value = atoms.determinant(&a)?;
        Ok(Factored::new(atoms, vec![vec![value]], 1))
    }

    /// `det(x·I − a)`, where `x` is the only entry of a matrix.
    pub fn characteristic_polynomial(
        &self,
        a: &Functions,
        x: &Functions,
    ) -> Result<Factored<Integers>> {
        ensure_square(a.shape())?;
        let mut atoms = Atoms::new(self.relations.algebra());
        let (mut a, x) = (atoms.import(a)?, atoms.import(x)?);
        for (i, row) in a.iter_mut().enumerate() {
            row.iter_mut().for_each(|entry| *entry = atoms.neg(entry));
            row[i] = atoms.dot([[&atoms.one, &x[0][0]], [&atoms.one, &row[i]]].into_iter())?;
        }
        let value = atoms.determinant(&a)?;
        Ok(Factored::new(atoms, vec![vec![value]], 1))
    }

    /// The adjugate, of a singular matrix too.
    pub fn adjugate(&self, a: &Functions) -> Result<Factored<Integers>> {
        let n = ensure_square(a.shape())?;
        let (mut atoms, a) = self.import(a)?;
        let units = atoms.units(n, &Vec::from_iter(0..n));
        let adjugate = match atoms.solve(&a, &units, Denominator::Determinant) {
            // Cofactors are polynomials in the entries, so those without the relations serve.
            Err(Error::Singular) => {
                atoms.algebra = self.relations.free.clone();
                atoms.adjugate(a)?
            }
            solved => {
                let solved = solved?;
                let scale = |row: Vec<_>| {
                    row.into_iter().map(|a| atoms.mul(a, &solved.determinant)).collect()
                };
                solved.solution.into_iter().map(scale).collect::<Result<_>>()?
            }
        };
        Ok(Factored::new(atoms, adjugate, n))
    }

    /// `a·b`
    pub fn product(&self, a: &Functions, b: &Functions) -> Result<Factored<Integers>> {
        crate::operations::product_in(Atoms::new(self.relations.algebra()), a, b)
    }

    /// The first place where `inverse·a` differs from the rows of the identity from `first_row` on.
    pub fn verify(
        &self,
        a: &Functions,
        inverse: &Functions,
        first_row: usize,
    ) -> Result<Conditional<Option<(usize, usize)>>> {
        let Factored { atoms, entries, shape: (_, cols) } = self.product(inverse, a)?;
        let minus_one = atoms.neg(&atoms.one);
        for (k, entry) in entries.iter().enumerate() {
            let (row, column) = (first_row + k / cols, k % cols);
            let expected = if row == column { &atoms.one } else { &atoms.zero };
            let error = atoms.dot([[entry, &atoms.one], [expected, &minus_one]].into_iter())?;
            if !self.is_zero(&atoms, &error)? {
                let assumptions = self.assumptions(&self.factors_above(&atoms, &error)?)?;
                return Ok(Conditional { value: Some((row, column)), assumptions });
            }
        }
        Ok(Conditional { value: None, assumptions: Vec::new() })
    }

    pub(super) fn import(&self, a: &Functions) -> Result<(Atoms<Integers>, Rows<Integers>)> {
        let is_whole = a.denominators.iter().all(Poly::is_constant);
        let math = &self.relations;
        let mut atoms =
            Atoms::new(if is_whole { math.algebra_for(&a.numerators) } else { math.algebra() });
        let rows = atoms.import(a)?;
        Ok((atoms, rows))
    }

    fn solution(
        &self,
        atoms: &mut Atoms<Integers>,
        a: &Rows<Integers>,
        b: &Rows<Integers>,
    ) -> Result<Conditional<Rows<Integers>>> {
        let solved = atoms.solve(a, b, Denominator::Determinant)?;
        let assumptions = self.pivot(atoms, &solved.determinant)?.ok_or(Error::Singular)?;
        Ok(Conditional { value: solved.solution, assumptions })
    }

    /// What dividing by `a` assumes. `None` if it is zero, or no unit modulo the caller's equations.
    pub(super) fn pivot(
        &self,
        atoms: &Atoms<Integers>,
        a: &Scaled<Integers>,
    ) -> Result<Option<Vec<Assumption>>> {
        let factors = self.factors_above(atoms, a)?;
        let assumptions = self.assumptions(&factors)?;
        if assumptions.iter().any(|assumption| matches!(assumption, Assumption::Branch(_))) {
            for factor in &factors {
                if self.is_no_unit_modulo_chain(factor)? {
                    return Ok(None);
                }
            }
            if self.is_zero(atoms, a)? {
                return Ok(None);
            }
        }
        Ok(Some(assumptions))
    }

    pub(super) fn is_zero(&self, atoms: &Atoms<Integers>, a: &Scaled<Integers>) -> Result<bool> {
        let factors = self.factors_above(atoms, a)?;
        if factors.iter().any(Poly::is_zero) {
            return Ok(true);
        }
        // Only in a field does that settle it.
        let used = self.relations.closure(&factors);
        Ok(self.unproved_relations(&used).next().is_some()
            && self.expanded(atoms, &a.poly, &a.factors.numerator())?.is_zero())
    }

    /// The polynomial of `a` and each atom of its numerator, reduced.
    fn factors_above(&self, atoms: &Atoms<Integers>, a: &Scaled<Integers>) -> Result<Vec<Poly>> {
        let above =
            a.factors.iter().filter(|&(_, e)| e > 0).map(|(atom, _)| self.atom(atoms, atom));
        above.chain([Poly::clone(&a.poly)]).map(|factor| self.relations.reduce(factor)).collect()
    }

    pub(super) fn atom(&self, atoms: &Atoms<Integers>, atom: usize) -> Poly {
        atoms.get(atom).cloned().unwrap_or_else(|| self.relations.monomial(atom, 1))
    }

    /// `a` times `factors`, which have no denominator, reduced at each step.
    pub(super) fn expanded(
        &self,
        atoms: &Atoms<Integers>,
        a: &Poly,
        factors: &Factors,
    ) -> Result<Poly> {
        let (math, is_sum) =
            (&self.relations, |atom| atoms.get(atom).is_some_and(|a| !a.is_constant()));
        let term = factors.map(&|atom, e| if is_sum(atom) { 0 } else { e });
        let mut product = math.reduce(atoms.multiply(a.clone(), &term)?)?;
        let sums = Vec::from_iter(factors.iter().filter(|&(atom, _)| is_sum(atom)));
        let is_free = |a: &&Poly| math.has_parameters(&math.closure([*a]));
        let growing =
            Vec::from_iter(sums.iter().filter_map(|&(atom, _)| atoms.get(atom)).filter(is_free));
        atoms.admit_product("unlike its factored form, the result", growing.into_iter(), 1)?;
        for (atom, exponent) in sums {
            let sum = math.reduce(self.atom(atoms, atom))?;
            product = (0..exponent).try_fold(product, |product, _| math.times(&product, &sum))?;
        }
        Ok(product)
    }
}
