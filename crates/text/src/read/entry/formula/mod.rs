//! The parser for entries that are no rational functions. It makes a tree of the grammar of
//! [`expression`](super::expression), with calls, roots and any exponent.

mod calls;
mod derivatives;
mod operands;
mod usage;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use adjugate_field::Rational;
use adjugate_poly::Formula;

use super::lexer::{Lexer, Token};
use crate::limits::MAX_NESTING;
use crate::read::algebra::Budget;
use crate::read::dialect::Rules;
use crate::{Error, ErrorKind, Limit, Result};
pub(crate) use usage::Usage;

/// A power of a number is computed at once up to this many words, so that it can be an exponent.
const MAX_FOLDED_WORDS: usize = 64;

pub(crate) struct FormulaParser<'a> {
    lexer: Lexer<'a>,
    rules: &'a Rules,
    usage: &'a Usage<'a>,
    budget: &'a Budget,
    depth: usize,
    pub(crate) notes: Notes,
}

/// What the entries had, for the warnings.
#[derive(Default)]
pub(crate) struct Notes {
    pub(crate) has_chained_powers: bool,
    /// Whether a negative number has a root of odd degree, which is real in some systems.
    pub(crate) has_odd_root: bool,
    pub(crate) unknown_functions: BTreeSet<String>,
    /// The names that were taken for the base of `exp`.
    pub(crate) bases: BTreeSet<String>,
    /// The first name that stood for √−1, and for π.
    pub(crate) constants: BTreeMap<Formula, String>,
}

impl<'a> FormulaParser<'a> {
    pub(crate) fn new(rules: &'a Rules, usage: &'a Usage<'a>, budget: &'a Budget) -> Self {
        Self {
            lexer: Lexer::new("", 0..0, rules),
            rules,
            usage,
            budget,
            depth: 0,
            notes: Notes::default(),
        }
    }

    /// A part of `text` that is one expression. Its symbols are spelled as the text has them.
    pub(crate) fn parse(&mut self, text: &'a str, part: Range<usize>) -> Result<Formula> {
        self.lexer = Lexer::new(text, part, self.rules);
        let formula = self.sum()?;
        self.lexer.expect(Token::End, "an operator or the end of the entry").map(|()| formula)
    }

    fn sum(&mut self) -> Result<Formula> {
        // The operator between two terms is read as the sign of the second.
        let mut terms = vec![self.product()?];
        while matches!(self.lexer.token(), Token::Symbol('+' | '-')) {
            terms.push(self.product()?);
        }
        let number =
            |term: &Formula| if let Formula::Number(c) = term { Some(c.clone()) } else { None };
        let total =
            terms.iter().try_fold(Rational::ZERO, |total, term| Some(total + number(term)?));
        Ok(total.map_or_else(|| Formula::sum(terms), Formula::Number))
    }

    fn product(&mut self) -> Result<Formula> {
        let (mut factors, mut divide) = (Vec::new(), false);
        loop {
            factors.extend(self.sign());
            let (start, first) = (self.lexer.offset(), self.lexer.token());
            let factor = self.power()?;
            factors.push(if divide {
                self.raise(start, factor, Formula::Number(Rational::NEG_ONE))?
            } else {
                factor
            });
            match self.lexer.token() {
                Token::Symbol(operator @ ('*' | '/')) => {
                    divide = operator == '/';
                    self.lexer.advance();
                }
                Token::Name | Token::Symbol('(' | '√' | '∛' | '%') => {
                    self.lexer.ensure_multiplies(divide.then_some(first))?;
                    divide = false;
                }
                _ => return Ok(Formula::product(factors)),
            }
        }
    }

    /// −1, if the signs here amount to that.
    fn sign(&mut self) -> Option<Formula> {
        self.lexer.signs().then_some(Formula::Number(Rational::NEG_ONE))
    }

    fn power(&mut self) -> Result<Formula> {
        let start = self.lexer.offset();
        let mut power = self.atom()?;
        while let Some(exponent) = self.exponent()? {
            power = self.raise(start, power, exponent)?;
            if self.rules.powers_group_left != Some(true) {
                break;
            }
        }
        Ok(power)
    }

