//! Spot checks of timed results on generic input, at a random point or along a random vector. They
//! use scalar arithmetic alone, so they share no fast path with what they check.

use adjugate::field::Random;
use adjugate::symbolic::{FunctionMatrix, MultiPoly, MultiPolyRing};
use adjugate::{
    Field, Fraction, Integer, Integers, Matrix, Poly, PolyMatrix, Rationals, Ring, Zp, intinv,
};

/// Results over the integers are checked modulo this prime, which is too large for them to use.
const CHECK_PRIME: u64 = u64::MAX - 58;

type Symbolic = FunctionMatrix<Integers>;
type Multivariate = Matrix<MultiPolyRing<Integers>>;
type Polys = PolyMatrix<Zp>;

/// `a·b = c`
pub(super) fn product(a: &Polys, b: &Polys, c: &Polys) -> bool {
    let (x, v) = probe(a.ring(), b.cols());
    apply(a, x, &apply(b, x, &v)) == apply(c, x, &v)
}

/// `a·numerators = denominator·I`
pub(super) fn inverse(a: &Polys, inverse: &Fraction<Zp>) -> bool {
    let (field, (x, v)) = (a.ring(), probe(a.ring(), a.rows()));
    let d = evaluate(field, inverse.denominator().coeffs(), x);
    let image = apply(a, x, &apply(inverse.numerators(), x, &v));
    d != 0 && image.into_iter().eq(v.iter().map(|c| field.mul(c, &d)))
}

/// `a·numerators = denominator·I`, over the rationals.
pub(super) fn rational_inverse(a: &Matrix<Rationals>, result: &intinv::Fraction) -> bool {
    let field = check_field();
    let a = a.map_unchecked(field, |c| {
        let reciprocal = field.inv(&field.embed(c.denominator().as_ibig())).unwrap_or(0);
        field.mul(&field.embed(c.numerator()), &reciprocal)
    });
    let denominator = Poly::trimmed(&field, vec![field.embed(result.denominator())]);
    inverse(&(&a).into(), &Fraction::from_reduced(image(result.numerators()), denominator))
}

/// `a·b = c`, over the integers.
pub(super) fn integer_product(
    a: &Matrix<Integers>,
    b: &Matrix<Integers>,
    c: &Matrix<Integers>,
) -> bool {
    product(&image(a), &image(b), &image(c))
}

/// `det a = d`, over the integers.
pub(super) fn integer_determinant(a: &Matrix<Integers>, d: &Integer) -> bool {
    determinant(&image(a), &Poly::trimmed(&check_field(), vec![check_field().embed(d)]))
}

pub(super) fn symbolic_inverse(
    a: &Symbolic,
    numerators: &Multivariate,
    d: &MultiPoly<Integer>,
) -> bool {
    let (field, d) = (check_field(), at_point(d));
    let numerators = numerators.map_unchecked(field, at_point);
    d != 0
        && matrix_at_point(a).mul(&numerators) == Ok(Matrix::identity(field, a.shape().0).scale(&d))
}

pub(super) fn symbolic_entries(a: &Symbolic, inverse: &Symbolic) -> bool {
    matrix_at_point(a).mul(&matrix_at_point(inverse))
        == Ok(Matrix::identity(check_field(), a.rows()))
}

pub(super) fn symbolic_determinant(
    a: &Symbolic,
    numerator: &MultiPoly<Integer>,
    denominator: &MultiPoly<Integer>,
) -> bool {
    let value = quotient_at_point(numerator, denominator);
    determinant(&(&matrix_at_point(a)).into(), &Poly::trimmed(&check_field(), vec![value]))
}

fn matrix_at_point(a: &Symbolic) -> Matrix<Zp> {
    let (rows, cols) = a.shape();
    let entry = |i, j| quotient_at_point(a.numerators().get(i, j), a.denominator(i, j));
    Matrix::from_fn(check_field(), rows, cols, entry).expect("they are residues")
}

fn quotient_at_point(numerator: &MultiPoly<Integer>, denominator: &MultiPoly<Integer>) -> u64 {
    let field = check_field();
    field.mul(&at_point(numerator), &field.inv(&at_point(denominator)).unwrap_or(0))
}

/// The value at one random point.
fn at_point(a: &MultiPoly<Integer>) -> u64 {
    let field = check_field();
    let point = probe(&field, a.degrees().len()).1;
    a.terms().fold(0, |sum, (monomial, c)| {
        let powers = monomial.powers().map(|(v, exponent)| field.pow(&point[v], &exponent.into()));
        field.add(&sum, &powers.fold(field.embed(c), |term, power| field.mul(&term, &power)))
    })
}

/// The bytes of the words of an integer.
pub(super) fn bytes(n: &Integer) -> usize {
    size_of_val(n.as_sign_words().1)
}

fn check_field() -> Zp {
    Zp::new(CHECK_PRIME).expect("it is prime")
}

fn image(a: &Matrix<Integers>) -> Polys {
    let field = check_field();
    (&a.map_unchecked(field, |entry| field.embed(entry))).into()
}

/// `basis·a = 0`, with the rows and degrees of a minimal basis.
pub(super) fn kernel(a: &Polys, basis: &Polys) -> bool {
    let degrees = a.cols() * a.degree().unwrap_or(0);
    (basis.rows(), degree_sum(basis)) == (a.rows() - a.cols(), Some(degrees))
        && product(basis, a, &Polys::zero(*a.ring(), basis.rows(), a.cols()))
}

