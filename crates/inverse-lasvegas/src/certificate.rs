//! Phase 3 of PolyInverse: the proof that a formula is right, without expanding it.
//!
//! Let `A` have degree `d` and a nonsingular leading coefficient `L`, and let
//! `F = Σ Rem(vⱼ·uⱼ, sⱼ)/sⱼ`. If each `sⱼ` divides `A·vⱼ`, then `R = A·F` is a polynomial. If also
//! `F = L⁻¹·x⁻ᵈ + O(x⁻ᵈ⁻¹)` at infinity, then `R = I + O(x⁻¹)`, so `R = I`. These are the two tests
//! of Lemma 26, the second at infinity in place of `p`.
//!
//! The cokernel of `A`, of dimension `nd`, is then a subquotient of `⊕ K[x]/⟨sⱼ⟩`. If the degrees of
//! the `sⱼ` add up to `nd` the two are isomorphic, and the `sⱼ` are the invariant factors.

use adjugate_field::{Field, Result};
use adjugate_matrix::{Builder, PolyMatrix};
use adjugate_poly::PolyRing;
use adjugate_poly::product::clip;

use crate::bulk::{self, degree};
use crate::outer::{Formula, Group, pack};

/// Whether `formula` is an outer product adjoint formula of `a`, whose leading coefficient is
/// nonsingular. It costs a few products of `n × n` matrices of degree `d`.
pub(crate) fn certify<F: Field>(a: &PolyMatrix<F>, formula: &Formula<PolyRing<F>>) -> Result<bool> {
    let (n, d) = (a.rows(), a.degree().unwrap_or(0));
    if formula.moduli().iter().map(degree).sum::<usize>() != n * d || !clears_poles(a, formula)? {
        return Ok(false);
    }
    let mut head = PolyMatrix::zero(a.ring().clone(), n, n);
    for group in formula.groups() {
        head = head.add(&head_at_infinity(a.ring(), group, d)?)?;
    }
    Ok(a.slice(d..d + 1).mul(&head)? == PolyMatrix::identity(a.ring().clone(), n))
}

/// Whether each `sⱼ` divides `A·vⱼ`. The `vⱼ` are cut into pieces about as long as `A`, which one
/// product multiplies together.
fn clears_poles<F: Field>(a: &PolyMatrix<F>, formula: &Formula<PolyRing<F>>) -> Result<bool> {
    let (field, n, d) = (a.ring(), a.rows(), a.degree().unwrap_or(0));
    let step = (2 * d).next_power_of_two().max(16) - d;
    let count = |v: &PolyMatrix<F>| bulk::longest(v).div_ceil(step);
    let mut vectors = Vec::new();
    for v in formula.groups().iter().map(|group| group.columns().transpose()) {
        vectors.extend((0..v.rows()).map(|j| pack(field, v.block(j..j + 1, 0..n))));
    }
    let mut pieces =
        Builder::new(field.clone(), vectors.iter().map(PolyMatrix::coefficient_count).sum());
    vectors.iter().for_each(|v| push_pieces(&mut pieces, v, step));
    let pieces = pieces.finish(vectors.iter().map(count).sum(), n);
    let (images, mut first) = (pieces.mul(&a.transpose())?, 0);
    for (v, modulus) in vectors.iter().zip(formula.moduli()) {
        let mut image = Builder::new(field.clone(), n * (count(v) * step + d));
        for i in 0..n {
            image.push_with(count(v) * step + d, |sum| {
                for k in 0..count(v) {
                    field.add_slice(&mut sum[k * step..], images.coeffs(first + k, i));
                }
            });
        }
        if !bulk::divide(&image.finish(1, n), modulus)?.1.is_zero() {
            return Ok(false);
        }
        first += count(v);
    }
    Ok(true)
}

/// The terms in `x⁻ᵈ, …, x⁻¹` of `V·U/t` at infinity, times `xᵈ`. Each piece of `U` of length `d`
/// meets only `2d` terms of `V/t`.
fn head_at_infinity<F: Field>(
    field: &F,
    group: &Group<PolyRing<F>>,
    d: usize,
) -> Result<PolyMatrix<F>> {
    let (v, u) = (pack(field, group.columns()), pack(field, group.rows()));
    let (n, terms, pieces) = (v.rows(), v.cols(), bulk::longest(&u).div_ceil(d));
    let series = &bulk::quotients(&v, (pieces + 1) * d, group.modulus())?;
    let mut left = Builder::new(field.clone(), 2 * d * n * pieces * terms);
    for i in 0..n {
        for k in (0..pieces).rev() {
            (0..terms).for_each(|j| left.push(clip(series.coeffs(i, j), k * d..(k + 2) * d)));
        }
    }
    let mut right = Builder::new(field.clone(), u.coefficient_count());
    push_pieces(&mut right, &u, d);
    left.finish(n, pieces * terms).middle_product(&right.finish(pieces * terms, n), d..2 * d)
}