    /// The exponent that starts here, if one does.
    fn exponent(&mut self) -> Result<Option<Formula>> {
        if let Token::Superscript(n) = self.lexer.token() {
            self.lexer.advance();
            return Ok(Some(Formula::Number(n.into())));
        }
        self.lexer.eat('^').then(|| self.nested(Self::after_caret)).transpose()
    }

    fn after_caret(&mut self) -> Result<Formula> {
        let (sign, start) = (self.sign(), self.lexer.offset());
        let mut value = self.atom()?;
        if self.rules.powers_group_left != Some(true) {
            self.notes.has_chained_powers |= self.lexer.token() == Token::Symbol('^');
            if let Some(exponent) = self.exponent()? {
                value = self.raise(start, value, exponent)?;
            }
        }
        Ok(Formula::product(sign.into_iter().chain([value]).collect()))
    }

    fn raise(&mut self, start: usize, base: Formula, exponent: Formula) -> Result<Formula> {
        match (&base, &exponent) {
            (Formula::Number(c), Formula::Number(e)) => {
                if c.is_zero() && *e < Rational::ZERO {
                    return Err(self.lexer.error(start, ErrorKind::Value, "division by zero"));
                }
                let words =
                    c.numerator().as_sign_words().1.len() + c.denominator().as_words().len();
                let is_small = |n: &i8| {
                    n.abs_diff(0) == 1 || words * usize::from(n.unsigned_abs()) <= MAX_FOLDED_WORDS
                };
                if let Some(n) =
                    i8::try_from(e.numerator()).ok().filter(|n| e.is_int() && is_small(n))
                {
                    let power = (0..n.unsigned_abs()).fold(Rational::ONE, |power, _| power * c);
                    return Ok(Formula::Number(if n < 0 { Rational::ONE / power } else { power }));
                }
                self.notes.has_odd_root |=
                    *c < Rational::ZERO && !e.is_int() && e.denominator() % 2u8 == 1;
            }
            (Formula::Symbol(name), _)
                if !matches!(exponent, Formula::Number(_)) && self.usage.may_be_euler(name) =>
            {
                self.notes.bases.insert(name.clone());
                return Ok(Formula::call("exp", exponent));
            }
            (Formula::Call(name, one), _)
                if name == "exp" && *one == [Formula::Number(Rational::ONE)] =>
            {
                return Ok(Formula::call("exp", exponent));
            }
            _ => {}
        }
        Ok(Formula::Power(base.into(), exponent.into()))
    }

    fn atom(&mut self) -> Result<Formula> {
        let start = self.lexer.offset();
        match self.lexer.token() {
            Token::Number => self.number(),
            Token::Name => self.named(),
            Token::Call(call) => self.constructor(call),
            Token::Symbol('(') => {
                self.lexer.advance();
                let sum = self.nested(Self::sum)?;
                self.lexer.expect(Token::Symbol(')'), "an operator or `)`").map(|()| sum)
            }
            Token::Symbol(sign @ ('√' | '∛')) => {
                self.lexer.advance();
                let radicand = self.nested(Self::atom)?;
                self.root(start, radicand, Formula::Number(if sign == '√' { 2 } else { 3 }.into()))
            }
            Token::Symbol('%') => {
                self.lexer.advance();
                let constant = match self.lexer.spelling() {
                    "i" => Formula::Imaginary,
                    "pi" => Formula::Pi,
                    "e" => Formula::call("exp", Formula::Number(Rational::ONE)),
                    _ => return Err(self.lexer.unexpected("`i`, `pi` or `e` after `%`")),
                };
                self.lexer.advance();
                Ok(constant)
            }
            _ => Err(self.lexer.unexpected("a number, a variable or `(`")),
        }
    }

    fn root(&mut self, start: usize, radicand: Formula, degree: Formula) -> Result<Formula> {
        let exponent = self.raise(start, degree, Formula::Number(Rational::NEG_ONE))?;
        self.raise(start, radicand, exponent)
    }

    /// Every recursion passes through here, which bounds the stack.
    fn nested(&mut self, parse: fn(&mut Self) -> Result<Formula>) -> Result<Formula> {
        if self.depth == MAX_NESTING {
            return Err(Error::over(self.lexer.text(), self.lexer.offset(), Limit::Nesting));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }
}
