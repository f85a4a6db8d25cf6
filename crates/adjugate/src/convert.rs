//! From a matrix as it was read to a matrix of numbers, or of polynomials in one variable.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use adjugate_field::{Error, Field, Integers, Rational, Rationals, Result, Ring, memory};
use adjugate_matrix::{Matrix, PolyMatrix, SparseMatrix, ensure_fits};
use adjugate_poly::multivariate::MultiPoly;
use adjugate_text::{Entry, ParsedMatrix};

use crate::coefficients::Images;

/// The image over `field` of a matrix of polynomials in at most one variable. A denominator that
/// vanishes in the field is an error that names its entry.
///
/// ```
/// use adjugate::{Zp, text::read, to_poly_matrix};
///
/// let parsed = read("[[x/2 - 1]]")?;
/// assert_eq!(to_poly_matrix(Zp::new(7)?, &parsed)?.coeffs(0, 0), [6, 4]);
/// assert!(to_poly_matrix(Zp::new(2)?, &parsed).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn to_poly_matrix<F: Field>(field: F, parsed: &ParsedMatrix) -> Result<PolyMatrix<F>> {
    ensure_univariate(parsed)?;
    let scale = reciprocal_of_divisor(&field, parsed)?;
    poly_numerators(field, parsed, scale)
}

/// Fails, naming the cause, unless the entries are polynomials in at most one variable.
pub fn ensure_univariate(parsed: &ParsedMatrix) -> Result<()> {
    if let [first, second, ..] = parsed.variables() {
        return Err(Error::InvalidArgument(format!(
            "expected a matrix in one variable; this one has `{first}` and `{second}`"
        )));
    }
    ensure_polynomial(parsed)
}

/// The image over `field` of a matrix without variables. A denominator that vanishes in the field
/// is an error that names its entry.
///
/// ```
/// use adjugate::{Zp, text::read, to_matrix};
///
/// assert_eq!(to_matrix(Zp::new(7)?, &read("[[-1, 1/2]]")?)?.entries(), [6, 4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn to_matrix<F: Field>(field: F, parsed: &ParsedMatrix) -> Result<Matrix<F>> {
    ensure_constant(parsed)?;
    let images = Images::new(&field, parsed)?;
    let count = ensure_fits::<F::Elem>("the matrix", &[parsed.rows(), parsed.cols()])?;
    let mut entries = memory::reserved(count);
    for (k, entry) in parsed.entries().enumerate() {
        entries.push(number(&images, entry).ok_or_else(|| vanishing(&field, parsed, k))?);
    }
    if let Some(scale) = reciprocal_of_divisor(&field, parsed)? {
        field.scale_slice(&mut entries, &scale);
    }
    Ok(Matrix::from_entries(field, parsed.rows(), parsed.cols(), entries))
}

/// [`to_matrix`] without the zeros, in time and memory that follow what the text stores.
///
/// ```
/// use adjugate::{Zp, text::read, to_sparse_matrix};
///
/// assert_eq!(to_sparse_matrix(Zp::new(7)?, &read("[[0, 7, 1/2]]")?)?.row(0), [(2, 4)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_sparse_matrix<F: Field>(field: F, parsed: &ParsedMatrix) -> Result<SparseMatrix<F>> {
    ensure_constant(parsed)?;
    let scale = reciprocal_of_divisor(&field, parsed)?;
    let images = Images::new(&field, parsed)?;
    let mut a = SparseMatrix::without_rows(field.clone(), parsed.cols());
    let nonzero = parsed.stored_entries().filter(|(.., entry)| !matches!(entry, Entry::Small(0)));
    let (mut stored, mut row) = (nonzero.peekable(), Vec::new());
    for i in 0..parsed.rows() {
        while let Some((_, j, entry)) = stored.next_if(|(row, ..)| *row == i) {
            let value = number(&images, entry);
            let value = value.ok_or_else(|| vanishing(&field, parsed, i * parsed.cols() + j))?;
            row.push((j, scale.iter().fold(value, |value, scale| field.mul(&value, scale))));
        }
        a.push_row(row.drain(..));
    }
    Ok(a)
}

