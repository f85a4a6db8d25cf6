//! The entry points.

use std::ops::Range;

use adjugate_field::{Error, Result};
use adjugate_matrix::{ensure_fits, ensure_square};

use crate::algebra::Algebra;
use crate::contents::transpose;
use crate::cramer::Denominator;
use crate::factored::Atoms;
use crate::{Domain, Factored, FunctionMatrix, Options, RationalFunction};

/// The inverse of a square matrix, or [`Error::Singular`]. The [crate](crate) has an example.
pub fn inverse<R: Domain>(a: &FunctionMatrix<R>) -> Result<Factored<R>> {
    inverse_with(a, &Options::new())
}

/// [`inverse`], with [`Options`].
///
/// ```
/// use adjugate_symbolic::{Error, Matrix, MultiPolyRing, Options, FunctionMatrix, Zp, inverse_with};
///
/// // A matrix of 400 symbols is refused at once.
/// let ring = MultiPolyRing::new(Zp::new(97)?, 400);
/// let a = Matrix::from_fn(ring, 20, 20, |i, j| ring.variable(20 * i + j).unwrap())?;
/// let options = Options::new().with_memory_limit(1 << 30);
/// let refusal = inverse_with(&FunctionMatrix::from_polynomials(&a), &options);
/// assert!(matches!(refusal, Err(Error::TooLarge(_))));
/// # Ok::<(), Error>(())
/// ```
#[inline(never)]
pub fn inverse_with<R: Domain>(a: &FunctionMatrix<R>, options: &Options) -> Result<Factored<R>> {
    let (n, mut atoms) = (ensure_square(a.shape())?, atoms(a, options));
    let (a, identity) = (atoms.import(a)?, atoms.units(n, &Vec::from_iter(0..n)));
    let inverse = atoms.solve(&a, &identity, Denominator::Any)?.solution;
    Ok(Factored::new(atoms, inverse, n))
}

/// Some rows of the inverse, without the others.
///
/// ```
/// use adjugate_symbolic::{Matrix, MultiPolyRing, FunctionMatrix, Zp, inverse_rows};
///
/// let ring = MultiPolyRing::new(Zp::new(97)?, 9);
/// let a = Matrix::from_fn(ring, 3, 3, |i, j| ring.variable(3 * i + j).unwrap())?;
/// let last = inverse_rows(&FunctionMatrix::from_polynomials(&a), 2..3)?.common_denominator()?;
/// assert_eq!((last.numerators().shape(), last.denominator().terms().len()), ((1, 3), 6));
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn inverse_rows<R: Domain>(a: &FunctionMatrix<R>, rows: Range<usize>) -> Result<Factored<R>> {
    inverse_rows_with(a, rows, &Options::new())
}

/// [`inverse_rows`], with [`Options`].
#[inline(never)]
pub fn inverse_rows_with<R: Domain>(
    a: &FunctionMatrix<R>,
    rows: Range<usize>,
    options: &Options,
) -> Result<Factored<R>> {
    let n = ensure_square(a.shape())?;
    if rows.start > rows.end || rows.end > n {
        return Err(Error::InvalidArgument(format!("a matrix of {n} rows has no rows {rows:?}")));
    }
    if rows.len() == n {
        return inverse_with(a, options);
    }
    let (mut atoms, rows) = (atoms(a, options), Vec::from_iter(rows));
    let (transposed, units) = (transpose(atoms.import(a)?, n), atoms.units(n, &rows));
    let columns = atoms.solve(&transposed, &units, Denominator::Any)?.solution;
    Ok(Factored::new(atoms, transpose(columns, rows.len()), n))
}

