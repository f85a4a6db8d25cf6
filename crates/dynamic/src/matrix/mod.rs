//! A matrix with its names, its modulus and its chain.

mod build;
mod formulas;

use std::any::Any;
use std::sync::{Arc, OnceLock};

use adjugate::text::{Entry, ParsedMatrix, Warning};

use crate::chain::Chain;
use crate::error::{Error, Result};
use crate::held::Held;
use crate::modulus::Modulus;
use crate::names::{Names, Spelled};

/// A matrix of numbers, polynomials or rational functions, perhaps with roots, sines, exponentials
/// and other [formulas](Self::from_formulas). Cloning it is cheap.
///
/// It is read from text with [`str::parse`] or [`read_with`](Self::read_with), or built with
/// [`From`] or a `from_` function. Its coefficients are rational unless it has a [`Modulus`], and
/// its variables are free unless it has a [`Chain`]. The operands of one operation need not have
/// the same variables, and a modulus or a chain that one of them has applies to all.
///
/// A large inverse may be held in a compact form, whose rows are made while it is written or read.
/// The [crate](crate) has an example.
#[derive(Clone)]
pub struct AnyMatrix {
    source: Source,
    modulus: Option<Modulus>,
    chain: Option<Chain>,
    label: Option<String>,
    /// The entries as elements of their ring, once they are known.
    pub(crate) reduced: OnceLock<Named>,
}

#[derive(Clone)]
enum Source {
    Read(Arc<ParsedMatrix>),
    Held(Named),
}

/// Entries, and the names of their variables in order.
#[derive(Clone)]
pub(crate) struct Named {
    pub(crate) entries: Held,
    pub(crate) variables: Arc<Names>,
}

impl AnyMatrix {
    /// Entries that are already reduced by the modulus and the chain.
    pub(crate) fn of_held(named: Named, modulus: Option<Modulus>, chain: Option<Chain>) -> Self {
        let source = Source::Held(named.clone());
        Self { source, modulus, chain, label: None, reduced: named.into() }
    }

    /// Takes the coefficients modulo a number. Fails if they are modulo another already.
    ///
    /// For a [field](Modulus::gf), the entries must be plain integers. Expressions have by now been
    /// computed over the rationals, so they must be [read in it](adjugate::text::Options::with_field).
    pub fn with_modulus(self, modulus: Modulus) -> Result<Self> {
        match &self.modulus {
            Some(own) => own.ensure_is(&modulus).map_err(|error| self.blame(error)).map(|()| self),
            None => {
                let source = self.source_in(&modulus).map_err(|error| self.blame(error))?;
                Ok(Self { source, modulus: Some(modulus), reduced: OnceLock::new(), ..self })
            }
        }
    }

    fn source_in(&self, modulus: &Modulus) -> Result<Source> {
        let Some(field) = modulus.gf() else { return Ok(self.source.clone()) };
        let fault =
            || format!("its entries are not plain elements of {modulus}; read it in that field");
        let parsed = self.to_parsed()?.in_field(field).ok_or_else(|| Error::invalid(fault()))?;
        Ok(Source::Read(Arc::new(parsed)))
    }

    /// Takes the entries modulo a regular chain, in place of any that it has. A name in the chain
    /// is a variable, even if the text had it for √−1.
    #[must_use]
    pub fn with_chain(mut self, chain: Chain) -> Self {
        if let Source::Read(parsed) = &mut self.source
            && !parsed.meanings().is_empty()
        {
            Arc::make_mut(parsed).forget_meanings(chain.variables());
        }
        Self { chain: Some(chain), reduced: OnceLock::new(), ..self }
    }

    /// Sets how errors call the matrix, such as by the name of its file.
    #[must_use]
    pub fn with_label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        match &self.source {
            Source::Read(parsed) => parsed.shape(),
            Source::Held(named) => named.entries.shape(),
        }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.shape().0
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.shape().1
    }

    /// The names of its variables. A result has those of all the operands and the chain, sorted.
    /// After them come the roots, calls and constants that it has, each under its plain spelling.
    pub fn variables(&self) -> &[String] {
        self.spelled().0
    }

    pub(crate) fn spelled(&self) -> Spelled<'_> {
        match &self.source {
            Source::Read(parsed) => Names::of(parsed),
            Source::Held(named) => named.variables.spelled(),
        }
    }

    /// The modulus that it was given, or that its text states.
    pub fn modulus(&self) -> Option<&Modulus> {
        self.modulus.as_ref()
    }

    /// The chain that it was given.
    pub fn chain(&self) -> Option<&Chain> {
        self.chain.as_ref()
    }

    /// The label that it was given.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// What was read, if it comes from a text.
    pub fn parsed(&self) -> Option<&ParsedMatrix> {
        match &self.source {
            Source::Read(parsed) => Some(parsed),
            Source::Held(_) => None,
        }
    }

    /// Where its text may not have been read as it was meant. A name that the chain defines is not
    /// in doubt.
    pub fn warnings(&self) -> impl Iterator<Item = &Warning> {
        let defined = self.chain.as_ref().map_or(&[][..], Chain::variables);
        let all = self.parsed().map_or(&[][..], ParsedMatrix::warnings);
        all.iter().filter(|warning| !defined.iter().any(|name| Some(&**name) == warning.variable()))
    }

    pub(crate) fn blame(&self, error: Error) -> Error {
        error.about(self.label())
    }

    /// Whether no denominator has a variable.
    pub(crate) fn is_polynomial(&self) -> Result<bool> {
        match &self.source {
            Source::Read(parsed) => Ok(parsed.is_polynomial()),
            Source::Held(named) => named.entries.is_polynomial(),
        }
    }

    /// Whether at most this many entries are not zero. A result that stores its zeros counts them.
    pub(crate) fn has_at_most(&self, count: usize) -> bool {
        match &self.source {
            Source::Read(parsed) => {
                let entries = parsed.stored_entries();
                entries.filter(|(.., entry)| !matches!(entry, Entry::Small(0))).nth(count).is_none()
            }
            Source::Held(named) => named.entries.stores_at_most(count),
        }
    }

    /// The entries before any reduction, in the form that converts to every ring.
    pub(crate) fn to_parsed(&self) -> Result<Arc<ParsedMatrix>> {
        match &self.source {
            Source::Read(parsed) => Ok(parsed.clone()),
            Source::Held(named) => named.entries.to_parsed(&named.variables).map(Arc::new),
        }
    }

    /// The entries, if they are held as an `M` and so need no conversion.
    pub(crate) fn copy_of<M: Any + Clone>(&self) -> Option<M> {
        match &self.source {
            Source::Read(_) => None,
            Source::Held(named) => named.entries.copy_of(),
        }
    }

    /// Undoes the renaming of `variables` by the format that the text is in, if there was one.
    pub(crate) fn restore_names(&mut self, variables: &[String]) {
        if let Source::Read(parsed) = &mut self.source
            && !parsed.variables().iter().all(|name| variables.contains(name))
        {
            Arc::make_mut(parsed).restore_names(variables);
        }
    }
}

impl std::fmt::Debug for AnyMatrix {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("AnyMatrix")
            .field("shape", &self.shape())
            .field("variables", &self.variables())
            .field("modulus", &self.modulus.as_ref().map(Modulus::number))
            .finish_non_exhaustive()
    }
}