/// The image of an entry without variables.
#[inline]
fn number<F: Field>(images: &Images<F>, entry: Entry<'_>) -> Option<F::Elem> {
    match entry {
        Entry::Small(n) => Some(images.small(n)),
        Entry::Number(c) => images.number(c),
        Entry::Polynomial(a) | Entry::Quotient(a, _) => images.number(&constant(a)),
        Entry::Dense(_) => unreachable!("it has a variable"),
    }
}

fn ensure_constant(parsed: &ParsedMatrix) -> Result<()> {
    let Some(name) = parsed.variables().first() else { return Ok(()) };
    Err(Error::InvalidArgument(format!(
        "expected a matrix of numbers; this one has the variable `{name}`"
    )))
}

/// The entries before the common denominator, times `scale`. None is a quotient.
pub(crate) fn poly_numerators<F: Field>(
    field: F,
    parsed: &ParsedMatrix,
    scale: Option<F::Elem>,
) -> Result<PolyMatrix<F>> {
    let (images, count) = (Images::new(&field, parsed)?, coefficient_count(parsed));
    ensure_fits::<F::Elem>("the matrix", &[count])?;
    ensure_fits::<Range<usize>>("the matrix", &[parsed.rows(), parsed.cols()])?;
    let entry = |k: usize| parsed.entry(k / parsed.cols(), k % parsed.cols());
    let first_fault = AtomicUsize::new(usize::MAX);
    let write = |k: usize, coeffs: &mut [F::Elem]| {
        if write_polynomial(&images, entry(k), coeffs).is_none() {
            first_fault.fetch_min(k, Ordering::Relaxed);
        }
        scale.iter().for_each(|scale| field.scale_slice(coeffs, scale));
    };
    let a =
        PolyMatrix::from_lengths(field.clone(), parsed.shape(), &|k| dense_len(entry(k)), &write);
    match first_fault.into_inner() {
        usize::MAX => Ok(a),
        k => Err(vanishing(&field, parsed, k)),
    }
}

/// Writes the image of an entry over its [`dense_len`] zeros, if it has one.
fn write_polynomial<F: Field>(
    images: &Images<F>,
    entry: Entry<'_>,
    coeffs: &mut [F::Elem],
) -> Option<()> {
    match entry {
        Entry::Small(0) => {}
        Entry::Small(n) => coeffs[0] = images.small(n),
        Entry::Number(c) => coeffs[0] = images.number(c)?,
        Entry::Dense(a) => images.dense(a, coeffs),
        Entry::Polynomial(a) | Entry::Quotient(a, _) => {
            for (monomial, c) in a.terms() {
                coeffs[monomial.exponent(0) as usize] = images.number(c)?;
            }
        }
    }
    Some(())
}

/// A matrix without variables, for the functions of [`intinv`](crate::intinv).
///
/// ```
/// use adjugate::{intinv, text::read, to_rational_matrix};
///
/// let a = to_rational_matrix(&read("[[0.5, 1/3], [1/3, 0.25]]")?)?;
/// assert_eq!(intinv::determinant(&a)?.to_string(), "1/72");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_rational_matrix(parsed: &ParsedMatrix) -> Result<Matrix<Rationals>> {
    constants(Rationals, parsed, divisor(parsed), "is not rational", Some)
}

/// A matrix of integers. Any other entry is an error that names it.
///
/// ```
/// use adjugate::{text::read, to_integer_matrix};
///
/// assert_eq!(to_integer_matrix(&read("[[6/3]]")?)?.get(0, 0), &2.into());
/// assert!(to_integer_matrix(&read("[[0.5]]")?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_integer_matrix(parsed: &ParsedMatrix) -> Result<Matrix<Integers>> {
    let image = |c: Rational| c.is_int().then(|| c.into_parts().0);
    constants(Integers, parsed, divisor(parsed), "is not an integer", image)
}

