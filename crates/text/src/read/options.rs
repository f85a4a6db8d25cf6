//! What a caller may settle, where a text leaves it open.

use adjugate_field::Gf;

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
    pub(super) field: Option<Gf>,
    pub(super) header: Option<bool>,
    pub(super) decimal_comma: Option<bool>,
    pub(super) memory_limit: Option<u64>,
    pub(super) has_formulas: bool,
    pub(super) imaginary: Option<Option<String>>,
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

    /// Reads each integer as the element of `field` that it is, and computes expressions there.
    /// Exponents remain integers. An integer that is no element is an error.
    ///
    /// ```
    /// use adjugate_text::{Options, field::Gf, read, read_with};
    ///
    /// let a = read_with("[2*x + 3*x, 1/2]", &Options::new().with_field(Gf::new(2, 8)?))?;
    /// assert_eq!(a.numerator(0, 0), read("[x]")?.numerator(0, 0));
    /// assert_eq!(a.numerator(0, 1).coeffs(), [0x8d.into()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_field(self, field: Gf) -> Self {
        Self { field: Some(field), ..self }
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

    /// Names √−1, or with `None` says that no name is. Otherwise the notation decides. A name that
    /// the text declares or quotes stays a symbol.
    ///
    /// This is for `AnyMatrix::read_with` in `adjugate-dynamic`. A [`ParsedMatrix`](crate::ParsedMatrix)
    /// alone holds rational functions, so to [`read_with`](crate::read_with) every name is a symbol.
    #[must_use]
    pub fn with_imaginary(self, name: Option<&str>) -> Self {
        Self { imaginary: Some(name.map(String::from)), ..self }
    }

    /// Reads roots, calls and constants, each as a variable with a meaning.
    #[doc(hidden)]
    #[must_use]
    pub fn with_formulas(self) -> Self {
        Self { has_formulas: true, ..self }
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