/// Appends the lowest `len` coefficients of each entry of `a`, then the next, and so on.
fn push_pieces<F: Field>(pieces: &mut Builder<F>, a: &PolyMatrix<F>, len: usize) {
    for k in 0..bulk::longest(a).div_ceil(len) {
        a.entries().for_each(|entry| pieces.push(clip(entry, k * len..(k + 1) * len)));
    }
}

#[cfg(test)]
mod tests {
    use adjugate_field::{Control, EuclideanDomain, Random, Ring, Zp};
    use adjugate_matrix::Matrix;
    use adjugate_poly::Poly;

    use super::*;
    use crate::poly_inverse::certified_formula;

    /// The modulus, `v` and `u`.
    type Term = (Poly<u64>, [Vec<Poly<u64>>; 2]);

    fn terms(formula: &Formula<PolyRing<Zp>>) -> Vec<Term> {
        let (kx, n) = (formula.domain(), formula.size());
        let places =
            formula.groups().iter().flat_map(|g| (0..g.rows().rows()).map(move |j| (g, j)));
        let term = |((group, j), modulus): ((&Group<_>, usize), &Poly<u64>)| {
            let scale = kx.div_exact(group.modulus(), modulus).unwrap();
            let u = (0..n).map(|i| kx.div_exact(group.rows().get(j, i), &scale).unwrap()).collect();
            (modulus.clone(), [group.columns().block(0..n, j..j + 1).to_vec(), u])
        };
        places.zip(formula.moduli()).map(term).collect()
    }

    fn passes(a: &PolyMatrix<Zp>, terms: &[Term]) -> bool {
        let (kx, n) = (a.poly_ring(), a.rows());
        let mut formula = Formula::new(kx, n, terms[0].0.clone());
        for (modulus, vectors) in terms {
            let [v, u] = vectors.clone().map(|entries| Matrix::from_entries(kx, n, 1, entries));
            formula.push(modulus.clone(), &v, &u).unwrap();
        }
        certify(a, &formula).unwrap()
    }

    #[test]
    fn every_corruption_of_a_formula_is_rejected() {
        let (field, random) = (Zp::new(962_592_769).unwrap(), &mut Random::new(1));
        let (kx, n) = (PolyRing::new(field), 5);
        // Invariant factors of degrees 1, 1, 2, 2 and 24.
        let [f, g] = [2, 2].map(|len| kx.random(len, random));
        let diagonal = [0, 1, 2, 3, 4].map(|i| {
            let common = if i < 3 { kx.mul(&f, &g) } else { f.clone() };
            kx.mul(&common, &kx.random(7 - degree(&common), random))
        });
        let [left, right] = [(); 2].map(|()| PolyMatrix::random(field, n, n, 0, random));
        let a = left.mul(&PolyMatrix::diagonal(field, &diagonal)).unwrap().mul(&right).unwrap();
        let formula = certified_formula(&a, random, &Control::new()).unwrap().unwrap();
        let good = terms(&formula);
        assert_eq!(good.iter().map(|term| degree(&term.0)).collect::<Vec<_>>(), [24, 2, 2, 1, 1]);
        assert!(passes(&a, &good));

        assert!(!passes(&a, &good[..4]));
        for (j, side) in (0..5).flat_map(|j| [(j, 0), (j, 1)]) {
            for (i, k) in (0..n).flat_map(|i| (0..degree(&good[j].0)).map(move |k| (i, k))) {
                let mut bad = good.clone();
                bad[j].1[side][i] = kx.add(&good[j].1[side][i], &kx.monomial(1, k));
                assert!(!passes(&a, &bad), "term {j}, side {side}, entry {i}, degree {k}");
            }
            // A multiple of a vector still clears the poles.
            let mut bad = good.clone();
            kx.scale_slice(&mut bad[j].1[side], &kx.int(2));
            assert!(!passes(&a, &bad));
        }
        let mut bad = good.clone();
        bad[0].0 = kx.add(&good[0].0, &good[1].0);
        assert!(!passes(&a, &bad));
        // Only the first test sees a change of `a` below its leading coefficient.
        assert!(!passes(&a.add(&PolyMatrix::identity(field, n)).unwrap(), &good));
    }
}