/// The images of the stored entries of a matrix without variables, over `divisor`. `fault`
/// describes one that has none.
pub(crate) fn constants<R: Ring>(
    ring: R,
    parsed: &ParsedMatrix,
    divisor: Option<Rational>,
    fault: &str,
    image: impl Fn(Rational) -> Option<R::Elem>,
) -> Result<Matrix<R>> {
    ensure_constant(parsed)?;
    let count = ensure_fits::<R::Elem>("the matrix", &[parsed.rows(), parsed.cols()])?;
    let mut entries = memory::reserved(count);
    for (k, entry) in parsed.entries().enumerate() {
        let value = match entry {
            Entry::Small(n) => n.into(),
            Entry::Number(c) => c.clone(),
            Entry::Polynomial(a) | Entry::Quotient(a, _) => constant(a),
            Entry::Dense(_) => unreachable!("it has a variable"),
        };
        let value = if let Some(divisor) = &divisor { value / divisor } else { value };
        entries.push(image(value).ok_or_else(|| entry_error(parsed.cols(), k, fault))?);
    }
    Ok(Matrix::from_entries(ring, parsed.rows(), parsed.cols(), entries))
}

/// The common denominator of a matrix of numbers or polynomials.
pub(crate) fn divisor(parsed: &ParsedMatrix) -> Option<Rational> {
    parsed.common_denominator().map(constant)
}

pub(crate) fn reciprocal_of_divisor<F: Field>(
    field: &F,
    parsed: &ParsedMatrix,
) -> Result<Option<F::Elem>> {
    let images = Images::new(field, parsed)?;
    let reciprocal = |c: Rational| match parsed.field() {
        Some(_) => field.inv(&images.number(&c)?),
        None => images.number(&(Rational::ONE / c)),
    };
    let reciprocal = |c| reciprocal(c).ok_or_else(|| vanishing_divisor(field));
    divisor(parsed).map(reciprocal).transpose()
}

fn constant(a: &MultiPoly<Rational>) -> Rational {
    a.terms().next().map_or(Rational::ZERO, |(_, c)| c.clone())
}

pub(crate) fn ensure_polynomial(parsed: &ParsedMatrix) -> Result<()> {
    if parsed.is_polynomial() {
        return Ok(());
    }
    let quotient = parsed.stored_entries().find(|(.., entry)| matches!(entry, Entry::Quotient(..)));
    let k = quotient.map(|(i, j, _)| i * parsed.cols() + j);
    Err(entry_error(parsed.cols(), k.unwrap_or(0), "has a variable in its denominator"))
}

/// How many coefficients the matrix has once its entries are dense.
pub(crate) fn coefficient_count(parsed: &ParsedMatrix) -> usize {
    parsed.stored_entries().map(|(.., entry)| dense_len(entry)).fold(0, usize::saturating_add)
}

fn dense_len(entry: Entry<'_>) -> usize {
    match entry {
        Entry::Small(n) => (n != 0).into(),
        Entry::Number(_) => 1,
        Entry::Dense(a) => a.sizes().len(),
        Entry::Polynomial(a) | Entry::Quotient(a, _) => a.degree(0).map_or(0, |d| d as usize + 1),
    }
}

pub(crate) fn vanishing(field: &impl Ring, parsed: &ParsedMatrix, k: usize) -> Error {
    entry_error(
        parsed.cols(),
        k,
        &format!("has a denominator that is zero modulo {}", field.characteristic()),
    )
}

pub(crate) fn vanishing_divisor(field: &impl Ring) -> Error {
    let p = field.characteristic();
    Error::InvalidArgument(format!("the denominator of the matrix is zero or undefined modulo {p}"))
}

/// The error for entry `k`, counted row by row.
pub(crate) fn entry_error(cols: usize, k: usize, fault: &str) -> Error {
    let (row, column) = (k / cols.max(1) + 1, k % cols.max(1) + 1);
    Error::InvalidArgument(format!("the entry in row {row}, column {column} {fault}"))
}
