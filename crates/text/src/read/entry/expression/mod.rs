//! The expression parser, which evaluates as it reads.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } power
//! power   = atom [ superscript | "^" signed ]
//! atom    = number | name | "(" sum ")" | call sum { "," sum } ")"
//! ```

mod calls;
mod powers;

use std::ops::Range;

use adjugate_field::{Gf, Natural, Ring};

use super::lexer::{Lexer, Token};
use super::number;
use super::variables::Variables;
use crate::limits::MAX_NESTING;
use crate::read::algebra::{Budget, Factor, Polynomials, Product, Sum, Value};
use crate::read::dialect::Rules;
use crate::read::elements::out_of_range;
use crate::{Error, ErrorKind, Limit, Result};

pub(crate) struct Parser<'a> {
    lexer: Lexer<'a>,
    rules: &'a Rules,
    variables: &'a Variables,
    pub(crate) ring: Polynomials,
    depth: usize,
    /// If there is one, an integer is the polynomial of its digits in the first variable.
    field: Option<&'a Gf>,
    /// The modulus that the text has stated.
    pub(crate) modulus: Option<Natural>,
    /// Whether it has met `a^b^c`.
    pub(crate) has_chained_powers: bool,
}

impl<'a> Parser<'a> {
    /// With the budget that `text` buys.
    pub(crate) fn new(text: &'a str, rules: &'a Rules, variables: &'a Variables) -> Self {
        Self {
            lexer: Lexer::new(text, 0..0, rules),
            rules,
            variables,
            ring: Polynomials::new(Budget::for_text(text), variables.names.len()),
            depth: 0,
            field: None,
            modulus: None,
            has_chained_powers: false,
        }
    }

    /// Reads integers as elements of `field`. Each is as much work as its digits.
    pub(crate) fn set_field(&mut self, field: &'a Gf) {
        self.ring.base().multiply(field.degree() as u64);
        self.field = Some(field);
    }

    /// The value of a part of `text`, which is one expression.
    pub(crate) fn value(&mut self, text: &'a str, part: Range<usize>) -> Result<Value> {
        let start = part.start;
        if let Some(c) = number::short_entry(&text[part.clone()]).filter(|_| self.field.is_none()) {
            return Ok(Value::Number(c));
        }
        self.lexer = Lexer::new(text, part, self.rules);
        let value = self.sum()?;
        self.lexer.expect(Token::End, "an operator or the end of the entry")?;
        self.within(start, Value::new(&self.ring, value))
    }

    /// Notes the modulus that a part of `text` gives.
    pub(crate) fn state_modulus(&mut self, text: &'a str, part: Range<usize>) -> Result<()> {
        self.lexer = Lexer::new(text, part, self.rules);
        self.modulus()?;
        self.lexer.expect(Token::End, "the end of the modulus")
    }

    fn sum(&mut self) -> Result<Factor> {
        let start = self.lexer.offset();
        let (mut sum, mut product) = (Sum::default(), Product::one(&self.ring));
        self.within(start, self.ring.base().spend(4 * self.variables.names.len() as u64))?;
        loop {
            let term_start = self.lexer.offset();
            // The operator between two terms is read as the sign of the second.
            self.product(&mut product)?;
            let is_last = !matches!(self.lexer.token(), Token::Symbol('+' | '-'));
            if is_last && term_start == start {
                return Ok(product.into_factor());
            }
            self.within(term_start, sum.take(&self.ring, &mut product))?;
            if is_last {
                return self.within(start, sum.finish(&self.ring));
            }
        }
    }

    fn product(&mut self, product: &mut Product) -> Result<()> {
        let mut divide = false;
        loop {
            product.negate_if(self.lexer.signs());
            let (start, first) = (self.lexer.offset(), self.lexer.token());
            let factor = self.power()?;
            let factor = if divide { self.raise(start, factor, -1)? } else { factor };
            self.within(start, product.mul(&self.ring, factor))?;
            match self.lexer.token() {
                Token::Symbol(operator @ ('*' | '/')) => {
                    divide = operator == '/';
                    self.lexer.advance();
                }
                Token::Name | Token::Symbol('(') => {
                    self.lexer.ensure_multiplies(divide.then_some(first))?;
                    divide = false;
                }
                _ => return Ok(()),
            }
        }
    }

    fn atom(&mut self) -> Result<Factor> {
        let (start, spelling) = (self.lexer.offset(), self.lexer.spelling());
        match self.lexer.token() {
            Token::Number => {
                self.lexer.advance();
                self.lexer.ensure_ends_number(spelling)?;
                if self.field.is_some() && self.looks_hexadecimal(spelling) {
                    let message = "this may be a hexadecimal number; write it with 0x or use \
                        --from hex, and write a product with `*`";
                    return Err(self.no_value(start, message));
                }
                let value = self.within(start, number::value(spelling, self.ring.base()))?;
                match self.field {
                    None => Ok(Factor::Constant(value)),
                    Some(_) if !value.is_int() => {
                        Err(self
                            .no_value(start, "an element of this field is written as an integer"))
                    }
                    Some(field)
                        if !value.numerator().try_into().is_ok_and(|n| field.contains(&n)) =>
                    {
                        Err(self.no_value(start, &out_of_range(field, spelling)))
                    }
                    Some(field) => self
                        .within(start, Sum::of_digits(&self.ring, value, field.base().modulus())),
                }
            }
            Token::Name => {
                let variable = self.variables.position(self.lexer.name());
                let variable = variable.ok_or_else(|| self.lexer.unexpected("a number"))?;
                self.lexer.advance();
                Ok(Factor::Power { variable, exponent: 1 })
            }
            Token::Symbol('(') => {
                self.lexer.advance();
                let sum = self.nested(Self::sum)?;
                self.lexer.expect(Token::Symbol(')'), "an operator or `)`").map(|()| sum)
            }
            Token::Call(call) => self.call(call),
            _ => Err(self.lexer.unexpected("a number, a variable or `(`")),
        }
    }

    /// Whether the `number` just passed is, or starts, a word such as `1e1` or `0b`.
    fn looks_hexadecimal(&self, number: &str) -> bool {
        let is_hexadecimal = |word: &str| word.bytes().all(|byte| byte.is_ascii_hexdigit());
        let is_continued = self.lexer.token() == Token::Name
            && self.lexer.touches()
            && is_hexadecimal(self.lexer.spelling());
        is_hexadecimal(number) && (is_continued || number.contains(['e', 'E', 'd', 'D']))
    }

    /// Every recursion passes through here, which bounds the stack.
    fn nested<T>(&mut self, parse: fn(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            return self.within(self.lexer.offset(), Err(Limit::Nesting));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    fn within<T>(&self, start: usize, result: Result<T, Limit>) -> Result<T> {
        result.map_err(|limit| Error::over(self.lexer.text(), start, limit))
    }

    fn no_value(&self, start: usize, message: &str) -> Error {
        self.lexer.error(start, ErrorKind::Value, message)
    }
}
