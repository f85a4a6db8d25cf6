//! The cases for other systems that have any shape: echelon forms, nullspaces, general systems,
//! characteristic polynomials, Hermite forms, and Smith forms with their transforms.

use std::fmt::Display;

use adjugate::field::Random;
use adjugate::intinv::samples::{build, disguise, hilbert, random_matrix, to_rationals};
use adjugate::matrix::samples::Family;
use adjugate::regchains::{self, QuotientRing};
use adjugate::symbolic::{self, FunctionMatrix, MultiPolyRing, samples, univariate};
use adjugate::{
    Control, Field, Integers, Matrix, Poly, PolyMatrix, Rationals, Ring, Zp, approx, bivariate,
    intinv,
};

use super::PRIMES;
use super::peers::{Case, strings};
use super::subject::{Listing, Subject, over, polynomials, spell};
use crate::Result;

const SHAPES: [(usize, usize); 7] = [(0, 0), (0, 3), (3, 0), (1, 1), (3, 5), (5, 3), (4, 4)];

pub(super) fn cases(random: &mut Random) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    numbers(&mut cases, random)?;
    for (shape, family) in SHAPES.into_iter().flat_map(|s| Family::ALL.map(|family| (s, family))) {
        let field = Zp::new(PRIMES[random.below(3) as usize])?;
        constants(&mut cases, &family.sample(&field, shape, 0, random).coefficient(0))?;
        if shape.0 * shape.1 > 1 || family == Family::Generic {
            modular(&mut cases, &family.sample(&field, shape, 1, random))?;
            let small = family.sample(&Zp::new(3)?, shape, 1, random).to_matrix();
            let lift = |c: &u64| Rationals.int([0, 2, -1][*c as usize]);
            let entry = |i, j| {
                Poly::trimmed(&Rationals, small.get(i, j).coeffs().iter().map(lift).collect())
            };
            let a = PolyMatrix::from_fn(Rationals, shape.0, shape.1, entry)?;
            rational_polynomials(&mut cases, &a)?;
            algebraic(&mut cases, &a)?;
            transfer(&mut cases, &with_poles(&a)?)?;
        }
    }
    functions(&mut cases, random)?;
    Ok(cases)
}

fn numbers(cases: &mut Vec<Case>, random: &mut Random) -> Result<()> {
    let mut matrices =
        Vec::from_iter(intinv::samples::nonsingular(5, random).into_iter().map(|a| a.1));
    for (m, n) in SHAPES.into_iter().chain([(12, 12), (10, 17), (17, 10)]) {
        let diagonal = [1, 2, 2, 6, 60].map(Into::into);
        matrices.push(random_matrix(m, n, 5, random));
        matrices.push(disguise(m, n, &diagonal[..m.min(n).saturating_sub(1).min(5)], random));
        matrices.push(build(m, n, |_, _| random.below(10).saturating_sub(6)));
    }
    let quotients =
        |a: intinv::Fraction| over(strings(a.numerators().entries()), &a.denominator().to_string());
    for a in matrices.iter().map(to_rationals).chain([hilbert(6), hilbert(7).select_rows(1..5)]) {
        let mut subject = Subject {
            cases,
            kind: 'Z',
            modulus: 0,
            shape: a.shape(),
            entries: strings(a.entries()),
        };
        subject.add_echelon(&intinv::echelon(&a)?, &quotients, &|a| strings(a.entries()))?;
        if subject.is_square() {
            subject.add("charpoly", strings(intinv::characteristic_polynomial(&a)?.coeffs()));
        }
    }
    for a in matrices {
        let (listed, control) = (|a: &Matrix<Integers>| strings(a.entries()), Control::new());
        let mut subject =
            Subject { cases, kind: 'Z', modulus: 0, shape: a.shape(), entries: listed(&a) };
        subject.add("hermite", listed(&intinv::hermite_form(&a)?));
        let (form, transform) = intinv::hermite_transform_with(&a, &control)?;
        subject.add("hermite transform", listed(&form.augment(&transform)?));
        let (factors, left, right) = intinv::smith_transform_with(&a, &control)?.into_parts();
        if !factors.is_empty() {
            subject.add(
                "smith transform",
                [strings(&factors), listed(&left), listed(&right)].concat(),
            );
        }
    }
    Ok(())
}

