//! Hermite forms over the integers or over polynomials: what the two have in common.
//!
//! A row `v` is a combination of the rows of a nonsingular `S` exactly when `v·S⁻¹` has no
//! denominator. A few random columns `S⁻¹·B` nearly always say as much as all, and the determinant
//! tells whether they do (Pauderis and Storjohann, "Computing the invariant structure of integer
//! matrices: fast algorithms into practice"). Other rows are added modulo the denominators, and
//! other columns follow from the echelon form. So no number is much longer than a minor.

mod oracle;
mod smith;
mod triangle;

use adjugate_field::{Control, EuclideanDomain, Result, Ring};

use crate::echelon::Profile;
use crate::{Matrix, order_by};
pub use oracle::by_euclid;
pub use smith::{SmithTransform, smith_transform};
use triangle::Triangle;

/// Over the integers, this many random columns suffice 14 times in 15.
const FIRST_COLUMNS: usize = 4;
/// Each further round takes this many times the columns.
const GROWTH: usize = 8;

/// Numerators, and a normal denominator.
pub type Quotient<D> = (Matrix<D>, <D as Ring>::Elem);

/// What gives the Hermite form of any matrix.
pub type Hermite<'a, D> = &'a dyn Fn(&Matrix<D>) -> Result<Matrix<D>>;

/// A nonsingular matrix `S`, with the fast methods of its ring.
pub trait Square<D: Ring> {
    /// `S⁻¹·B`, for a random `B` with this many columns.
    fn random_solution(&mut self, columns: usize) -> Result<Quotient<D>>;

    /// `S⁻¹`
    fn inverse(&mut self) -> Result<Quotient<D>>;

    /// Whether a normal `divisor` of the determinant is all of it, up to a unit.
    fn has_determinant(&mut self, divisor: &D::Elem) -> Result<bool>;
}

/// The Hermite form of `a`, given its proved `profile`, the `weights` of its free columns and the
/// minor of the profile.
#[inline(never)]
pub fn form<D: EuclideanDomain>(
    a: &Matrix<D>,
    profile: &Profile,
    (weights, denominator): (&Matrix<D>, &D::Elem),
    minor: &mut dyn Square<D>,
    control: &Control,
) -> Result<Matrix<D>> {
    let (ring, (m, n), rank) = (a.ring(), a.shape(), profile.rank());
    let (mut basis, modulus) = of_square(ring, rank, minor, control)?;
    basis.add_rows(&a.submatrix(profile.other_rows(), profile.pivots.clone()), modulus, control)?;
    let divide = |entry: &_| ring.div_exact(entry, denominator).expect("the row is a combination");
    let free = basis.times(weights)?.map_unchecked(ring.clone(), divide);
    let columns = [&profile.pivots[..], &profile.free].concat();
    let rows = basis.into_matrix().augment(&free)?;
    let rows = rows.select_columns(order_by(n, &|k| columns[k] as i128));
    rows.stack(&Matrix::zero(ring.clone(), m - rank, n))
}

/// The Hermite form of a nonsingular matrix, and a multiple of the denominator of its inverse.
fn of_square<D: EuclideanDomain>(
    ring: &D,
    n: usize,
    square: &mut dyn Square<D>,
    control: &Control,
) -> Result<(Triangle<D>, D::Elem)> {
    let (mut basis, mut modulus) = (Triangle::identity(ring, n), ring.one());
    let mut columns = FIRST_COLUMNS;
    loop {
        let is_whole = 2 * columns >= n;
        let (numerators, denominator) =
            if is_whole { square.inverse()? } else { square.random_solution(columns)? };
        basis.restrict(&numerators, &denominator, control)?;
        modulus = ring.lcm(&modulus, &denominator);
        if is_whole || square.has_determinant(&basis.determinant())? {
            return Ok((basis, modulus));
        }
        columns *= GROWTH;
    }
}

/// The Hermite form `H` of `a`, and a unimodular `U` with `U·a = H`: the two halves of the form of
/// `[a | I]`. So the rows of `U` that give zero are in Hermite form, and the others are reduced by them.
#[inline(never)]
pub fn with_transform<D: Ring>(a: &Matrix<D>, hermite: Hermite<'_, D>) -> Result<[Matrix<D>; 2]> {
    let (m, n) = a.shape();
    crate::ensure_fits::<D::Elem>("the transform", &[m, m + n])?;
    let both = hermite(&a.augment(&Matrix::identity(a.ring().clone(), m))?)?;
    Ok([0..n, n..n + m].map(|cols| both.select_columns(cols)))
}
