//! Sparse interpolation of Cramer's rule, with a proof.
//!
//! `A·N = d·B` is checked by multiplying out, but does not show that `d` is the determinant. For
//! that we also interpolate, for each leading block `Aₖ`, the last column `vₖ` of its adjugate. If
//! `Aₖ·vₖ = dₖ·eₖ` and `vₖ` ends in `dₖ₋₁ = det Aₖ₋₁ ≠ 0`, then `dₖ = det Aₖ` by Cramer's rule.

use adjugate_field::{Field, Result, Ring, parallel};
use adjugate_matrix::{Matrix, order_by};

use super::{Cramer, Denominator, System};
use crate::algebra::{Algebra, terms};
use crate::factored::TERM_WORK;
use crate::zippel::BlackBox;
use crate::{Domain, Poly, Polynomials};

impl<R: Domain> Algebra<R> {
    pub(super) fn interpolate_sparsely(&self, system: &System<'_, R>) -> Result<Cramer<R>> {
        let pivots = self.pivots(system, &Vec::from_iter(0..system.order.len()))?;
        let augmented = system.permuted(&pivots);
        let (n, width) = system.b.shape();
        let black_box = AtPoint { n, width, with_chain: system.wanted == Denominator::Determinant };
        let (inputs, degrees) = (Vec::from_iter(augmented.entries()), degree_bounds(&augmented));
        let mut attempt = 0;
        loop {
            if let Some(mut outputs) = self.interpolate(&inputs, &black_box, &degrees, attempt)? {
                let (chain, numerators) = (outputs.split_off(n * width + 1), outputs.split_off(1));
                let result = Cramer { denominator: outputs.swap_remove(0), numerators };
                if self.solves(&augmented, &result)?
                    && (!black_box.with_chain
                        || self.proves(&augmented, &chain, &result.denominator)?)
                {
                    let Cramer { denominator, mut numerators } = result;
                    let order = order_by(numerators.len(), &|k| pivots[k / width] as i128);
                    let take = |&k: &usize| std::mem::replace(&mut numerators[k], self.ring.zero());
                    return Ok(Cramer {
                        denominator,
                        numerators: order.iter().map(take).collect(),
                    });
                }
            }
            attempt += 1;
        }
    }

    fn solves(&self, augmented: &Polynomials<R>, result: &Cramer<R>) -> Result<bool> {
        let (n, width) = (augmented.rows(), augmented.cols() - augmented.rows());
        let negated = self.ring.neg(&result.denominator);
        let work = (terms(&negated) * TERM_WORK).saturating_mul(n * n * width);
        let residuals = parallel::map(work, n * width, |k| {
            let (i, c) = (k / width, k % width);
            let pairs = (0..n).map(|j| [augmented.get(i, j), &result.numerators[j * width + c]]);
            let pairs: Vec<_> = pairs.chain([[augmented.get(i, n + c), &negated]]).collect();
            Ok(self.dot(&pairs)?.is_zero())
        });
        Ok(!negated.is_zero()
            && !residuals.into_iter().collect::<Result<Vec<_>>>()?.contains(&false))
    }

    /// `chain` holds each `vₖ` without its last entry.
    fn proves(
        &self,
        a: &Polynomials<R>,
        mut chain: &[Poly<R>],
        determinant: &Poly<R>,
    ) -> Result<bool> {
        let mut minor = self.ring.one();
        for k in 0..a.rows() {
            self.report("certificate", k, a.rows())?;
            let Some(column) = chain.split_off(..k) else { return Ok(false) };
            let times_row = |i: usize| {
                let entries = column.iter().chain([&minor]).enumerate();
                self.dot(&entries.map(|(j, entry)| [a.get(i, j), entry]).collect::<Vec<_>>())
            };
            for i in 0..k {
                if !times_row(i)?.is_zero() {
                    return Ok(false);
                }
            }
            minor = times_row(k)?;
            if minor.is_zero() {
                return Ok(false);
            }
        }
        Ok(minor == *determinant)
    }
}

/// For each variable, the sum over the rows of its degree there.
fn degree_bounds<R: Ring>(a: &Polynomials<R>) -> Vec<u64> {
    let mut bounds = vec![0; a.ring().variables()];
    for row in a.entries().chunks(a.cols()) {
        let mut highest = vec![0; bounds.len()];
        for (v, exponent) in row.iter().flat_map(|a| a.terms()).flat_map(|(m, _)| m.powers()) {
            highest[v] = exponent.max(highest[v]);
        }
        bounds.iter_mut().zip(highest).for_each(|(bound, degree)| *bound += u64::from(degree));
    }
    bounds
}

/// From the entries of `[A | B]` to `d`, `N`, and perhaps the chain.
struct AtPoint {
    n: usize,
    width: usize,
    with_chain: bool,
}

impl BlackBox for AtPoint {
    fn work(&self) -> usize {
        self.n * self.n * (self.n + self.width)
    }

    fn evaluate<K: Field>(&self, field: &K, inputs: Vec<K::Elem>) -> Option<Vec<K::Elem>> {
        let Self { n, width, with_chain } = *self;
        let augmented = Matrix::from_entries(field.clone(), n, n + width, inputs);
        let pluq = augmented.submatrix(0..n, 0..n).pluq();
        let mut outputs = vec![pluq.determinant().ok()?];
        let solution = pluq.solve(&augmented.submatrix(0..n, n..n + width)).ok()?;
        outputs.extend(solution.scale(&outputs[0]).into_entries());
        if with_chain {
            // With A = L·U and U unit triangular, vₖ is dₖ₋₁ times column k of U⁻¹.
            let unpermuted = pluq.column_order().is_sorted().then(|| pluq.upper());
            let (lower, inverse, mut minor) =
                (pluq.lower(), unpermuted?.inverse().ok()?, field.one());
            for k in 0..n {
                outputs.extend((0..k).map(|i| field.mul(&minor, inverse.get(i, k))));
                minor = field.mul(&minor, lower.get(k, k));
            }
        }
        Some(outputs)
    }
}
