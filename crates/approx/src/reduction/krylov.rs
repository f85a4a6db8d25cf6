//! A change of shift by linear algebra, at a cost that does not depend on the shift (Jeannerod,
//! Neiger, Schost and Villard, "Computing minimal interpolation bases", section 7).
//!
//! Modulo the rows of a nonsingular matrix, the row vectors of polynomials form a space whose
//! dimension `D` is the degree of the determinant. Take the monomials `xᵏ·eⱼ` in the order of the
//! shift. The first in each column `j` that depends on those before it gives row `j` of the Popov
//! form. Doubling the range of `k` finds them in `O(D³ log D)` operations.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::{Builder, Matrix, PolyMatrix, order_by};

/// The products that approximants take for each unit of `n³` times the spread of the shift, over
/// those that this takes for each of `D³ log D`. It is an estimate from the σ-basis rows of `bench-peers`.
const APPROXIMANT_COST: f64 = 50.0;

/// Whether this is the faster way for a matrix of size `n` and this `degree`, whose determinant has
/// degree at most `bound`.
pub(super) fn suits(n: usize, degree: usize, bound: usize, spread: usize) -> bool {
    let dimension = bound.max(2) as f64;
    spread > 2 * degree
        && dimension.powi(3) * dimension.log2()
            < APPROXIMANT_COST * (n as f64).powi(3) * spread as f64
}

/// `xᵖᵒʷᵉʳ·e_column`
#[derive(Clone, Copy)]
struct Monomial {
    column: usize,
    power: usize,
}

/// The Popov form for `shift` of a square matrix that is in Popov form for another.
#[inline(never)]
pub(super) fn change_shift<F: Field>(
    popov: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<PolyMatrix<F>> {
    let n = popov.rows();
    let (units, times_x) = quotient(popov)?;
    let mut monomials = Vec::from_iter((0..n).map(|column| Monomial { column, power: 0 }));
    let (mut images, mut step, mut range) = (units.clone(), times_x.clone(), 1);
    loop {
        control.report("changing the shift", range, times_x.rows())?;
        let rank = |k: usize| {
            let Monomial { column, power } = monomials[k];
            (power as i128 + i128::from(shift[column])) * n as i128 + column as i128
        };
        let order = order_by(monomials.len(), &rank);
        let pluq = images.select_rows(order.iter().copied()).pluq();
        let kept = Vec::from_iter(pluq.row_rank_profile().iter().map(|&k| order[k]));
        monomials = kept.iter().map(|&k| monomials[k]).collect();
        images = images.select_rows(kept);
        if monomials.iter().all(|monomial| monomial.power + 1 < range) {
            return relations(&monomials, &images, &units, &times_x);
        }
        let later = images.mul(&step)?;
        images = stack(images, later);
        let raised =
            Vec::from_iter(monomials.iter().map(|&m| Monomial { power: m.power + range, ..m }));
        monomials.extend(raised);
        (step, range) = (step.mul(&step)?, 2 * range);
    }
}

/// In the basis of the monomials below the pivots: the unit vectors, and the product by `x`.
fn quotient<F: Field>(popov: &PolyMatrix<F>) -> Result<(Matrix<F>, Matrix<F>)> {
    let (n, field) = (popov.rows(), popov.ring());
    let degree = |j| popov.coeffs(j, j).len() - 1;
    let basis =
        (0..n).flat_map(|column| (0..degree(column)).map(move |power| Monomial { column, power }));
    let basis = Vec::from_iter(basis);
    // A pivot is minus the rest of its row.
    let coordinate = |Monomial { column, power }, k: usize| match basis[k] {
        other if power < degree(column) => {
            field.int(((other.column, other.power) == (column, power)).into())
        }
        other => popov
            .coeffs(column, other.column)
            .get(other.power)
            .map_or(field.zero(), |c| field.neg(c)),
    };
    let images = |rows, monomial: &dyn Fn(usize) -> Monomial| {
        Matrix::from_fn(field.clone(), rows, basis.len(), |i, k| coordinate(monomial(i), k))
    };
    let units = images(n, &|column| Monomial { column, power: 0 })?;
    Ok((units, images(basis.len(), &|i| Monomial { power: basis[i].power + 1, ..basis[i] })?))
}

/// For each column, its first monomial outside `basis` less the combination of those in it.
fn relations<F: Field>(
    basis: &[Monomial],
    images: &Matrix<F>,
    units: &Matrix<F>,
    times_x: &Matrix<F>,
) -> Result<PolyMatrix<F>> {
    let (n, field) = (units.rows(), units.ring());
    // The order of the shift keeps the powers of a column increasing.
    let mut places = vec![Vec::new(); n];
    basis.iter().enumerate().for_each(|(k, monomial)| places[monomial.column].push(k));
    let next = |j: usize| places[j].last().map_or(basis.len() + j, |&k| k);
    let pivots = stack(images.mul(times_x)?, units.clone()).select_rows((0..n).map(next));
    let combinations = images.transpose().solve(&pivots.transpose())?;
    let mut popov = Builder::new(field.clone(), n * (basis.len() + 1));
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
        let lower = places[j].iter().map(|&k| field.neg(combinations.get(k, i)));
        popov.push(&Vec::from_iter(lower.chain((i == j).then(|| field.one()))));
    }
    Ok(popov.finish(n, n))
}

fn stack<F: Field>(above: Matrix<F>, below: Matrix<F>) -> Matrix<F> {
    let (field, rows, cols) = (above.ring().clone(), above.rows() + below.rows(), above.cols());
    let mut entries = above.into_entries();
    entries.append(&mut below.into_entries());
    Matrix::from_entries(field, rows, cols, entries)
}
