//! Powers, which group to the right unless the dialect says otherwise.

use super::Parser;
use crate::Result;
use crate::read::algebra::{Factor, degree};
use crate::read::entry::lexer::Token;

impl Parser<'_> {
    pub(super) fn power(&mut self) -> Result<Factor> {
        let start = self.lexer.offset();
        let mut power = self.atom()?;
        while self.is_at_exponent() {
            power = self.raised(start, power)?;
            if self.rules.powers_group_left != Some(true) {
                break;
            }
        }
        Ok(power)
    }

    fn is_at_exponent(&self) -> bool {
        matches!(self.lexer.token(), Token::Symbol('^') | Token::Superscript(_))
    }

    /// `base`, to the exponent that starts here.
    fn raised(&mut self, start: usize, base: Factor) -> Result<Factor> {
        let token = self.lexer.token();
        self.lexer.advance();
        let exponent = match token {
            Token::Superscript(n) => self.within(start, degree(n))?,
            _ => self.exponent(Self::after_caret)?,
        };
        self.raise(start, base, exponent)
    }

    fn after_caret(&mut self) -> Result<Factor> {
        let is_negative = self.lexer.signs();
        let start = self.lexer.offset();
        let mut value = self.atom()?;
        if self.is_at_exponent() && self.rules.powers_group_left != Some(true) {
            self.has_chained_powers |= self.lexer.token() == Token::Symbol('^');
            value = self.raised(start, value)?;
        }
        Ok(match value {
            Factor::Constant(c) if is_negative => Factor::Constant(-c),
            value => value,
        })
    }

    pub(super) fn exponent(&mut self, parse: fn(&mut Self) -> Result<Factor>) -> Result<i32> {
        let start = self.lexer.offset();
        match self.as_number(parse)? {
            Factor::Constant(c) if c.is_int() => {
                self.within(start, degree(i64::try_from(c.numerator()).unwrap_or(i64::MAX)))
            }
            _ => Err(self.no_value(start, "an exponent must be an integer").formula_if(true)),
        }
    }

    /// Parses what counts, and is no element of a field.
    pub(super) fn as_number(&mut self, parse: fn(&mut Self) -> Result<Factor>) -> Result<Factor> {
        let field = self.field.take();
        let value = self.nested(parse);
        self.field = field;
        value
    }

    pub(super) fn raise(&self, start: usize, base: Factor, exponent: i32) -> Result<Factor> {
        if exponent < 0 && base.is_zero() {
            return Err(self.no_value(start, "division by zero"));
        }
        self.within(start, base.pow(&self.ring, exponent))
    }
}
