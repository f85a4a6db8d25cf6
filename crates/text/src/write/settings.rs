//! What a writer was told, and the checks that turn that into a style.

use std::collections::BTreeSet;
use std::io;

use adjugate_field::{Gf, Natural, Ring};
use adjugate_poly::Formula;

use super::format::Format;
use super::meanings::Variables;
use super::names;
use super::part::Part;
use super::style::Style;
use crate::name::{field_polynomial, is_name};

/// Far beyond any use, and well within what the reader takes as one number.
const MAX_DIGITS: usize = 100_000;

#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    pub(super) format: Format,
    pub(super) variables: Vec<String>,
    pub(super) spellings: Vec<String>,
    pub(super) meanings: Vec<Option<Formula>>,
    pub(super) imaginary: Option<String>,
    pub(super) modulus: Option<Natural>,
    pub(super) field: Option<Gf>,
    pub(super) digits: Option<usize>,
    pub(super) part: Option<Part>,
}

impl Settings {
    /// The variables of the ring are those that were named, or else the `used` ones.
    pub(super) fn style(
        &self,
        characteristic: Natural,
        field: Option<&Gf>,
        used: usize,
    ) -> io::Result<Style> {
        let field = field.or(self.field.as_ref());
        let modulus = field.map(Gf::characteristic).or_else(|| self.modulus.clone());
        let modulus = modulus.unwrap_or_else(|| characteristic.clone());
        match self.digits {
            Some(digits) if !(1..=MAX_DIGITS).contains(&digits) => {
                return Err(invalid(format!(
                    "the number of digits must be from 1 to {MAX_DIGITS}"
                )));
            }
            Some(_) if !modulus.is_zero() || !characteristic.is_zero() => {
                return Err(invalid("residues cannot be rounded to a number of digits"));
            }
            _ => {}
        }
        if self.part.is_some() && self.format.is_table() {
            return Err(invalid("a result of several parts is not one table; write json or text"));
        }
        if !self.spellings.is_empty() && self.spellings.len() != self.variables.len() {
            return Err(invalid("there is not one spelling for each variable"));
        }
        let symbols = self.names(used)?;
        let mut spelled = names::spell(self.format, &symbols);
        for (name, spelling) in spelled.iter_mut().zip(self.of_symbols(&self.spellings)) {
            if let Some(indexed) = names::indexed(self.format, spelling) {
                *name = indexed;
            }
        }
        let symbols = symbols.iter().map(String::as_str).zip(spelled).collect();
        let spelled =
            Variables::new(self.format, symbols, &self.meanings, self.imaginary.as_deref())?;
        let polynomial = field.map(field_polynomial);
        Ok(Style::new(self.format, spelled, modulus, polynomial, self.digits, self.part))
    }

    /// Of a list with an item for each variable, those of the variables that have no meaning.
    fn of_symbols<'a>(&'a self, all: &'a [String]) -> impl Iterator<Item = &'a String> {
        let is_symbol = |k: usize| self.meanings.get(k).is_none_or(Option::is_none);
        all.iter().enumerate().filter(move |(k, _)| is_symbol(*k)).map(|(_, item)| item)
    }

    /// Those of the symbols.
    fn names(&self, used: usize) -> io::Result<Vec<String>> {
        let mut seen = BTreeSet::new();
        if let Some(name) =
            self.of_symbols(&self.variables).find(|name| !is_name(name) || !seen.insert(*name))
        {
            return Err(invalid(format!("{name:?} is not a name, or is that of two variables")));
        }
        let mut seen = BTreeSet::new();
        if let Some(twice) = self.spellings.iter().find(|spelling| !seen.insert(*spelling)) {
            return Err(invalid(format!("{twice:?} is the spelling of two variables")));
        }
        match self.variables.len() {
            0 if used == 1 => Ok(vec!["x".into()]),
            0 => Ok((1..=used).map(|k| format!("x{k}")).collect()),
            named if named >= used => Ok(self.of_symbols(&self.variables).cloned().collect()),
            named => Err(invalid(format!("there are {used} variables, and names for {named}"))),
        }
    }
}

pub(super) fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message.into())
}
