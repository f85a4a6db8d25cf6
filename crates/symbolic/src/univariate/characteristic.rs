//! The characteristic polynomial of a matrix over `K[t]`, from those of its values at points. That
//! takes `n` times fewer eliminations than a determinant in two variables.

use adjugate_field::encoding::IntegerCoordinates;
use adjugate_field::multimodular::{Images, primes_for};
use adjugate_field::{Control, Field, Integer, Rational, Rationals, Result, Ring, Zp, parallel};
use adjugate_matrix::characteristic::by_krylov;
use adjugate_matrix::{Builder, PolyMatrix};
use adjugate_poly::Poly;

use super::images::norm_bits;

/// A smaller matrix gains nothing.
pub const MIN_SIZE: usize = 8;
/// With a higher degree for each of its rows, the values of a matrix cost too much.
const MAX_DEGREE_PER_ROW: usize = 4;

/// Whether this is the way for `a`. A sparse matrix gains more from its blocks.
pub fn suits<F: Field>(a: &PolyMatrix<F>) -> bool {
    let (n, nonzero) = (a.rows(), a.entries().filter(|entry| !entry.is_empty()).count());
    n == a.cols()
        && n >= MIN_SIZE
        && 4 * nonzero >= n * n
        && a.degree().unwrap_or(0) <= MAX_DEGREE_PER_ROW * n
        && a.ring().has_at_least(point_count(a) as u64)
}

/// One more than the degree that a minor can have.
fn point_count<F: Field>(a: &PolyMatrix<F>) -> usize {
    let sum = |degrees: Vec<Option<usize>>| degrees.into_iter().flatten().sum::<usize>();
    sum(a.row_degrees()).min(sum(a.column_degrees())) + 1
}

/// The coefficients of `det(x·I − a)` from the constant up, for a matrix that [`suits`].
#[inline(never)]
pub fn over_finite_field<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<Vec<Poly<F::Elem>>> {
    let (field, n, count) = (a.ring(), a.rows(), point_count(a));
    let points = Vec::from_iter((0..count as u64).map(|index| field.element(index)));
    let values = parallel::map(count.saturating_mul(n.pow(3)), count, |k| {
        by_krylov(a.evaluate(&points[k]), &control.pinned("values at points", k, count))
    });
    let values = values.into_iter().collect::<Result<Vec<_>>>()?;
    let points = a.poly_ring().points(&points)?;
    let of_power = |k: usize| Vec::from_iter(values.iter().map(|value| value.coeffs()[k].clone()));
    (0..=n).map(|k| points.interpolate(&of_power(k))).collect()
}

/// The same over the rationals. With `D` the diagonal matrix that clears the rows, `det(x·D − D·a)`
/// has integer coefficients, which the product of the norms of its rows bounds.
pub fn over_rationals(a: &PolyMatrix<Rationals>, control: &Control) -> Result<Vec<Poly<Rational>>> {
    let (n, len) = (a.rows(), point_count(a));
    let rows = Vec::from_iter((0..n).map(|i| {
        let coeffs = Vec::from_iter((0..n).flat_map(|j| a.coeffs(i, j)).cloned());
        let scale = Rationals.denominator(&coeffs);
        (Rationals.encode(&coeffs, &scale), scale)
    }));
    let scale: Integer = rows.iter().map(|(_, scale)| scale).product();
    let bits = rows.iter().map(|(row, scale)| norm_bits(row.iter().chain([scale]))).sum();
    let image = |field: Zp, control: &Control| {
        let mut entries = Builder::new(field, a.coefficient_count());
        for (i, (row, scale)) in rows.iter().enumerate() {
            let Some(reciprocal) = field.inv(&field.embed(scale)) else { return Ok(None) };
            let mut residues = row.iter().map(|c| field.mul(&field.embed(c), &reciprocal));
            for j in 0..n {
                entries.push(&Vec::from_iter(residues.by_ref().take(a.coeffs(i, j).len())));
            }
        }
        let mut residues = Vec::new();
        for (k, coeff) in over_finite_field(&entries.finish(n, n), control)?.iter().enumerate() {
            residues.extend_from_slice(coeff.coeffs());
            residues.resize((k + 1) * len, 0);
        }
        field.scale_slice(&mut residues, &field.embed(&scale));
        Ok(Some(residues))
    };
    let mut images = Images::new("primes", control);
    images.extend_to(primes_for(bits), len.saturating_mul(n.pow(3)), &image)?;
    let divide = |c: &Integer| Rational::from_parts_signed(c.clone(), scale.clone());
    let polynomial =
        |coeffs: &[Integer]| Poly::trimmed(&Rationals, coeffs.iter().map(divide).collect());
    Ok(images.integers()?.chunks(len).map(polynomial).collect())
}
