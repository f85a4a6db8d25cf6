//! The forms of a basis, and what its pivots show of them.

use adjugate_field::{Field, Result};
use adjugate_matrix::{Matrix, Pivot, PolyMatrix};

/// How canonical a result must be. Each form implies those before it. Zero rows come last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Form {
    /// The shifted degrees of the rows are the least possible: the nonzero rows of the leading
    /// matrix are independent.
    #[default]
    Reduced,
    /// The pivots of the rows are in increasing columns.
    WeakPopov,
    /// Moreover each pivot is monic, and of larger degree than the rest of its column. This form is
    /// unique: two matrices have the same one exactly when their rows span the same module.
    Popov,
}

#[inline(never)]
pub(crate) fn has_form<F: Field>(a: &PolyMatrix<F>, form: Form, shift: &[i64]) -> Result<bool> {
    let pivots = pivots(a, shift)?;
    if form == Form::Reduced {
        return Ok(a.shifted_leading_matrix(shift)?.rank() == pivots.len());
    }
    let rows = a.select_rows(0..pivots.len());
    let weak = rows.row_degrees().iter().all(Option::is_some)
        && pivots.is_sorted_by(|p, q| p.column < q.column);
    let is_normal = || {
        let identity = Matrix::identity(a.ring().clone(), pivots.len());
        pivots_dominate_columns(&rows, &pivots) && pivot_coefficients(&rows, &pivots) == identity
    };
    Ok(weak && (form == Form::WeakPopov || is_normal()))
}

/// The pivots of a matrix without zero rows.
pub(crate) fn pivots<F: Field>(basis: &PolyMatrix<F>, shift: &[i64]) -> Result<Vec<Pivot>> {
    Ok(basis.pivots(shift)?.into_iter().flatten().collect())
}

pub(crate) fn negated_degrees(pivots: &[Pivot]) -> impl Iterator<Item = i64> {
    pivots.iter().map(|pivot| -(pivot.degree as i64))
}

/// Whether no entry has a larger degree than the pivot in its column.
pub(crate) fn pivots_dominate_columns<F: Field>(basis: &PolyMatrix<F>, pivots: &[Pivot]) -> bool {
    let degrees = basis.column_degrees();
    pivots.iter().all(|pivot| degrees[pivot.column] == Some(pivot.degree))
}

/// In each pivot's column, the coefficients of the pivot's degree.
pub(crate) fn pivot_coefficients<F: Field>(basis: &PolyMatrix<F>, pivots: &[Pivot]) -> Matrix<F> {
    let square = basis.select_columns(pivots.iter().map(|pivot| pivot.column));
    square.coefficients_at(|_, j| pivots[j].degree as i128)
}

/// The Popov form of a basis whose pivot columns already have the degrees of that form.
pub(crate) fn normalize<F: Field>(
    basis: &PolyMatrix<F>,
    pivots: &[Pivot],
) -> Result<PolyMatrix<F>> {
    PolyMatrix::from(&pivot_coefficients(basis, pivots).inverse()?).mul(basis)
}