/// `a⁻¹·b` for a square `a`, or [`Error::Singular`].
///
/// ```
/// use adjugate_symbolic::{Matrix, MultiPolyRing, FunctionMatrix, Ring, Zp, solve};
///
/// // [[x, y], [y, x]]·u = [1, 1]ᵀ
/// let kxy = MultiPolyRing::new(Zp::new(97)?, 2);
/// let a = Matrix::from_fn(kxy, 2, 2, |i, j| kxy.variable(i ^ j).unwrap())?;
/// let b = Matrix::from_ints(kxy, &[&[1], &[1]])?;
/// let u = solve(&FunctionMatrix::from_polynomials(&a), &FunctionMatrix::from_polynomials(&b))?;
/// assert_eq!(u.common_denominator()?.into_parts(), (b, kxy.add(a.get(0, 0), a.get(0, 1))));
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn solve<R: Domain>(a: &FunctionMatrix<R>, b: &FunctionMatrix<R>) -> Result<Factored<R>> {
    solve_with(a, b, &Options::new())
}

/// [`solve`](fn@solve), with [`Options`].
#[inline(never)]
pub fn solve_with<R: Domain>(
    a: &FunctionMatrix<R>,
    b: &FunctionMatrix<R>,
    options: &Options,
) -> Result<Factored<R>> {
    let (n, (rows, cols), mut atoms) = (ensure_square(a.shape())?, b.shape(), atoms(a, options));
    a.numerators.ensure_compatible("solve with", &b.numerators, rows == n)?;
    let (a, b) = (atoms.import(a)?, atoms.import(b)?);
    let solution = atoms.solve(&a, &b, Denominator::Any)?.solution;
    Ok(Factored::new(atoms, solution, cols))
}

/// The adjugate of a square matrix, singular or not.
///
/// ```
/// use adjugate_symbolic::{Matrix, MultiPolyRing, FunctionMatrix, Ring, Zp, adjugate};
///
/// // [[x, y], [x, y]]
/// let kxy = MultiPolyRing::new(Zp::new(97)?, 2);
/// let a = Matrix::from_fn(kxy, 2, 2, |_, j| kxy.variable(j).unwrap())?;
/// let adjugate = adjugate(&FunctionMatrix::from_polynomials(&a))?.common_denominator()?;
/// assert_eq!(adjugate.numerators().get(0, 1), &kxy.neg(a.get(0, 1)));
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn adjugate<R: Domain>(a: &FunctionMatrix<R>) -> Result<Factored<R>> {
    adjugate_with(a, &Options::new())
}

/// [`adjugate`](fn@adjugate), with [`Options`].
#[inline(never)]
pub fn adjugate_with<R: Domain>(a: &FunctionMatrix<R>, options: &Options) -> Result<Factored<R>> {
    let (n, mut atoms) = (ensure_square(a.shape())?, atoms(a, options));
    let a = atoms.import(a)?;
    let adjugate = atoms.adjugate(a)?;
    Ok(Factored::new(atoms, adjugate, n))
}

/// The determinant of a square matrix.
///
/// ```
/// use adjugate_symbolic::{Integers, Matrix, MultiPolyRing, FunctionMatrix, Ring, determinant};
///
/// let ring = MultiPolyRing::new(Integers, 25);
/// let a = Matrix::from_fn(ring, 5, 5, |i, j| ring.variable(5 * i + j).unwrap())?;
/// let determinant = determinant(&FunctionMatrix::from_polynomials(&a))?;
/// assert_eq!((determinant.numerator().terms().len(), determinant.denominator()), (120, &ring.one()));
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn determinant<R: Domain>(a: &FunctionMatrix<R>) -> Result<RationalFunction<R>> {
    determinant_with(a, &Options::new())
}

/// [`determinant`], with [`Options`].
#[inline(never)]
pub fn determinant_with<R: Domain>(
    a: &FunctionMatrix<R>,
    options: &Options,
) -> Result<RationalFunction<R>> {
    let FunctionMatrix { numerators, mut denominators, .. } =
        factored_determinant(a, options)?.lowest_terms()?;
    let numerator = numerators.into_entries().swap_remove(0);
    Ok(RationalFunction { numerator, denominator: denominators.swap_remove(0) })
}