/// `basis·a = 0 mod x^order`, with the rows and degrees of a minimal basis.
pub(super) fn approximants(a: &Polys, order: usize, basis: &Polys) -> bool {
    let (field, (_, weights)) = (a.ring(), probe(a.ring(), a.rows() + a.cols()));
    let (u, v) = weights.split_at(a.rows());
    let mut residual = vec![0; order];
    for k in 0..a.rows() {
        let left = combine(field, u, order, |i| basis.coeffs(i, k));
        let right = combine(field, v, order, |j| a.coeffs(k, j));
        left.iter()
            .enumerate()
            .for_each(|(power, c)| add_scaled(field, &mut residual[power..], c, &right));
    }
    degree_sum(basis) == Some(a.cols() * order) && residual.iter().all(|c| *c == 0)
}

/// `det a = d`
pub(super) fn determinant(a: &Polys, d: &Poly<u64>) -> bool {
    let (x, v) = probe(a.ring(), a.rows());
    solve(a, x, &v).is_some_and(|(det, _)| det == evaluate(a.ring(), d.coeffs(), x))
}

/// `result·reduced⁻¹` is constant and invertible. If the rows of `reduced` have one degree, that
/// holds for the other reduced bases of its module, and for nothing else.
pub(super) fn reduction(reduced: &Polys, result: &Polys) -> bool {
    let (x, v) = probe(reduced.ring(), reduced.rows());
    let quotient_at = |x| solve(reduced, x, &v).map(|(_, w)| apply(result, x, &w));
    result.shape() == reduced.shape()
        && solve(result, x, &v).is_some()
        && quotient_at(x).is_some_and(|image| Some(image) == quotient_at(0))
}

/// `det a(x)` and `a(x)⁻¹·v` by Gauss–Jordan elimination, unless `a(x)` is singular.
fn solve(a: &Polys, x: u64, v: &[u64]) -> Option<(u64, Vec<u64>)> {
    let (field, n, mut det) = (a.ring(), a.rows(), 1);
    let row = |i| (0..n).map(|j| evaluate(field, a.coeffs(i, j), x)).chain([v[i]]).collect();
    let mut rows: Vec<Vec<u64>> = (0..n).map(row).collect();
    for k in 0..n {
        let found = (k..n).find(|&i| rows[i][k] != 0)?;
        rows.swap(k, found);
        det = field.mul(&if found == k { det } else { field.neg(&det) }, &rows[k][k]);
        let scale = field.inv(&rows[k][k])?;
        let pivot: Vec<_> = rows[k].iter().map(|c| field.mul(c, &scale)).collect();
        for row in &mut rows {
            let factor = field.neg(&row[k]);
            add_scaled(field, row, &factor, &pivot);
        }
        rows[k] = pivot;
    }
    Some((det, rows.iter().map(|row| row[n]).collect()))
}

/// A point and a vector.
fn probe(field: &Zp, len: usize) -> (u64, Vec<u64>) {
    let random = &mut Random::new(2);
    (field.random(random), (0..len).map(|_| field.random(random)).collect())
}

/// `a(x)·v`
fn apply(a: &Polys, x: u64, v: &[u64]) -> Vec<u64> {
    let field = a.ring();
    let term = |i, j: usize| field.mul(&evaluate(field, a.coeffs(i, j), x), &v[j]);
    (0..a.rows()).map(|i| (0..a.cols()).fold(0, |sum, j| field.add(&sum, &term(i, j)))).collect()
}

fn evaluate(field: &Zp, coeffs: &[u64], x: u64) -> u64 {
    coeffs.iter().rev().fold(0, |value, c| field.add(&field.mul(&value, &x), c))
}

/// `Σ weights[k]·entry(k) mod x^len`
fn combine<'a>(
    field: &Zp,
    weights: &[u64],
    len: usize,
    entry: impl Fn(usize) -> &'a [u64],
) -> Vec<u64> {
    let mut sum = vec![0; len];
    weights
        .iter()
        .enumerate()
        .for_each(|(k, weight)| add_scaled(field, &mut sum, weight, entry(k)));
    sum
}

fn add_scaled(field: &Zp, sum: &mut [u64], factor: &u64, terms: &[u64]) {
    sum.iter_mut().zip(terms).for_each(|(sum, c)| *sum = field.add(sum, &field.mul(factor, c)));
}

/// `None` if a row is zero.
fn degree_sum(a: &Polys) -> Option<usize> {
    a.row_degrees().into_iter().sum()
}

#[cfg(test)]
mod tests {
    use adjugate::matrix::samples::unimodular;
    use adjugate::{approximant_basis, inverse_jv, kernel_basis};

    use super::*;

    #[test]
    fn the_result_for_another_matrix_fails() {
        let (field, random) = (Zp::new(962592769).unwrap(), &mut Random::new(5));
        let [a, b] = [(); 2].map(|()| Polys::random(field, 3, 3, 4, random));
        assert!(!product(&a, &b, &b.mul(&a).unwrap()));
        assert!(!inverse(&a, &inverse_jv::inverse(&b).unwrap()));
        assert!(!determinant(&a, &adjugate::determinant(&a.select_rows([1, 0, 2])).unwrap()));
        assert!(!reduction(&a, &b));
        assert!(!reduction(&a, &a.select_rows([0, 0, 2])));
        assert!(!reduction(&a, &unimodular(&field, 3, 2, random).mul(&a).unwrap()));
        let [a, b] = [(); 2].map(|()| Polys::random(field, 4, 2, 4, random));
        assert!(!kernel(&a, &kernel_basis(&b).unwrap()));
        assert!(!approximants(&a, 5, &approximant_basis(&b, 5).unwrap()));
        let [a, b] = [(); 2].map(|()| intinv::samples::random_matrix(3, 3, 8, random));
        assert!(!rational_inverse(
            &intinv::samples::to_rationals(&a),
            &intinv::inverse(&b).unwrap()
        ));
        assert!(!integer_determinant(&a, &-intinv::determinant(&a).unwrap()));
    }
}
