//! A regular chain as the caller gave it.

use std::str::FromStr;
use std::sync::Arc;

use adjugate::regchains::{ChainError, Defect, QuotientRing};
use adjugate::symbolic::FunctionMatrix;
use adjugate::symbolic::tower::{Equations, Operand};
use adjugate::text::{Formula, ParsedChain, ParsedMatrix, read_chain};
use adjugate::{Field, Matrix, Rational, Rationals, footprint, to_multi_poly_matrix};

use crate::error::{Error, Result};
use crate::memory::ByteCount;
use crate::modulus::Modulus;

/// A message quotes at most this much of a polynomial.
const MAX_QUOTED_CHARS: usize = 60;
const NO_NEW_VARIABLE: &str = "it adds no variable, so the chain is not triangular";

/// Polynomials that are taken to be zero, each adding one variable to those before it. That they
/// form a regular chain is checked by the first operation, which knows the field. Over the
/// rationals or a prime field, the variables that none adds are free parameters.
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

    /// The names of its variables.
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

    /// The number of its polynomials.
    pub(crate) fn len(&self) -> usize {
        self.polynomials.rows() * self.polynomials.cols()
    }

    /// The polynomials in these `names`, in an order in which each adds a variable. They have
    /// no term that the `prime` makes zero.
    ///
    /// Free parameters leave a choice. A polynomial adds the first variable that it is written
    /// with, of those that have a power in it if any has, and that none before it has.
    pub(crate) fn equations(&self, names: &[String], prime: Option<&Modulus>) -> Result<Equations> {
        let all = to_multi_poly_matrix(Rationals, &self.polynomials, names)
            .map_err(|error| Error::from(error).about(self.label()))?;
        let (ring, mut all) = (*all.ring(), all.into_entries());
        for (row, a) in all.iter_mut().enumerate() {
            let Some(p) = prime.map(Modulus::number) else { break };
            if a.coeffs().iter().any(|c| (c.denominator() % p).is_zero()) {
                let cause = Error::invalid(format!("a denominator is zero modulo {p}"));
                return Err(cause.about(Some(&self.place(row))).about(self.label()));
            }
            let kept = |c: &Rational| {
                if (c.numerator() % p).is_zero() { Rational::ZERO } else { c.clone() }
            };
            *a = ring.with_coeffs(a, a.coeffs().iter().map(kept).collect());
        }
        let column = Matrix::from_vec(ring, self.len(), 1, all)?;
        let candidates = |row: usize| {
            let degrees = column.get(row, 0).degrees();
            let text = self.sources.get(row).map_or("", |(_, text)| text);
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            let place = |v: usize| {
                words.clone().position(|w| w.trim_start_matches(char::is_numeric) == names[v])
            };
            let mut variables = Vec::from_iter((0..degrees.len()).filter(|&v| degrees[v] > 0));
            variables.sort_by_key(|&v| (degrees[v] < 2, place(v).unwrap_or(usize::MAX)));
            (row, variables)
        };
        let (mut waiting, mut levels) =
            (Vec::from_iter((0..self.len()).map(candidates)), Vec::new());
        while !waiting.is_empty() {
            let is_wanted = |v: &usize| waiting.iter().any(|(_, other)| other.first() == Some(v));
            let urgency = |new: &[usize]| (new.iter().skip(1).any(is_wanted), new.len());
            let next = (0..waiting.len()).min_by_key(|&k| urgency(&waiting[k].1)).unwrap_or(0);
            let (row, new) = waiting.remove(next);
            let Some(&main) = new.first() else {
                let cause = Error::invalid(NO_NEW_VARIABLE);
                return Err(cause.about(Some(&self.place(row))).about(self.label()));
            };
            waiting.iter_mut().for_each(|(_, other)| other.retain(|v| !new.contains(v)));
            levels.push((row, main));
        }
        let variables = names.iter().cloned().map(Formula::Symbol).collect();
        let polynomials = Operand { variables, entries: FunctionMatrix::from_polynomials(&column) };
        Ok(Equations { polynomials, levels })
    }

    /// The error in the caller's words.
    fn refusal(&self, error: &ChainError, variables: &[String]) -> Error {
        let name = |variable: &usize| format!("`{}`", variables[*variable]);
        let cause = match error.defect() {
            Defect::NoNewVariable => Error::invalid(NO_NEW_VARIABLE),
            Defect::SeveralNewVariables { variables } => {
                let all = variables.iter().map(name).collect::<Vec<_>>().join(" and ");
                Error::invalid(format!("it adds {all} at once, so the chain is not triangular"))
            }
            Defect::NotZeroDimensional { variable } => Error::invalid(format!(
                "{} has no polynomial of its own, so the chain is not zero-dimensional, as it must be \
                 unless the coefficients are rational or modulo a prime",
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
