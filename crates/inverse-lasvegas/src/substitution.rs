//! The change of variable that preconditions a matrix (Lemma 18), and the way back.
//!
//! The way back is taken on the vectors of the formula, never on the entries of the inverse.

use adjugate_field::{EuclideanDomain, Field, Random, Result};
use adjugate_matrix::PolyMatrix;
use adjugate_poly::{Poly, PolyRing};

use crate::bulk::{self, degree, shift};
use crate::compact::Part;
use crate::outer::{Group, pack};

/// Another point costs far less than another attempt.
const MORE_POINTS: usize = 2;

/// From `A`, of degree `d`, to `A₂(z + β)` with `A₂(z) = zᵈ·A(α + 1/z)`, whose leading and constant
/// coefficients are nonsingular.
pub(crate) struct Substitution<F: Field> {
    kx: PolyRing<F>,
    d: usize,
    /// Absent if `A` already has a nonsingular leading coefficient, and is its own `A₂`.
    alpha: Option<F::Elem>,
    beta: F::Elem,
}

impl<F: Field> Substitution<F> {
    /// The substitution and the matrix that it makes, unless `a` is singular at a chosen point.
    /// Zero is tried before the random points, since it costs nothing to undo.
    #[inline(never)]
    pub(crate) fn choose(a: &PolyMatrix<F>, random: &mut Random) -> Option<(Self, PolyMatrix<F>)> {
        let (field, n, d) = (a.ring(), a.rows(), a.degree()?);
        let mut regular_point = |a: &PolyMatrix<F>| {
            let is_regular = |x: &F::Elem| a.evaluate(x).rank() == n;
            let first = [field.zero(), field.random(random)].into_iter().find(is_regular);
            first.or_else(|| (0..MORE_POINTS).map(|_| field.random(random)).find(is_regular))
        };
        let alpha = if a.coefficient(d).rank() == n { None } else { Some(regular_point(a)?) };
        let a2 = alpha.as_ref().map_or_else(|| a.clone(), |alpha| reverse(&shift(a, alpha), d + 1));
        let beta = regular_point(&a2)?;
        let shifted = shift(&a2, &beta);
        Some((Self { kx: a.poly_ring(), d, alpha, beta }, shifted))
    }

    /// The invariant factor of `A` that gave `s`. The factors `z` of `A₂` stand for `x = ∞`, and go.
    pub(crate) fn undo_factor(&self, s: &Poly<F::Elem>) -> Poly<F::Elem> {
        let (kx, field) = (&self.kx, self.kx.base());
        let s = kx.taylor_shift(s, &field.neg(&self.beta));
        let Some(alpha) = &self.alpha else { return s };
        kx.normalize(&kx.taylor_shift(&kx.reverse(&s, degree(&s) + 1), &field.neg(alpha)))
    }

    /// The part of `A⁻¹` that a group of terms of the formula stands for.
    pub(crate) fn undo_group(&self, group: &Group<PolyRing<F>>) -> Result<Part<F>> {
        let (kx, field) = (&self.kx, self.kx.base());
        let (len, modulus) = (degree(group.modulus()), self.undo_factor(group.modulus()));
        let (precision, back) = (len + self.d - 1, field.neg(&self.beta));
        let [v, u] = [group.columns(), group.rows()].map(|side| shift(&pack(field, side), &back));
        let Some(alpha) = &self.alpha else {
            let series = bulk::quotients(&v, precision, &modulus)?;
            return Ok(Part { len, modulus, left: v, series, precision, right: u });
        };
        // With `w = x − α` and hats for reversal, the group is `V̂·Û/(wᵐ·t̂)` less its pole at `w = 0`,
        // where `A⁻¹` has none. So split `V̂/(wᵐ·t̂)` into `regular/t̂ + polar/wᵐ`.
        let (v, u, m) = (reverse(&v, len), reverse(&u, len), len + self.d - 2);
        let t = kx.reverse(&kx.taylor_shift(group.modulus(), &back), len + 1);
        let polar = bulk::times(&v, &kx.series_inverse(&t, m)?, 0..m);
        let regular = v.slice(m..usize::MAX).sub(&bulk::times(&polar, &t, m..usize::MAX))?;

        let back = field.neg(alpha);
        let pole = kx.taylor_shift(&kx.monomial(field.one(), m), &back);
        let series = bulk::quotients(&shift(&polar, &back).neg(), precision, &pole)?;
        let left = shift(&regular.scale(&kx.normalizer(&t)), &back);
        Ok(Part { len, modulus, left, series, precision, right: shift(&u, &back) })
    }
}

/// `x^(len − 1)·a(1/x)`
fn reverse<F: Field>(a: &PolyMatrix<F>, len: usize) -> PolyMatrix<F> {
    let kx = a.poly_ring();
    a.map_unchecked(a.ring().clone(), |entry| kx.reverse(&entry, len))
}
