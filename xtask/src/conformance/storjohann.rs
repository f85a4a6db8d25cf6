//! "On the complexity of inverting integer and polynomial matrices".

use adjugate::field::{EuclideanDomain, Random};
use adjugate::intinv::samples::{self as ints, Ints};
use adjugate::inverse_lasvegas::outer::{Domain, Formula, Side};
use adjugate::inverse_lasvegas::{self as lasvegas, outer};
use adjugate::matrix::samples::{Family, rank_and_determinant};
use adjugate::{Control, Integer, Integers, Matrix, Ring, Zp, approx, intinv};

use super::{Polys, Statement, ensure, inverts, large_field, nonsingular, recipe};
use crate::Result;

pub(super) const STATEMENTS: &[Statement] = &[
    ("formulas (2) and (3)", "the 4 × 4 adjugate is one outer product", introduction),
    ("Lemma 1", "a small number is its own remainder", lemma_1),
    ("Lemma 2", "the Smith form is found modulo a multiple of sₙ", lemma_2),
    ("Definition 3, Figure 3", "OuterProductAdjoint gives s·A⁻¹ modulo s", definition_3),
    (
        "Theorem 5, over Z",
        "recipe (13) is right at the least N of the bound",
        recipe::over_integers,
    ),
    ("Theorem 5, over K[x]", "likewise at the least degree of N", recipe::over_polynomials),
    ("Lemma 4", "OuterProdMul multiplies by s·A⁻¹ modulo s", lemma_4),
    ("Lemma 6, Corollary 7", "two random columns show sₙ a third of the time", lemma_6),
    ("Lemma 8", "p-adic lifting solves a system", lemma_8),
    (
        "Lemmas 9 to 15, Theorem 16",
        "IntInverse is never wrong, and fails under half the time",
        theorem_16,
    ),
    ("section 6, example", "reversal makes a unimodular matrix well conditioned", section_6),
    ("Lemma 18", "shift and reversal give a determinant of degree nd", lemma_18),
    ("Lemma 19, Corollary 20", "a random column shows sₙ nine times in ten", corollary_20),
    ("Lemma 21", "lifting solves a polynomial system", lemma_21),
    (
        "Lemmas 22 to 26, Theorem 27",
        "PolyInverse is never wrong, and fails under half the time",
        theorem_27,
    ),
    ("section 7", "a small field works through an extension", section_7),
];

const FACTORS: [i64; 6] = [1, 2, 2, 12, 60, 420];

fn disguised(random: &mut Random) -> Ints {
    ints::disguise(FACTORS.len(), FACTORS.len(), &FACTORS.map(Integer::from), random)
}

fn introduction(_: &mut Random) -> Result<()> {
    let (a, adjugate, determinant) = ints::example();
    let column = Matrix::from_ints(Integers, &[&[-28_408], &[861_667], &[181_262], &[533_666]])?;
    let row = Matrix::from_ints(Integers, &[&[-27_259_506, 11_404_741, -8_995_165, 1]])?;
    ensure!(Integers.rem_all(column.mul(&row)?, &determinant)? == adjugate);
    let options = intinv::Options::new().with_method(intinv::Method::LasVegas);
    ensure!(intinv::inverse_with(&a, &options)?.into_parts() == (adjugate, determinant));
    Ok(())
}

fn lemma_1(random: &mut Random) -> Result<()> {
    for a in (-20..=20i64).chain([random.word() as i64 / 4]) {
        ensure!(Integers.rem(&a.into(), &(2 * a.abs() + 2).into())? == a.into());
    }
    Ok(())
}

fn lemma_2(random: &mut Random) -> Result<()> {
    let (a, n) = (disguised(random), FACTORS.len());
    let s = Integer::from(3 * FACTORS[n - 1]);
    let reduced = Integers.rem_all(a, &s)?;
    // Over Z/s, a matrix is its rows together with those of s·I.
    let entry = |i, j| if i < n { reduced.get(i, j).clone() } else { &s * u8::from(i == n + j) };
    let form = intinv::smith_form(&ints::build(2 * n, n, entry))?;
    ensure!(form.invariant_factors() == FACTORS.map(Integer::from));
    Ok(())
}

/// The formula of a matrix with the Smith form [`FACTORS`], and `s·A⁻¹`.
fn formula(random: &mut Random) -> Result<(Formula<Integers>, Ints)> {
    let (scaled, s) = intinv::inverse(&disguised(random))?.into_parts();
    let formula = outer::exact::adjoint(&scaled, &s, random)?.ok_or("a choice was bad")?;
    Ok((formula, scaled))
}

fn definition_3(random: &mut Random) -> Result<()> {
    let (formula, scaled) = formula(random)?;
    ensure!(formula.moduli() == [420, 60, 12, 2, 2].map(Integer::from));
    let sum = formula.multiply(Side::Right, &Matrix::identity(Integers, scaled.rows()))?;
    ensure!(sum == Integers.rem_all(scaled, formula.modulus())?);
    Ok(())
}

fn lemma_4(random: &mut Random) -> Result<()> {
    let ((formula, scaled), y) =
        (formula(random)?, ints::random_matrix(FACTORS.len(), 3, 7, random));
    for (side, b) in [(Side::Right, scaled.clone()), (Side::Left, scaled.transpose())] {
        ensure!(formula.multiply(side, &y)? == Integers.rem_all(b.mul(&y)?, formula.modulus())?);
    }
    Ok(())
}

