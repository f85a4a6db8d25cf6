//! What a caller may settle, where a text leaves it open.

use super::dialect::{Dialect, Rules};

/// How the entries of a matrix are arranged in a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// Whichever the text has.
    #[default]
    Auto,
    /// In brackets, as in the plain form and as SymPy, NumPy, Sage, Mathematica, Maple, PARI and
    /// NTL have them. In a matrix with commas, only commas part the entries.
    Brackets,
    /// In brackets, where a space parts entries even beside commas, as in MATLAB and Oscar.
    Matlab,
    /// The object of [`Format::Json`](crate::Format::Json), or an array of arrays.
    Json,
    /// A row to a line, with spaces between the entries.
    Table,
    /// A row to a line, with commas or semicolons between the entries.
    Csv,
    /// A row to a line, with tabs between the entries.
    Tsv,
    /// The numbers of rows and columns, and then all the entries.
    Flint,
    /// Matrix Market, as an array or as coordinates.
    MatrixMarket,
    /// LinBox's sparse format.
    Sms,
    /// A row, a column and a value to a line, perhaps after the numbers of rows, columns and lines.
    Triplets,
}

/// The choices of [`read_with`](crate::read_with), which has an example. What is not set is
/// detected, and is an [`Ambiguous`](crate::ErrorKind::Ambiguous) error where it cannot be.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) layout: Layout,
    pub(super) dialect: Option<Dialect>,
    pub(super) hexadecimal: Option<bool>,
    pub(super) prefers_column: bool,
    pub(super) digit_base: Option<u64>,
    pub(super) header: Option<bool>,
    pub(super) decimal_comma: Option<bool>,
    pub(super) memory_limit: Option<u64>,
}

impl Options {
    /// Everything is detected.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the layout.
    #[must_use]
    pub fn with_layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Sets the system whose rules apply.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Says whether an entry such as `0e` or `10` is a hexadecimal number. `0x0e` always is.
    #[must_use]
    pub fn with_hexadecimal(self, hexadecimal: bool) -> Self {
        Self { hexadecimal: Some(hexadecimal), ..self }
    }

    /// Takes `Matrix([1, 2])` for a column where its system is not known, as suits the right side
    /// of an equation.
    #[must_use]
    pub fn preferring_column(self) -> Self {
        Self { prefers_column: true, ..self }
    }

    /// Reads each integer that is an operand as the polynomial of its digits in this base, which is
    /// above 1, in a first variable `(t)`. Only an [`Entry::Small`](crate::Entry) stays a number.
    #[doc(hidden)]
    #[must_use]
    pub fn with_digit_base(self, base: u64) -> Self {
        Self { digit_base: Some(base.max(2)), ..self }
    }

    /// Says whether the first row of a table is a header.
    #[must_use]
    pub fn with_header(self, header: bool) -> Self {
        Self { header: Some(header), ..self }
    }

    /// Says whether the numbers of a table have a decimal comma or a decimal point. The other mark
    /// may then group thousands.
    #[must_use]
    pub fn with_decimal_comma(self, decimal_comma: bool) -> Self {
        Self { decimal_comma: Some(decimal_comma), ..self }
    }

    /// Refuses a sparse file whose matrix would take more bytes than this.
    #[must_use]
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Those of the dialect that was set, or else those that the text shows.
    pub(super) fn rules(&self, recognise: impl FnOnce() -> &'static Rules) -> &'static Rules {
        match self.dialect.map_or_else(recognise, Dialect::rules) {
            rules if rules.name.is_empty() && self.layout == Layout::Matlab => {
                Dialect::Matlab.rules()
            }
            rules => rules,
        }
    }
}
