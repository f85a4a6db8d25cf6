//! What a caller may choose, for every operation.

use std::ops::Range;

use adjugate::approx::Form;
use adjugate::{Algorithm, Control};

use crate::held::Holding;
use crate::memory::ByteCount;

const DEFAULT_MEMORY_LIMIT: u64 = 8 << 30;

/// The choices of every `_with` method. An operation ignores those that are not about it.
///
/// ```
/// use adjugate_dynamic::{AnyMatrix, Options};
///
/// let a: AnyMatrix = "[[s, 1], [0, s + 1]]".parse()?;
/// let options = Options::new().with_rows(0..1).with_lowest_terms(true);
/// assert_eq!(a.inverse_with(&options)?.to_string(), "[[1/s, -1/(s^2 + s)]]");
/// # Ok::<(), adjugate_dynamic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) control: Control,
    pub(crate) memory_limit: ByteCount,
    pub(crate) rows: Option<Range<usize>>,
    pub(crate) holding: Holding,
    pub(crate) lowest_terms: bool,
    pub(crate) factored: bool,
    pub(crate) columns: bool,
    pub(crate) shift: Option<Vec<i64>>,
    pub(crate) form: Form,
    pub(crate) left: bool,
    pub(crate) variable: Option<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            control: Control::new(),
            memory_limit: DEFAULT_MEMORY_LIMIT.into(),
            rows: None,
            holding: Holding::default(),
            lowest_terms: false,
            factored: false,
            columns: false,
            shift: None,
            form: Form::default(),
            left: false,
            variable: None,
        }
    }
}

impl Options {
    /// [`Algorithm::Auto`], seed 0, no observer, and a memory limit of 8 GiB.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the algorithm of an inverse, an adjugate, a determinant or a Smith form. A named one
    /// runs or is refused, and is never swapped for another.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets the seed and the observer. The observer also hears of the rows of a compact inverse
    /// that are made later, while it is written or read.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Refuses a job whose result is estimated to take more bytes than this. An inverse that is
    /// too large to hold stays compact where its ring allows.
    #[must_use]
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: bytes.into(), ..self }
    }

    /// Asks for these rows of an inverse alone, counted from 0, or verifies just those.
    #[must_use]
    pub fn with_rows(self, rows: Range<usize>) -> Self {
        Self { rows: Some(rows), ..self }
    }

    /// Sets how many rows of an inverse are in memory at a time.
    #[doc(hidden)]
    #[must_use]
    pub fn with_holding(self, holding: Holding) -> Self {
        Self { holding, ..self }
    }

    /// Whether each entry of an inverse, a solution or an echelon form is its own reduced fraction,
    /// in place of numerators over one denominator.
    #[must_use]
    pub fn with_lowest_terms(self, lowest_terms: bool) -> Self {
        Self { lowest_terms, ..self }
    }

    /// Whether an inverse, a solution, an adjugate, a product, a determinant or a characteristic
    /// polynomial keeps the factors that its computation knows. They need not be irreducible. Each
    /// is one more variable, with a [meaning](crate::AnyValue::meaning).
    ///
    /// ```
    /// use adjugate_dynamic::{AnyMatrix, Options};
    ///
    /// let a: AnyMatrix = "[[x + 1, 5], [0, x*y - x]]".parse()?;
    /// let value = a.determinant_with(&Options::new().with_factored(true))?;
    /// assert_eq!(value.to_string(), "x*(y - 1)*(x + 1)");
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    #[must_use]
    pub fn with_factored(self, factored: bool) -> Self {
        Self { factored, ..self }
    }

    /// Whether a basis or a reduced form is one of columns, as if input and result were transposed.
    #[must_use]
    pub fn with_columns(self, columns: bool) -> Self {
        Self { columns, ..self }
    }

    /// Sets the shift of a basis or a reduced form: one integer for each entry of its vectors.
    #[must_use]
    pub fn with_shift(self, shift: Vec<i64>) -> Self {
        Self { shift: Some(shift), ..self }
    }

    /// Sets how canonical a basis or a reduced form must be.
    #[must_use]
    pub fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Whether a nullspace is that of the rows `v` with `v·A = 0`.
    #[must_use]
    pub fn with_left(self, left: bool) -> Self {
        Self { left, ..self }
    }

    /// Names the variable of a characteristic polynomial, which the matrix must not have; or that of
    /// a normal form or a basis, whose coefficients may then have the other symbols.
    #[must_use]
    pub fn with_variable(self, name: impl Into<String>) -> Self {
        Self { variable: Some(name.into()), ..self }
    }
}