fn lemma_6(random: &mut Random) -> Result<()> {
    let (a, n, mut hits) = (disguised(random), FACTORS.len(), 0);
    let norm = a.entries().iter().map(|c| c.to_f64().value().abs()).fold(1.0, f64::max);
    let range = 6 + (2.0 * n as f64 * (n as f64 * norm).log2()).ceil() as u64;
    for _ in 0..150 {
        let solution = intinv::solve(&a, &ints::build(n, 2, |_, _| random.below(range)))?;
        hits += usize::from(*solution.denominator() == FACTORS[n - 1].into());
    }
    ensure!(hits >= 50);
    Ok(())
}

fn lemma_8(random: &mut Random) -> Result<()> {
    for (_, a) in ints::nonsingular(8, random) {
        let b = ints::random_matrix(a.rows(), 2, 100, random);
        let (numerators, denominator) = intinv::solve(&a, &b)?.into_parts();
        ensure!(!denominator.is_zero() && a.mul(&numerators)? == b.scale(&denominator));
    }
    Ok(())
}

fn theorem_16(random: &mut Random) -> Result<()> {
    for (_, a) in ints::nonsingular(8, random) {
        let mut successes = 0;
        for _ in 0..20 {
            let Some(inverse) = intinv::attempt(&a, &Control::new().with_seed(random.word()))?
            else {
                continue;
            };
            let (numerators, s) = inverse.expand()?.into_parts();
            ensure!(a.mul(&numerators)? == Matrix::identity(Integers, a.rows()).scale(&s));
            successes += 1;
        }
        ensure!(successes > 10);
    }
    Ok(())
}

fn section_6(_: &mut Random) -> Result<()> {
    let [a1, a2] = lasvegas::samples::example()?;
    let kx = a1.poly_ring();
    ensure!(rank_and_determinant(&a1).1 == kx.int(17));
    ensure!(rank_and_determinant(&a2).1 == kx.monomial(17, 6));
    let [first, second] = [lasvegas::inverse(&a1)?, lasvegas::inverse(&a2)?];
    ensure!(inverts(&a1, &first)? && inverts(&a2, &second)?);
    ensure!(second.numerators().degree() < second.denominator().degree());
    Ok(())
}

fn lemma_18(random: &mut Random) -> Result<()> {
    let field = large_field()?;
    for family in [Family::Generic, Family::Unimodular, Family::Unbalanced, Family::Factored] {
        let (a, alpha) = (family.sample(&field, (4, 4), 2, random), random.below(1 << 59));
        let (a1, d, kx) = (a.taylor_shift(&alpha), a.degree().unwrap_or(0), a.poly_ring());
        let (inverse, shifted) = (lasvegas::inverse(&a)?, lasvegas::inverse(&a1)?);
        ensure!(shifted.numerators().taylor_shift(&field.neg(&alpha)) == *inverse.numerators());
        let reversed =
            rank_and_determinant(&a1.map_unchecked(field, |entry| kx.reverse(&entry, d + 1))).1;
        ensure!(reversed == kx.reverse(&rank_and_determinant(&a1).1, 4 * d + 1));
        ensure!(reversed.degree() == Some(4 * d));
    }
    Ok(())
}

/// A 3 × 3 matrix of degree 3 with repeated factors, over a field of just over `10nd` elements.
fn in_smallest_field(random: &mut Random) -> Result<Polys> {
    let field = Zp::new(97)?;
    loop {
        let [u, v] = [(); 2].map(|()| Polys::random(field, 3, 3, 0, random));
        let factors: [&[i64]; 3] = [&[0, 1], &[0, -1, 1], &[0, 2, -3, 1]];
        let s = Polys::diagonal(field, &factors.map(|factor| u.poly_ring().ints(factor)));
        let a = u.mul(&s)?.mul(&v)?;
        if rank_and_determinant(&a).0 == 3 {
            return Ok(a);
        }
    }
}

fn corollary_20(random: &mut Random) -> Result<()> {
    let (a, mut hits) = (in_smallest_field(random)?, 0);
    for _ in 0..300 {
        let solution = approx::solve(&a, &Polys::random(*a.ring(), 3, 1, 0, random))?;
        hits += usize::from(solution.denominator().degree() == Some(3));
    }
    ensure!(hits >= 270);
    Ok(())
}

fn lemma_21(random: &mut Random) -> Result<()> {
    for a in nonsingular(5, 2, random)? {
        let b = Polys::random(*a.ring(), 5, 1, 10, random);
        let (numerators, denominator) = approx::solve(&a, &b)?.into_parts();
        ensure!(!denominator.is_zero() && a.mul(&numerators)? == b.scale(&denominator));
    }
    Ok(())
}

fn theorem_27(random: &mut Random) -> Result<()> {
    let (a, mut successes) = (in_smallest_field(random)?, 0);
    for _ in 0..200 {
        if let Some(inverse) = lasvegas::attempt(&a, &Control::new().with_seed(random.word()))? {
            ensure!(inverts(&a, &inverse.expand()?)?);
            successes += 1;
        }
    }
    ensure!(successes > 100);
    Ok(())
}

fn section_7(random: &mut Random) -> Result<()> {
    for a in nonsingular(4, 2, random)? {
        let compact = lasvegas::compact_inverse(&a)?;
        let kx = a.poly_ring();
        let product = compact.invariant_factors().iter().fold(kx.one(), |p, s| kx.mul(&p, s));
        ensure!(product == kx.normalize(&rank_and_determinant(&a).1));
        ensure!(inverts(&a, &compact.expand()?)?);
    }
    Ok(())
}