fn constants(cases: &mut Vec<Case>, a: &Matrix<Zp>) -> Result<()> {
    let (modulus, listed) = (a.ring().modulus(), |a: Matrix<Zp>| strings(a.entries()));
    let mut subject =
        Subject { cases, kind: 'Z', modulus, shape: a.shape(), entries: listed(a.clone()) };
    subject.add_echelon(&a.echelon(), &listed, &listed)?;
    if subject.is_square() {
        subject.add("charpoly", strings(a.characteristic_polynomial()?.coeffs()));
    }
    Ok(())
}

fn modular(cases: &mut Vec<Case>, a: &PolyMatrix<Zp>) -> Result<()> {
    let (modulus, control) = (a.ring().modulus(), Control::new());
    let mut subject =
        Subject { cases, kind: 'P', modulus, shape: a.shape(), entries: polynomials(a) };
    let quotients = |a: adjugate::Fraction<Zp>| {
        over(polynomials(a.numerators()), &spell(a.denominator().coeffs(), "x0"))
    };
    subject.add_echelon(&approx::echelon(a)?, &quotients, &|a| polynomials(&a))?;
    add_bases(&mut subject, a)?;
    let smith = approx::smith_transform_with(a, &control)?.into_parts();
    add_forms(
        &mut subject,
        &approx::hermite_form(a)?,
        approx::hermite_transform_with(a, &control)?,
        smith,
    )
}

/// Column `j` has the order `j + 1`, and the divisor is the last rows, if they are nonsingular.
fn add_bases(subject: &mut Subject<'_>, a: &PolyMatrix<Zp>) -> Result<()> {
    let ((m, n), options) = (a.shape(), approx::Options::new());
    let basis = approx::approximant_basis_for_orders_with(a, &Vec::from_iter(1..=n), &options)?;
    subject.add("orders", polynomials(&approx::hermite_form(&basis)?));
    if m * n > 0 {
        let reduction = approx::reduce_with_transformation(a, &options)?;
        let both = reduction.reduced().augment(reduction.transformation())?;
        subject.add("reduce transform", polynomials(&both));
    }
    if m > n && n > 0 && approx::rank(&a.select_rows(m - n..m))? == n {
        let dividend = a.select_rows(0..m - n).mul_x_pow(2)?;
        let (quotient, remainder) = approx::right_div_rem(&dividend, &a.select_rows(m - n..m))?;
        subject.add("division", polynomials(&quotient.stack(&remainder)?));
    }
    Ok(())
}

fn rational_polynomials(cases: &mut Vec<Case>, a: &PolyMatrix<Rationals>) -> Result<()> {
    let mut subject =
        Subject { cases, kind: 'P', modulus: 0, shape: a.shape(), entries: polynomials(a) };
    let (form, control) = (univariate::hermite_form(a)?, Control::new());
    let smith = univariate::smith_transform_with(a, &control)?.into_parts();
    if a.rows() * a.cols() > 0 {
        let (reduced, transform) = univariate::reduce_transform(a)?;
        subject.add("reduce transform", polynomials(&reduced.augment(&transform)?));
    }
    if subject.is_square() {
        let coeffs = univariate::characteristic::over_rationals(a, &control)?;
        subject.add("charpoly", coeffs.iter().map(|c| spell(c.coeffs(), "x0")).collect());
    }
    add_forms(&mut subject, &form, univariate::hermite_transform_with(a, &control)?, smith)
}

fn lines(a: &FunctionMatrix<Integers>) -> Listing {
    samples::listing(a).lines().map(String::from).collect()
}

/// The Smith–McMillan form of a matrix in one variable, unless that is empty.
fn transfer(cases: &mut Vec<Case>, a: &FunctionMatrix<Integers>) -> Result<()> {
    let fraction = |(above, below): &(Poly<_>, Poly<_>)| {
        format!("({})/({})", spell(above.coeffs(), "x0"), spell(below.coeffs(), "x0"))
    };
    let factors = univariate::smith_mcmillan_form(a)?;
    let mut subject = Subject { cases, kind: 'P', modulus: 0, shape: a.shape(), entries: lines(a) };
    if !factors.is_empty() {
        subject.add("smith-mcmillan", factors.iter().map(fraction).collect());
    }
    Ok(())
}

