//! "On the complexity of polynomial matrix computations". We state by rows what it states by columns.
//!
//! Theorem 4.3 quotes the determinant by high-order lifting, which is not implemented or checked.

use adjugate::approx::{self, Form, Options};
use adjugate::field::Random;
use adjugate::inverse_jv::{determinant, diagonalize, slp};
use adjugate::matrix::samples::{rank_and_determinant, unimodular};
use adjugate::{Control, Matrix, Ring, approximant_basis, kernel_basis};

use super::{Polys, Statement, degree_sum, ensure, large_field, low_rows, nonsingular, structured};
use crate::Result;

pub(super) const STATEMENTS: &[Statement] = &[
    ("Lemma 2.2", "SigmaBasis gives a σ-basis, of degree at most the order", lemma_2_2),
    ("Lemma 2.3", "the bases of the two halves multiply to one of the whole", lemma_2_3),
    ("Theorem 2.4", "BlockSigmaBasis gives a σ-basis", theorem_2_4),
    ("Definition 3.2", "a gcd divides both, and a common divisor divides it", definition_3_2),
    ("Lemma 3.4", "the high-order fraction is strictly proper and irreducible", lemma_3_4),
    ("Theorem 3.5", "a reduced kernel basis has no higher degrees than a random one", theorem_3_5),
    ("Corollary 3.6", "a minimal description's denominator is a reduced form", corollary_3_6),
    ("Lemma 3.7", "the low rows of a σ-basis of order 2d + 1 give it", lemma_3_7),
    ("Theorem 3.8", "ColumnReduction gives a reduced form", theorem_3_8),
    ("Lemma 4.1", "the derivatives of the determinant are the adjugate", lemma_4_1),
    ("Theorem 4.2", "a determinant program gives a product of at most 8× its length", theorem_4_2),
    (
        "Algorithm Determinant",
        "b₁,₁ gives det A for generic A, and not for a diagonal one",
        printed_determinant,
    ),
    ("the same, as we extend it", "the determinant of any matrix", extended_determinant),
    ("Theorem 4.4", "the determinant as a straight-line program", theorem_4_4),
    ("example (12), Property A.1", "a dependent row has a unit column in L", property_a_1),
];

fn lemma_2_2(random: &mut Random) -> Result<()> {
    for g in structured((5, 2), 6, random)? {
        let basis = approx::iterative_approximant_basis(&g, 7, &Options::new())?;
        ensure!(approx::is_approximant_basis(&basis, &g, 7, &Options::new())?);
        ensure!(basis.degree() <= Some(7));
    }
    Ok(())
}

fn lemma_2_3(random: &mut Random) -> Result<()> {
    for g in structured((5, 2), 7, random)? {
        let first = approximant_basis(&g, 4)?;
        let shift = first.row_degrees().into_iter().flatten().map(|d| d as i64).collect();
        let (rest, options) = (first.middle_product(&g, 4..8)?, Options::new().with_shift(shift));
        let product = approx::approximant_basis_with(&rest, 4, &options)?.mul(&first)?;
        ensure!(approx::is_approximant_basis(&product, &g, 8, &Options::new())?);
    }
    Ok(())
}

fn theorem_2_4(random: &mut Random) -> Result<()> {
    for g in structured((4, 3), 40, random)? {
        let popov = Options::new().with_form(Form::Popov);
        let basis = approx::approximant_basis_with(&g, 70, &popov)?;
        ensure!(basis == approx::iterative_approximant_basis(&g, 70, &popov)?);
        ensure!(approx::is_approximant_basis(&basis, &g, 70, &popov)?);
    }
    Ok(())
}

fn definition_3_2(random: &mut Random) -> Result<()> {
    let field = large_field()?;
    let [p, q, common] = [(); 3].map(|()| Polys::random(field, 3, 3, 2, random));
    ensure!(is_reduced_form(&approx::right_gcd(&p.mul(&common)?, &q.mul(&common)?)?, &common)?);
    Ok(())
}

/// Whether `c` is reduced and equals `U·a` for a unimodular `U`.
fn is_reduced_form(c: &Polys, a: &Polys) -> Result<bool> {
    let is_multiple =
        approx::solve(&a.transpose(), &c.transpose())?.denominator().degree() == Some(0);
    let degree = rank_and_determinant(a).1.degree();
    Ok(is_multiple && c.leading_matrix().rank() == a.rows() && Some(degree_sum(c)) == degree)
}

/// A matrix that is not reduced, and the `R` that makes `A⁻¹·R` a tail of its series.
fn with_residue(random: &mut Random) -> Result<(Polys, Polys)> {
    let (field, n) = (large_field()?, 4);
    let a = unimodular(&field, n, 2, random).mul(&Polys::random(field, n, n, 2, random))?;
    let residue = a.high_order_residue((n - 1) * a.degree().unwrap_or(0), &Control::new())?;
    Ok((a, residue))
}

fn lemma_3_4(random: &mut Random) -> Result<()> {
    let (a, residue) = with_residue(random)?;
    let tail = approx::solve(&a, &residue)?;
    ensure!(tail.numerators().degree() < tail.denominator().degree());
    ensure!(rank_and_determinant(&approx::left_gcd(&a, &residue)?).1.degree() == Some(0));
    Ok(())
}

