//! The formats of results.

/// A way to write results. A matrix in any of them can be [read](crate::read) back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The plain form, in aligned columns unless an entry is very long. A fraction is its
    /// numerators, and then a line `/ (denominator)` unless that is 1.
    #[default]
    Text,
    /// One JSON object, with every polynomial as a string.
    Json,
    /// One expression for SymPy, in which no quotient is a floating-point number.
    SymPy,
    /// For SageMath: a line that declares the variables, if there are any, and an expression.
    Sage,
    /// One expression for Maple.
    Maple,
    /// One expression in the Wolfram Language.
    Mathematica,
    /// A call of `str2sym`, for MATLAB's Symbolic Math Toolbox.
    Matlab,
    /// One line for PARI/GP.
    Pari,
    /// A formula for the `amsmath` package.
    Latex,
    /// Comma-separated values, with no header. Each cell has its own denominator, and one that a
    /// spreadsheet would take for a formula is in parentheses. A list is a column.
    Csv,
    /// Matrix Market's coordinate format, for numbers only. Fractions are decimals, so those that
    /// do not end need [`with_digits`](crate::Writer::with_digits). A list is a column.
    MatrixMarket,
}

impl Format {
    /// Whether a result is just a table of entries, with no place for a common denominator.
    pub(super) fn is_table(self) -> bool {
        matches!(self, Self::Csv | Self::MatrixMarket)
    }
}
