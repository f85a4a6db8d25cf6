//! Entries that are more than rational functions: making them, and what their variables stand for.

use adjugate::text::{self, Formula, ParsedMatrix};

use super::{AnyMatrix, Source};
use crate::error::{Error, ErrorKind, Result};
use crate::value::AnyValue;

impl AnyMatrix {
    /// The matrix with these entries, row by row. The names of symbols and of functions are
    /// letters, digits and `_`, and start with no digit.
    ///
    /// ```
    /// use adjugate_dynamic::{AnyMatrix, Formula};
    ///
    /// let [cos, sin] = ["cos", "sin"].map(|name| Formula::call(name, Formula::Symbol("q".into())));
    /// let minus_sin = Formula::Product(vec![Formula::Number((-1).into()), sin.clone()]);
    /// let rotation = AnyMatrix::from_formulas(2, 2, &[cos.clone(), minus_sin, sin, cos])?;
    /// assert_eq!(rotation.determinant()?.to_string(), "1");
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    pub fn from_formulas(rows: usize, cols: usize, entries: &[Formula]) -> Result<Self> {
        adjugate::matrix::ensure_length(
            "the list of entries",
            entries.len(),
            rows.saturating_mul(cols),
        )?;
        let parsed = ParsedMatrix::from_formulas((rows, cols), entries).map_err(|error| {
            let is_limit = matches!(error.kind(), text::ErrorKind::Limit(_));
            Error::new(
                if is_limit { ErrorKind::TooLarge } else { ErrorKind::Invalid },
                error.message(),
            )
        });
        parsed?.try_into()
    }

    /// Fails if a variable stands for a formula, which `target` cannot hold.
    pub(crate) fn ensure_symbols(&self, target: &str) -> Result<()> {
        let Some(k) = self.meanings().iter().position(Option::is_some) else { return Ok(()) };
        let name = &self.variables()[k];
        Err(Error::invalid(format!(
            "{target} has polynomials in symbols, and `{name:.60}` is no symbol"
        )))
    }

    /// For each variable, what it stands for unless it is a symbol. It may be empty if all are.
    pub(crate) fn meanings(&self) -> &[Option<Formula>] {
        match &self.source {
            Source::Read(parsed) => parsed.meanings(),
            Source::Held(named) => named.variables.meanings(),
        }
    }
}

impl AnyValue {
    /// What the variable with this index stands for: a root, a call, a constant, or a factor that
    /// was [kept](crate::Options::with_factored). Its name is then that in the plain form. It is
    /// `None` for a symbol. All the values of one result have the same variables.
    ///
    /// ```
    /// use adjugate_dynamic::{AnyMatrix, Formula};
    ///
    /// let value = "[[x, 1], [0, exp(t)^2]]".parse::<AnyMatrix>()?.determinant()?;
    /// assert_eq!(value.variables(), ["t", "x", "exp(2*t)"]);
    /// assert!(value.meaning(1).is_none());
    /// assert!(matches!(value.meaning(2), Some(Formula::Call(name, _)) if name == "exp"));
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    pub fn meaning(&self, variable: usize) -> Option<&Formula> {
        self.variables.meanings().get(variable)?.as_ref()
    }
}