/// The determinant, as the only entry of a matrix.
#[inline(never)]
pub fn factored_determinant<R: Domain>(
    a: &FunctionMatrix<R>,
    options: &Options,
) -> Result<Factored<R>> {
    ensure_square(a.shape())?;
    let mut atoms = atoms(a, options);
    let a = atoms.import(a)?;
    let value = atoms.determinant(&a)?;
    Ok(Factored::new(atoms, vec![vec![value]], 1))
}

/// The rank of a matrix of any shape. Full rank is nearly always proved by one evaluation; any
/// other takes the exact relations between the rows or the columns.
///
/// ```
/// use adjugate_symbolic::{Matrix, MultiPolyRing, FunctionMatrix, Ring, Zp, rank};
///
/// // xᵢ − xⱼ
/// let ring = MultiPolyRing::new(Zp::new(97)?, 9);
/// let x = |i| ring.variable(i).unwrap();
/// let a = Matrix::from_fn(ring, 9, 9, |i, j| ring.sub(&x(i), &x(j)))?;
/// assert_eq!(rank(&FunctionMatrix::from_polynomials(&a))?, 2);
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn rank<R: Domain>(a: &FunctionMatrix<R>) -> Result<usize> {
    rank_with(a, &Options::new())
}

/// [`rank`](fn@rank), with [`Options`].
#[inline(never)]
pub fn rank_with<R: Domain>(a: &FunctionMatrix<R>, options: &Options) -> Result<usize> {
    let mut atoms = atoms(a, options);
    let rows = atoms.import(a)?;
    let core = atoms.clear(rows, a.shape().1)?.core;
    atoms.algebra.rank(&core)
}

/// `a·b`
///
/// ```
/// use adjugate_symbolic::{Matrix, MultiPolyRing, FunctionMatrix, Zp, inverse, product};
///
/// let ring = MultiPolyRing::new(Zp::new(97)?, 4);
/// let a = Matrix::from_fn(ring, 2, 2, |i, j| ring.variable(2 * i + j).unwrap())?;
/// let a = FunctionMatrix::from_polynomials(&a);
/// let identity = product(&a, &inverse(&a)?.lowest_terms()?)?.common_denominator()?;
/// assert_eq!(identity.numerators(), &Matrix::identity(ring, 2));
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn product<R: Domain>(a: &FunctionMatrix<R>, b: &FunctionMatrix<R>) -> Result<Factored<R>> {
    product_with(a, b, &Options::new())
}

/// [`product`], with [`Options`].
#[inline(never)]
pub fn product_with<R: Domain>(
    a: &FunctionMatrix<R>,
    b: &FunctionMatrix<R>,
    options: &Options,
) -> Result<Factored<R>> {
    product_in(atoms(a, options), a, b)
}

#[inline(never)]
pub(crate) fn product_in<R: Domain>(
    mut atoms: Atoms<R>,
    a: &FunctionMatrix<R>,
    b: &FunctionMatrix<R>,
) -> Result<Factored<R>> {
    let ((rows, inner), (length, cols)) = (a.shape(), b.shape());
    a.numerators.ensure_compatible("multiply", &b.numerators, inner == length)?;
    ensure_fits::<crate::Poly<R>>("the product", &[rows, cols])?;
    let (mut a, mut columns) = (atoms.import(a)?, transpose(atoms.import(b)?, cols));
    for line in a.iter_mut().chain(&mut columns) {
        atoms.separate_denominators(line)?;
    }
    let mut product = Vec::with_capacity(rows);
    for (i, row) in a.iter().enumerate() {
        atoms.algebra.report("product", i, rows)?;
        let entry = |column: &Vec<_>| atoms.dot(row.iter().zip(column).map(|(a, b)| [a, b]));
        product.push(columns.iter().map(entry).collect::<Result<_>>()?);
    }
    Ok(Factored::new(atoms, product, cols))
}

fn atoms<R: Domain>(a: &FunctionMatrix<R>, options: &Options) -> Atoms<R> {
    Atoms::new(Algebra::new(a.ring(), options))
}