/// `a` with its entries over `x`, `2x + 1` and `x²` in turn.
fn with_poles(a: &PolyMatrix<Rationals>) -> Result<FunctionMatrix<Integers>> {
    let (qx, (m, n)) = (MultiPolyRing::new(Rationals, 1), a.shape());
    let poles = PolyMatrix::from_ints(Rationals, &[&[&[0, 1], &[1, 2], &[0, 0, 1]]])?;
    let poles = PolyMatrix::from_fn(Rationals, m, n, |i, j| poles.get(0, (i + j) % 3))?;
    Ok(FunctionMatrix::new(&sparse(&qx, a)?, &sparse(&qx, &poles)?)?)
}

fn sparse(
    qx: &MultiPolyRing<Rationals>,
    a: &PolyMatrix<Rationals>,
) -> adjugate::Result<Matrix<MultiPolyRing<Rationals>>> {
    let terms =
        |coeffs: &[_]| qx.poly(coeffs.iter().cloned().enumerate().map(|(k, c)| ([k as u32], c)));
    Matrix::from_vec(
        *qx,
        a.rows(),
        a.cols(),
        a.entries().map(terms).collect::<adjugate::Result<_>>()?,
    )
}

fn add_forms<F: Field<Elem: Display>>(
    subject: &mut Subject<'_>,
    form: &PolyMatrix<F>,
    (again, transform): (PolyMatrix<F>, PolyMatrix<F>),
    (factors, left, right): (Vec<Poly<F::Elem>>, PolyMatrix<F>, PolyMatrix<F>),
) -> Result<()> {
    subject.add("hermite", polynomials(form));
    subject.add("hermite transform", polynomials(&again.augment(&transform)?));
    if !factors.is_empty() {
        let factors = factors.iter().map(|factor| spell(factor.coeffs(), "x0")).collect();
        subject.add("smith transform", [factors, polynomials(&left), polynomials(&right)].concat());
    }
    Ok(())
}

/// The matrix at `x = ∛2`.
fn algebraic(cases: &mut Vec<Case>, a: &PolyMatrix<Rationals>) -> Result<()> {
    let qx = MultiPolyRing::new(Rationals, 1);
    let ring = QuotientRing::new(&qx, &[qx.poly([([3], 1.into()), ([0], (-2).into())])?])?;
    let polynomials = sparse(&qx, a)?;
    let entries = polynomials.entries().iter().map(|entry| ring.normal_form(entry));
    let entries = entries.collect::<adjugate::Result<_>>()?;
    let a = Matrix::from_vec(ring, a.rows(), a.cols(), entries)?;
    let spelled =
        |all: &[regchains::Residue<_>]| Vec::from_iter(all.iter().map(|c| spell(c.coeffs(), "a")));
    let mut subject =
        Subject { cases, kind: 'A', modulus: 0, shape: a.shape(), entries: spelled(a.entries()) };
    subject.add_echelon(&regchains::echelon(&a)?, &|a| spelled(a.entries()), &|a| {
        spelled(a.entries())
    })?;
    if subject.is_square() {
        subject.add("charpoly", spelled(regchains::characteristic_polynomial(&a)?.coeffs()));
    }
    Ok(())
}

fn functions(cases: &mut Vec<Case>, random: &mut Random) -> Result<()> {
    let mut dense = |(m, n), variables| {
        bivariate::samples::integers(5, variables, 1, -1..=1, random).submatrix(0..m, 0..n)
    };
    for (m, n) in [(0, 2), (1, 3), (2, 3), (3, 2), (3, 3)] {
        let low_rank = dense((m, 2), 2).mul(&dense((2, n), 2))?;
        for (numerators, variables) in [(dense((m, n), 2), 2), (low_rank, 2), (dense((m, n), 1), 1)]
        {
            let (ring, below) = (*numerators.ring(), dense((1, n), variables));
            let below = below.map(ring, |d| ring.add(d, &ring.int(2)))?.select_rows(vec![0; m]);
            let a = FunctionMatrix::new(&numerators, &below)?;
            let mut subject =
                Subject { cases, kind: 'P', modulus: 0, shape: (m, n), entries: lines(&a) };
            let quotients =
                |a: symbolic::Factored<_>| a.lowest_terms().map(|a| lines(&a)).unwrap_or_default();
            subject.add_echelon(&symbolic::echelon(&a)?, &quotients, &|a| {
                lines(&FunctionMatrix::from_polynomials(&a))
            })?;
            if variables == 1 {
                transfer(cases, &a)?;
            }
        }
    }
    Ok(())
}
