//! Phase 3: the rest of the inverse, and the certificate.
//!
//! The formula gives `s·A⁻¹` only modulo `s`, as a matrix `W`. The rest, `K = A⁻¹ − W/s`, is an
//! integer matrix about the size of `A⁻¹`, so a small modulus `N` shows it. Neither half of the
//! certificate expands an entry:
//!
//! 1. Each `u·A` is zero modulo its modulus. So `(W/s + K)·A` is an integer matrix.
//! 2. That matrix is `I` modulo `N`, by the choice of `K`. If `K` is small enough, it is `I`.

use std::ops::Range;

use adjugate_field::multimodular::primes_for;
use adjugate_field::{Error, Integer, Integers, Result, Ring};
use adjugate_inverse_lasvegas::outer::{Domain, Formula};

use super::outer_sum::OuterSum;
use crate::Ints;
use crate::bounds::{bits, growth, max_bits};
use crate::images::Images;

/// `A⁻¹ = W/s + K`, proved.
#[derive(Clone, Debug)]
pub(crate) struct Certified {
    sum: OuterSum,
    corrections: Ints,
    second_modulus: Box<Integer>,
}

impl Certified {
    /// `None` if the formula is wrong, or the inverse has more than `inverse_bits`.
    pub(super) fn new(
        images: &mut Images<'_>,
        formula: &Formula<Integers>,
        inverse_bits: usize,
    ) -> Result<Option<Self>> {
        if !annihilates(formula, images.a)? {
            return Ok(None);
        }
        let (sum, growth) = (OuterSum::new(formula), growth(images.a));
        // The margin also makes it unlikely that a wrong `K` looks small.
        let (basis, inverses) =
            images.first(primes_for(sum.excess_bits().max(inverse_bits) + growth + 4))?;
        let mut corrections = Vec::new();
        for (image, w) in inverses.iter().zip(sum.modulo_primes(&basis)?) {
            let reciprocal =
                w.ring().inv(&w.ring().embed(sum.modulus())).ok_or(Error::DivisionByZero)?;
            corrections.push(image.inverse.sub(&w.scale(&reciprocal))?);
        }
        let corrections = basis.lift(&corrections);
        let product_bits = sum.excess_bits().max(max_bits(&corrections)) + 1 + growth;
        let second_modulus = formula.moduli().get(1).cloned().unwrap_or(Integer::ONE).into();
        let is_proved = product_bits + 2 < bits(basis.modulus());
        Ok(is_proved.then_some(Self { sum, corrections, second_modulus }))
    }

    /// `s`. It is the denominator of a product with the inverse, so no smaller one will do.
    pub(crate) fn denominator(&self) -> &Integer {
        self.sum.modulus()
    }

    /// Modulo a prime that divides `s` but not this, `s·A⁻¹` is one outer product.
    pub(crate) fn second_modulus(&self) -> &Integer {
        &self.second_modulus
    }

    /// Some rows and columns of `s·A⁻¹`.
    pub(crate) fn block(&self, rows: Range<usize>, cols: Range<usize>) -> Vec<Integer> {
        self.sum.corrected(rows.clone(), cols.clone(), self.corrections.view().block(rows, cols))
    }

    /// A matrix congruent to `s·A⁻¹` modulo a divisor of `s`.
    pub(crate) fn modulo(&self, divisor: &Integer) -> Result<Ints> {
        self.sum.modulo_divisor(divisor)
    }
}

fn annihilates(formula: &Formula<Integers>, a: &Ints) -> Result<bool> {
    for group in formula.groups() {
        if !Integers.rem_all(Integers.product(group.rows(), a.view()), group.modulus())?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use adjugate_field::Control;
    use adjugate_matrix::Matrix;

    use super::*;

    /// Whether the formula with these terms `(modulus, v, u)` passes for `diag(2, 6)`.
    fn passes(s: i64, terms: &[(i64, [i64; 2], [i64; 2])]) -> bool {
        let (a, control) =
            (Matrix::from_ints(Integers, &[&[2, 0], &[0, 6]]).unwrap(), Control::new());
        let column = |entries: &[i64]| Matrix::from_ints(Integers, &[entries]).unwrap().transpose();
        let mut formula = Formula::new(Integers, 2, s.into());
        for (modulus, v, u) in terms {
            formula.push((*modulus).into(), &column(v), &column(u)).unwrap();
        }
        Certified::new(&mut Images::new(&a, &control), &formula, 1).unwrap().is_some()
    }

    #[test]
    fn only_the_right_formula_passes() {
        let (last, first) = ((6, [0, 1], [0, 1]), (2, [1, 0], [1, 0]));
        assert!(passes(6, &[last, first]));
        assert!(!passes(6, &[last]), "a term is missing");
        assert!(!passes(6, &[(6, [0, -1], [0, 1]), first]), "v is wrong");
        assert!(!passes(6, &[(6, [0, 1], [1, 1]), first]), "u is wrong");
        assert!(!passes(3, &[(3, [0, -1], [0, 1])]), "s lacks a factor");
    }
}
