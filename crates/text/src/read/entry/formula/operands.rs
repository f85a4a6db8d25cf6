//! Numbers and names, which may be constants.

use adjugate_field::Rational;
use adjugate_poly::Formula;

use super::FormulaParser;
use crate::name::is_non_number;
use crate::read::entry::lexer::Token;
use crate::read::entry::number;
use crate::{Error, ErrorKind, Result};

/// What may stand before a function or a constant, as in `np.pi`.
const MODULES: [&str; 7] = ["np", "numpy", "sp", "sym", "sympy", "math", "cmath"];

impl FormulaParser<'_> {
    /// With the suffix that makes it imaginary.
    pub(super) fn number(&mut self) -> Result<Formula> {
        let (start, spelling) = (self.lexer.offset(), self.lexer.spelling());
        let value = number::value(spelling, self.budget);
        let value =
            Formula::Number(value.map_err(|limit| Error::over(self.lexer.text(), start, limit))?);
        self.lexer.advance();
        if self.lexer.token() == Token::Name
            && self.lexer.touches()
            && self.usage.is_suffix(self.lexer.spelling())
        {
            return Ok(Formula::product(vec![value, self.unit()]));
        }
        self.lexer.ensure_ends_number(spelling).map(|()| value)
    }

    /// Moves past a name for √−1.
    fn unit(&mut self) -> Formula {
        self.notes
            .constants
            .entry(Formula::Imaginary)
            .or_insert_with(|| self.lexer.name().to_string());
        self.lexer.advance();
        Formula::Imaginary
    }

    /// A constant, a symbol or a call.
    pub(super) fn named(&mut self) -> Result<Formula> {
        let (start, name) = (self.lexer.offset(), self.lexer.name().to_string());
        let is_quoted = self.lexer.is_quoted();
        let is_call = self.usage.is_call(&name, self.lexer.rest());
        if !is_quoted && !is_call && self.usage.is_unit(&name) {
            return Ok(self.unit());
        }
        self.lexer.advance();
        if MODULES.contains(&&*name) && self.lexer.eat('.') {
            return self.nested(Self::in_module);
        }
        if let Some(call) = self.call(start, &name, is_call)? {
            return Ok(call);
        }
        if is_non_number(&name) {
            return Err(self.lexer.error(
                start,
                ErrorKind::Value,
                &format!("`{name}` is not a number"),
            ));
        }
        if !is_quoted && self.usage.is_pi(&name) {
            self.notes.constants.entry(Formula::Pi).or_insert(name);
            return Ok(Formula::Pi);
        }
        let degree = || Formula::Number(Rational::ONE / Rational::from(180));
        let is_degree = !is_quoted && self.usage.is_degree(&name);
        Ok(if is_degree {
            Formula::Product(vec![degree(), Formula::Pi])
        } else {
            Formula::Symbol(name)
        })
    }

    /// What follows `np.` or `sympy.`.
    fn in_module(&mut self) -> Result<Formula> {
        let start = self.lexer.offset();
        match self.atom()? {
            Formula::Symbol(name) => match &*name {
                "I" => Ok(Formula::Imaginary),
                "pi" => Ok(Formula::Pi),
                "e" | "E" => Ok(Formula::call("exp", Formula::Number(Rational::ONE))),
                _ => Err(Error::unexpected(self.lexer.text(), start, "a function or a constant")),
            },
            other => Ok(other),
        }
    }
}
