//! What the `_with` functions and the predicates take.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::{PolyMatrix, ensure_length};

use crate::form::{Form, has_form};
use crate::minimal::minor_degree_bound;
use crate::shift;

/// The shift, the [`Form`], the side and the [`Control`] of a computation.
///
/// ```
/// use adjugate_approx::{Form, Options, PolyMatrix, Zp, kernel_basis_with};
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1]], &[&[0, 1]], &[&[0, 0, 1]]])?;
/// let options = Options::new().with_shift(vec![0, 5, 5]).with_form(Form::Popov);
/// assert_eq!(kernel_basis_with(&a, &options)?.row_degrees(), [Some(1), Some(2)]);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    shift: Option<Vec<i64>>,
    columns: bool,
    pub(crate) form: Form,
    pub(crate) control: Control,
}

impl Options {
    /// Rows, the zero shift, [`Form::Reduced`] and the default control.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the shift: one integer for each entry of a vector of the result.
    #[must_use]
    pub fn with_shift(self, shift: Vec<i64>) -> Self {
        Self { shift: Some(shift), ..self }
    }

    /// Sets the form of the result.
    #[must_use]
    pub fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Whether to work with columns in place of rows, as if input and result were transposed.
    #[must_use]
    pub fn with_columns(self, columns: bool) -> Self {
        Self { columns, ..self }
    }

    /// Sets the seed and the observer.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }
}

#[doc(hidden)]
impl Options {
    /// The shift for vectors of this length.
    pub fn shift_for(&self, len: usize) -> Result<Vec<i64>> {
        let shift = self.shift.clone().unwrap_or_else(|| vec![0; len]);
        ensure_length("the shift", shift.len(), len)?;
        Ok(shift)
    }

    /// A shift that starts at 0, is not large, and gives the rows of `a` the same Popov form.
    pub fn least_shift_for<F: Field>(&self, a: &PolyMatrix<F>) -> Result<Vec<i64>> {
        Ok(shift::compress(&self.shift_for(a.cols())?, minor_degree_bound(a)))
    }

    /// Turns the caller's vectors into rows, or back.
    pub fn oriented<F: Field>(&self, a: &PolyMatrix<F>) -> PolyMatrix<F> {
        if self.columns { a.transpose() } else { a.clone() }
    }

    /// The seed and the observer.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// Whether `a` is already in the form, with its zero vectors last.
    pub fn are_met_by<F: Field>(&self, a: &PolyMatrix<F>) -> Result<bool> {
        let a = self.oriented(a);
        let zeros_last = a.row_degrees().iter().is_sorted_by_key(Option::is_none);
        Ok(has_form(&a, self.form, &self.shift_for(a.cols())?)? && zeros_last)
    }
}
