//! "Inversion modulo zero-dimensional regular chains".

use adjugate::bivariate::samples::by_cofactors;
use adjugate::field::Random;
use adjugate::regchains::{
    self, Method, MultiPolyRing, Options, QuotientRing, Residue, paper, samples,
};
use adjugate::{Error, Matrix, PolyRing, Ring, Zp};

use super::{Statement, ensure, large_field};
use crate::Result;

pub(super) const STATEMENTS: &[Statement] = &[
    ("Lemma 1", "the traces of powers are the logarithmic derivative of χ", lemma_1),
    ("formula (3)", "Newton's identities and Newton's iteration give χ", formula_3),
    ("Proposition 1", "χ cancels A, and ends with ± det A", proposition_1),
    ("Theorem 1", "an element is inverted exactly when it is a unit", theorem_1),
    ("Theorem 2", "a matrix is inverted exactly when its determinant is a unit", theorem_2),
    ("section 1", "the quasi-inverse splits the chain, and the inverse does not", quasi_inverse),
];

type Tower = QuotientRing<Zp>;

fn leverrier() -> Options {
    Options::new().with_method(Method::Leverrier)
}

fn random_matrix(n: usize, random: &mut Random) -> Result<Matrix<Tower>> {
    Ok(samples::matrix(&samples::chain(large_field()?, &[2, 3], random), n, n, random))
}

fn lemma_1(random: &mut Random) -> Result<()> {
    let a = random_matrix(5, random)?;
    let (ring, series) = (a.ring(), PolyRing::new(a.ring().clone()));
    let (mut power, mut traces) = (a.clone(), Vec::new());
    for _ in 0..5 {
        traces.push((0..5).fold(ring.zero(), |sum, i| ring.add(&sum, power.get(i, i))));
        power = power.mul(&a)?;
    }
    ensure!(paper::power_sums(&a)? == traces);
    let division_free = Options::new().with_method(Method::Berkowitz);
    let reversed =
        series.reverse(&regchains::characteristic_polynomial_with(&a, &division_free)?, 6);
    let product = series.middle_product(&reversed, &series.poly(traces)?, 0..5);
    ensure!(series.derivative(&reversed) == series.neg(&product));
    Ok(())
}

fn formula_3(random: &mut Random) -> Result<()> {
    for n in [4, 40] {
        let a = samples::matrix(&samples::chain(large_field()?, &[2], random), n, n, random);
        let division_free = Options::new().with_method(Method::Berkowitz);
        let (sums, chi) = (
            paper::power_sums(&a)?,
            regchains::characteristic_polynomial_with(&a, &division_free)?,
        );
        ensure!(paper::newton_identities(a.ring(), &sums)? == chi.coeffs());
        ensure!(paper::newton_iteration(a.ring(), &sums)? == chi.coeffs());
    }
    Ok(())
}

fn proposition_1(random: &mut Random) -> Result<()> {
    let a = random_matrix(5, random)?;
    let (chi, identity) = (
        regchains::characteristic_polynomial_with(&a, &leverrier())?,
        Matrix::identity(a.ring().clone(), 5),
    );
    let mut value = Matrix::zero(a.ring().clone(), 5, 5);
    for c in chi.coeffs().iter().rev() {
        value = value.mul(&a)?.add(&identity.scale(c))?;
    }
    ensure!(value.is_zero() && chi.coeffs()[0] == a.ring().neg(&by_cofactors(&a).1));
    Ok(())
}

/// Whether multiplication by `a` is a bijection, by linear algebra on the monomial basis.
fn is_unit(ring: &Tower, a: &Residue<u64>) -> Result<bool> {
    let (size, mut rows) = (ring.dimension(), Vec::new());
    for k in 0..size {
        let monomial = ring.residue((0..size).map(|i| u64::from(i == k)).collect())?;
        rows.push(ring.mul(a, &monomial).coeffs().to_vec());
    }
    Ok(Matrix::from_rows(*ring.field(), rows)?.rank() == size)
}

/// Over seven elements, zero divisors are common.
fn theorem_1(random: &mut Random) -> Result<()> {
    let mut seen = [false; 2];
    for _ in 0..200 {
        let ring = samples::chain(Zp::new(7)?, &[2, 3, 2], random);
        let a = samples::element(&ring, random);
        let inverse = ring.inv_with(&a, &leverrier())?;
        ensure!(inverse.is_some() == is_unit(&ring, &a)?);
        ensure!(inverse.as_ref().is_none_or(|inverse| ring.is_one(&ring.mul(&a, inverse))));
        seen[usize::from(inverse.is_some())] = true;
    }
    ensure!(seen == [true; 2]);
    Ok(())
}

fn theorem_2(random: &mut Random) -> Result<()> {
    let mut seen = [false; 2];
    for _ in 0..200 {
        let ring = samples::chain(Zp::new(7)?, &[2, 2], random);
        let a = samples::matrix(&ring, 3, 3, random);
        let inverse = match regchains::inverse_with(&a, &leverrier()) {
            Err(Error::Singular) => None,
            other => Some(other?),
        };
        ensure!(inverse.is_some() == is_unit(&ring, &by_cofactors(&a).1)?);
        seen[usize::from(inverse.is_some())] = true;
        ensure!(inverse.is_none_or(|inverse| a.mul(&inverse) == Ok(Matrix::identity(ring, 3))));
    }
    ensure!(seen == [true; 2]);
    Ok(())
}

fn quasi_inverse(_: &mut Random) -> Result<()> {
    let kx = MultiPolyRing::new(large_field()?, 1);
    let x = kx.variable(0)?;
    let ring = QuotientRing::new(&kx, &[kx.sub(&kx.mul(&x, &x), &x)])?;
    let x = ring.normal_form(&x)?;
    let y = ring.sub(&ring.one(), &x);
    let components =
        regchains::split_inverse(&Matrix::from_rows(ring.clone(), vec![vec![x.clone()]])?)?;
    ensure!(components.len() == 2 && components.iter().filter_map(|c| c.inverse()).count() == 1);
    let a = Matrix::from_rows(ring.clone(), vec![vec![x.clone(), y.clone()], vec![y, x]])?;
    ensure!(a.mul(&regchains::inverse_with(&a, &leverrier())?)? == Matrix::identity(ring, 2));
    Ok(())
}
