//! Algorithm IntInverse (section 5, Figure 5).

mod certified;
mod choices;
mod digits;
mod outer_sum;
mod pieces;
mod table;

use adjugate_field::{Control, Integer, Integers, Random, Result};
use adjugate_inverse_lasvegas::outer::{Domain, Formula, Lift, Side, outer_product_adjoint};
use adjugate_matrix::Matrix;

use crate::bounds::{bits, count_bits, max_bits};
use crate::images::Images;
use crate::lifting::Lifting;
use crate::solver::{Guess, Solver, probes};
use crate::{Fraction, Ints};
pub(crate) use certified::Certified;
use choices::IntegerChoices;

/// Phase 1 stops at this many columns. Each halves the chance that `s` lacks a factor.
const MAX_COLUMNS: usize = 5;

pub(crate) struct IntInverse<'a, 'b> {
    pub(crate) images: &'a mut Images<'b>,
    pub(crate) solver: &'a Solver<'b>,
    pub(crate) random: &'a mut Random,
}

impl IntInverse<'_, '_> {
    /// One attempt, given the solution of one random system. `None` is the paper's Fail.
    pub(crate) fn attempt(mut self, sample: Fraction) -> Result<Option<Certified>> {
        let (columns, s) = self.find_largest_invariant_factor(sample)?;
        // The paper's α. A row of the inverse is unlikely to be nearly orthogonal to every column.
        let inverse_bits = (max_bits(&columns) + 1).saturating_sub(bits(&s));
        let Some(formula) = self.find_formula(columns, s, inverse_bits)? else { return Ok(None) };
        Certified::new(self.images, &formula, inverse_bits)
    }

    /// Phase 1: the denominator `s` of `A⁻¹·X` for random `X`, and `s·A⁻¹·X`.
    fn find_largest_invariant_factor(&mut self, sample: Fraction) -> Result<(Ints, Integer)> {
        let (n, mut guess) = (self.images.a.rows(), Guess::from(&sample));
        let mut columns = sample.numerators().transpose();
        // Once `s` seems to be the whole determinant, no column can add to it.
        while columns.rows() < MAX_COLUMNS
            && self.images.likely_cofactor(std::slice::from_ref(&guess.denominator)) != Some(1)
        {
            let more = self.solver.solve(&probes(n, 1, self.random), Some(&guess))?;
            let earlier = columns.scale(&(more.denominator() / &guess.denominator));
            let entries = [earlier.entries(), more.numerators().entries()].concat();
            columns = Matrix::from_entries(Integers, columns.rows() + 1, n, entries);
            guess = Guess::from(&more);
        }
        Ok((columns.transpose(), guess.denominator))
    }

    /// Phase 2: the outer product adjoint formula.
    fn find_formula(
        &mut self,
        columns: Ints,
        s: Integer,
        inverse_bits: usize,
    ) -> Result<Option<Formula<Integers>>> {
        let first = Integers.rem_all(columns, &s)?;
        let (right, left) = (&self.solver.lifting, Lifting::new(self.images, Side::Left)?);
        let lift = Lifts { right, left, inverse_bits, control: self.images.control };
        let mut choices = IntegerChoices {
            images: self.images,
            minor_bits: self.solver.minor_bits,
            random: self.random,
        };
        outer_product_adjoint(
            Formula::new(Integers, first.rows(), s),
            Some(first),
            &mut choices,
            &lift,
        )
    }
}

struct Lifts<'a> {
    right: &'a Lifting,
    left: Lifting,
    inverse_bits: usize,
    control: &'a Control,
}

impl Lift<Integers> for Lifts<'_> {
    fn lift(&self, formula: &Formula<Integers>, side: Side, y: &Ints) -> Result<(Ints, Integer)> {
        // Theorem 5.
        let product_bits = count_bits(2 * y.rows()) + self.inverse_bits + max_bits(y);
        let precision =
            bits(formula.last_modulus()) + product_bits.max(count_bits(formula.groups().len())) + 2;
        let mut series =
            if side == Side::Right { self.right.series(y) } else { self.left.series(y) };
        series.extend(precision, self.control)?;
        Ok((series.value, series.modulus))
    }
}