fn theorem_3_5(random: &mut Random) -> Result<()> {
    for m in structured((6, 2), 3, random)? {
        let minimal = kernel_basis(&m)?;
        ensure!(approx::is_kernel_basis(&minimal, &m, &Options::new())?);
        let other = unimodular(m.ring(), minimal.rows(), 1, random).mul(&minimal)?;
        let [mut low, mut high] = [minimal.row_degrees(), other.row_degrees()];
        low.sort_unstable();
        high.sort_unstable();
        ensure!(low.iter().zip(&high).all(|(low, high)| low <= high));
    }
    Ok(())
}

fn corollary_3_6(random: &mut Random) -> Result<()> {
    let (a, residue) = with_residue(random)?;
    let (tail, n) = (approx::solve(&a, &residue)?, a.rows());
    let scalar = Polys::identity(*a.ring(), n).scale(tail.denominator());
    let kernel = kernel_basis(&tail.numerators().stack(&scalar.neg())?)?;
    ensure!(is_reduced_form(&kernel.select_columns(0..n), &a)?);
    Ok(())
}

fn lemma_3_7(random: &mut Random) -> Result<()> {
    let (a, residue) = with_residue(random)?;
    let (n, d) = (a.rows(), a.degree().unwrap_or(0));
    let tail = a.series_inverse(2 * d + 1)?.middle_product(&residue, 0..2 * d + 1)?;
    let basis = approximant_basis(&tail.stack(&Polys::identity(*a.ring(), n).neg())?, 2 * d + 1)?;
    let low = low_rows(&basis, d);
    ensure!(low.rows() == n && is_reduced_form(&low.select_columns(0..n), &a)?);
    Ok(())
}

fn theorem_3_8(random: &mut Random) -> Result<()> {
    for a in nonsingular(5, 3, random)? {
        // A matrix that is reduced already would never reach the algorithm.
        let a = a.mul(&unimodular(a.ring(), 5, 2, random))?;
        let by_columns = approx::reduce_with(&a, &Options::new().with_columns(true))?;
        ensure!(is_reduced_form(&by_columns.transpose(), &a.transpose())?);
    }
    Ok(())
}

fn lemma_4_1(random: &mut Random) -> Result<()> {
    let (field, n, d) = (large_field()?, 3, 2);
    let a = Polys::random(field, n, n, d, random);
    let (cofactors, program) =
        (adjugate::adjugate(&a)?.transpose(), slp::determinant_program(&field, n, d)?);
    for l in 0..=n * d {
        let at =
            |entry: &[u64], k| l.checked_sub(k).and_then(|t| entry.get(t).copied()).unwrap_or(0);
        let expected = cofactors.entries().flat_map(|entry| (0..=d).map(move |k| at(entry, k)));
        ensure!(program.gradient(l)?.replay(&slp::flatten(&a, d)?)? == Vec::from_iter(expected));
    }
    Ok(())
}

fn theorem_4_2(random: &mut Random) -> Result<()> {
    let (field, n, d) = (large_field()?, 2, 3);
    let coefficient = slp::coefficient_program(&field, 3 * n, d)?;
    let product = slp::multiplication_program(&coefficient, n, d)?;
    let [a, b] = [(); 2].map(|()| Polys::random(field, n, n, d, random));
    let input = [slp::flatten(&a, d)?, slp::flatten(&b, d)?].concat();
    ensure!(product.replay(&input)? == slp::flatten(&a.mul(&b)?, 2 * d)?);
    ensure!(product.length() <= 8 * coefficient.length());
    Ok(())
}

fn printed_determinant(random: &mut Random) -> Result<()> {
    let field = large_field()?;
    let generic = Polys::random(field, 8, 8, 2, random);
    let entries = Vec::from_iter((0..8).map(|i| generic.get(i, i)));
    for (a, is_right) in [(generic, true), (Polys::diagonal(field, &entries), false)] {
        let (kx, b) = (a.poly_ring(), diagonalize(&a)?.diagonal()[0].clone());
        let unit = field.inv(&kx.coeff(&b, 0)).ok_or("b₁,₁ vanishes at 0")?;
        let printed = kx.scale(&b, &field.mul(&a.coefficient(0).determinant()?, &unit));
        ensure!((printed == rank_and_determinant(&a).1) == is_right);
    }
    Ok(())
}

fn extended_determinant(random: &mut Random) -> Result<()> {
    for a in structured((7, 7), 2, random)? {
        ensure!(determinant(&a)? == rank_and_determinant(&a).1);
    }
    Ok(())
}

fn theorem_4_4(random: &mut Random) -> Result<()> {
    let a = Polys::random(large_field()?, 8, 8, 2, random);
    let coeffs = slp::determinant_program(a.ring(), 8, 2)?.replay(&slp::flatten(&a, 2)?)?;
    ensure!(coeffs == rank_and_determinant(&a).1.coeffs());
    Ok(())
}

/// Our `L` keeps only the columns of the independent rows, so the others are unit vectors exactly
/// if those rows alone give back the matrix.
fn property_a_1(random: &mut Random) -> Result<()> {
    let example = Matrix::from_ints(large_field()?, &[&[0, 0], &[0, 1]])?;
    ensure!(example.pluq().row_rank_profile() == [1]);
    let samples = structured((6, 4), 0, random)?;
    for a in samples.iter().map(|a| a.coefficient(0)).chain([example]) {
        let pluq = a.pluq();
        let permuted = a.submatrix(pluq.row_order(), pluq.column_order().iter().copied());
        ensure!(pluq.lower().cols() == pluq.rank() && pluq.lower().mul(&pluq.upper())? == permuted);
    }
    Ok(())
}
