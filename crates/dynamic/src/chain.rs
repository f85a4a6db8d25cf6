//! A regular chain as the caller gave it.

use std::str::FromStr;
use std::sync::Arc;

use adjugate::regchains::{ChainError, Defect, QuotientRing};
use adjugate::text::{ParsedChain, ParsedMatrix, read_chain};
use adjugate::{Field, footprint, to_multi_poly_matrix};

use crate::error::{Error, Result};
use crate::memory::ByteCount;

/// A message quotes at most this much of a polynomial.
const MAX_QUOTED_CHARS: usize = 60;

/// Polynomials that are taken to be zero, each adding one variable to those before it. That they
/// form a zero-dimensional regular chain is checked by the first operation, which knows the field.
///
/// ```
/// use adjugate_dynamic::AnyMatrix;
///
/// let a = "[[1, i], [i, 1]]".parse::<AnyMatrix>()?.with_chain("i^2 + 1".parse()?);
/// assert_eq!(a.determinant()?.to_string(), "2");
/// # Ok::<(), adjugate_dynamic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chain {
    polynomials: Arc<ParsedMatrix>,
    /// If it was read from a text: for each polynomial, the number of its line and its spelling.
    sources: Vec<(usize, String)>,
    label: Option<String>,
}

impl Chain {
    /// Sets how errors call the chain, such as by the name of its file.
    #[must_use]
    pub fn with_label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// The names of the variables that it defines.
    pub fn variables(&self) -> &[String] {
        self.polynomials.variables()
    }

    pub(crate) fn of_entries(polynomials: Arc<ParsedMatrix>) -> Self {
        Self { polynomials, sources: Vec::new(), label: None }
    }

    pub(crate) fn polynomials(&self) -> &ParsedMatrix {
        &self.polynomials
    }

    pub(crate) fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// The polynomials over `field` in these `variables`, modulo the part of the chain that those
    /// in `used` need.
    pub(crate) fn ring<F: Field>(
        &self,
        field: F,
        variables: &[String],
        used: &dyn Fn(&String) -> bool,
        limit: ByteCount,
    ) -> Result<QuotientRing<F>> {
        let column = to_multi_poly_matrix(field, &self.polynomials, variables)
            .map_err(|error| Error::from(error).about(self.label()))?;
        let (polys, chain) = (column.ring(), column.entries());
        let refusal = |error| self.refusal(&error, variables);
        let levels =
            QuotientRing::levels_for(polys, chain, &|k| used(&variables[k])).map_err(refusal)?;
        limit.admit("the chain", footprint::chain(chain, &levels))?;
        QuotientRing::from_levels(polys, chain, &levels).map_err(refusal)
    }

    /// The error in the caller's words.
    fn refusal(&self, error: &ChainError, variables: &[String]) -> Error {
        let name = |variable: &usize| format!("`{}`", variables[*variable]);
        let cause = match error.defect() {
            Defect::NoNewVariable => {
                Error::invalid("it adds no variable, so the chain is not triangular")
            }
            Defect::SeveralNewVariables { variables } => {
                let all = variables.iter().map(name).collect::<Vec<_>>().join(" and ");
                Error::invalid(format!("it adds {all} at once, so the chain is not triangular"))
            }
            Defect::NotZeroDimensional { variable } => Error::invalid(format!(
                "{} has no polynomial of its own, so the chain is not zero-dimensional",
                name(variable)
            )),
            Defect::InitialNotInvertible { variable } => Error::invalid(format!(
                "its initial, the leading coefficient in {}, is not invertible \
                 modulo the polynomials below it",
                name(variable)
            )),
            Defect::Other(error) => error.clone().into(),
            other => Error::invalid(other),
        };
        let place = error.polynomial().map(|index| self.place(index));
        cause.about(place.as_deref()).about(self.label())
    }

    fn place(&self, index: usize) -> String {
        let Some((line, text)) = self.sources.get(index) else {
            return format!("polynomial {}", index + 1);
        };
        match text.char_indices().nth(MAX_QUOTED_CHARS) {
            Some((end, _)) => format!("line {line}, `{}…`", &text[..end]),
            None => format!("line {line}, `{text}`"),
        }
    }
}

impl From<ParsedChain> for Chain {
    fn from(chain: ParsedChain) -> Self {
        let sources = chain.sources().map(|(line, text)| (line, text.into())).collect();
        Self { polynomials: Arc::new(chain.polynomials().clone()), sources, label: None }
    }
}

impl FromStr for Chain {
    type Err = Error;

    /// Reads polynomials that are one to a line, or in a list.
    fn from_str(text: &str) -> Result<Self> {
        Ok(read_chain(text)?.into())
    }
}

/// Chains are equal if they have the same polynomials in the same order.
impl PartialEq for Chain {
    fn eq(&self, other: &Self) -> bool {
        self.polynomials == other.polynomials
    }
}
