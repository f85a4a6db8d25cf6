//! "Straight-line computation of the polynomial matrix inverse".

use adjugate::approx::{self, Form, is_kernel_basis};
use adjugate::field::Random;
use adjugate::inverse_jv::samples::{blocks, lemma_2};
use adjugate::inverse_jv::{diagonalize, inverse, slp};
use adjugate::matrix::samples::{Family, rank_and_determinant};
use adjugate::{Error, Matrix, Ring, Zp, approximant_basis, kernel_basis};

use super::{PRIMES, Polys, Statement, degree_sum, ensure, inverts, large_field, low_rows};
use super::{nonsingular, structured};
use crate::Result;

pub(super) const STATEMENTS: &[Statement] = &[
    ("Algorithm Inverse", "U·A is diagonal, for any nonsingular A", algorithm_inverse),
    ("section 3.1, example", "the minimal kernel basis has degrees 0 and 2", kernel_example),
    ("inequality (2)", "the minimal degrees add up to at most md", degree_bound),
    ("Lemma 1", "they all equal d exactly when T(M) is invertible", lemma_1),
    ("scheme (4)", "the explicit construction is a minimal basis", scheme_4),
    ("Proposition 1, Corollary 1", "the low rows of a σ-basis are a kernel basis", proposition_1),
    ("Lemma 2", "N·A halves the family, on which Δ is not zero", lemma_2_family),
    ("Proposition 2, Corollary 2", "if Δ(A) ≠ 0, degrees double at each level", proposition_2),
    ("section 4, example", "a matrix with Δ ≠ 0 can be singular", singular_example),
    ("Theorem 1, Corollary 3", "the inverse, also as a straight-line program", theorem_1),
];

fn algorithm_inverse(random: &mut Random) -> Result<()> {
    for a in nonsingular(6, 2, random)? {
        let result = diagonalize(&a)?;
        ensure!(result.diagonal().iter().all(|entry| !entry.is_zero()));
        ensure!(result.transformation().mul(&a)? == Polys::diagonal(*a.ring(), result.diagonal()));
    }
    Ok(())
}

fn kernel_example(_: &mut Random) -> Result<()> {
    let (field, x, one): (_, &[i64], &[i64]) = (large_field()?, &[0, 1], &[1]);
    let m = Polys::from_ints(field, &[&[x, &[]], &[one, x], &[&[], one], &[&[], &[]]])?;
    let u = Polys::from_ints(field, &[&[one, &[0, -1], &[0, 0, 1], &[]], &[&[], &[], &[], one]])?;
    ensure!(approx::kernel_basis_with(&m, &approx::Options::new().with_form(Form::Popov))? == u);
    Ok(())
}

fn degree_bound(random: &mut Random) -> Result<()> {
    for m in structured((6, 3), 2, random)? {
        let kernel = kernel_basis(&m)?;
        ensure!(is_kernel_basis(&kernel, &m, &approx::Options::new())?);
        ensure!(degree_sum(&kernel) <= 3 * m.degree().unwrap_or(0));
    }
    Ok(())
}

fn lemma_1(random: &mut Random) -> Result<()> {
    let (field, m, d, mut seen) = (Zp::new(2)?, 2, 2, [false; 2]);
    for _ in 0..60 {
        let a = Polys::random(field, 2 * m, m, d, random);
        let toeplitz = Matrix::from_fn(field, 2 * m * d, 2 * m * d, |i, j| {
            let power = (j / m).checked_sub(i / (2 * m));
            power.map_or(0, |power| *a.coefficient(power).get(i % (2 * m), j % m))
        })?;
        let invertible = toeplitz.rank() == 2 * m * d;
        ensure!(invertible == (kernel_basis(&a)?.row_degrees() == [Some(d); 2]));
        seen[usize::from(invertible)] = true;
    }
    ensure!(seen == [true; 2]);
    Ok(())
}

fn scheme_4(random: &mut Random) -> Result<()> {
    let a = Polys::random(large_field()?, 6, 6, 2, random);
    let (kernels, options) = (slp::explicit_kernels(&a)?, approx::Options::new());
    ensure!(is_kernel_basis(&kernels.select_rows(0..3), &a.select_columns(3..6), &options)?);
    ensure!(is_kernel_basis(&kernels.select_rows(3..6), &a.select_columns(0..3), &options)?);
    Ok(())
}

fn proposition_1(random: &mut Random) -> Result<()> {
    for m in structured((6, 3), 2, random)? {
        let (bound, d) = (kernel_basis(&m)?.degree().unwrap_or(0), m.degree().unwrap_or(0));
        let low = low_rows(&approximant_basis(&m, bound + d + 1)?, bound);
        ensure!(is_kernel_basis(&low, &m, &approx::Options::new())?);
    }
    Ok(())
}

fn lemma_2_family(_: &mut Random) -> Result<()> {
    for (p, (n, d)) in PRIMES.into_iter().zip([(4, 1), (8, 1), (4, 3), (16, 1)]) {
        let field = Zp::new(p)?;
        let ([a, kernels], [next, _]) = (lemma_2(&field, n, d)?, lemma_2(&field, n / 2, 2 * d)?);
        let (zero, kx) = (Polys::zero(field, n / 2, n / 2), a.poly_ring());
        ensure!(kernels.mul(&a)? == blocks([&next, &zero, &zero, &next])?);
        ensure!(rank_and_determinant(&a).1 == kx.sub(&kx.monomial(1, n * d), &kx.one()));
        ensure!(slp::genericity(&a)? != 0);
    }
    Ok(())
}

fn proposition_2(random: &mut Random) -> Result<()> {
    let a = Polys::random(large_field()?, 8, 8, 3, random);
    ensure!(slp::genericity(&a)? != 0);
    let mut level = vec![a];
    for (half, degree) in [(4, 3), (2, 6), (1, 12)] {
        for block in std::mem::take(&mut level) {
            for (cleared, kept) in [(half..2 * half, 0..half), (0..half, half..2 * half)] {
                let kernel = kernel_basis(&block.select_columns(cleared))?;
                ensure!(kernel.row_degrees() == vec![Some(degree); half]);
                level.push(kernel.mul(&block.select_columns(kept))?);
            }
        }
    }
    Ok(())
}

fn singular_example(_: &mut Random) -> Result<()> {
    let a = Polys::from_ints(large_field()?, &[&[&[0, 1], &[0, 1]], &[&[1, 1], &[1, 1]]])?;
    ensure!(slp::genericity(&a)? != 0 && inverse(&a) == Err(Error::Singular));
    Ok(())
}

fn theorem_1(random: &mut Random) -> Result<()> {
    for a in nonsingular(8, 2, random)? {
        ensure!(inverts(&a, &inverse(&a)?)?);
    }
    let (field, n, d) = (large_field()?, 4, 2);
    let a = Family::Generic.sample(&field, (n, n), d, random);
    let mut outputs = slp::inverse_program(&field, n, d)?.replay(&slp::flatten(&a, d)?)?;
    let determinant = a.poly_ring().poly(outputs.split_off(n * n * ((n - 1) * d + 1)))?;
    let numerators = slp::unflatten(&field, n, n, &outputs)?;
    ensure!(inverts(&a, &adjugate::Fraction::new(&numerators, &determinant)?)?);
    Ok(())
}
