//! Calls, as each system writes them.

use adjugate_field::Rational;
use adjugate_poly::Formula;

use super::FormulaParser;
use crate::functions;
use crate::name::is_function;
use crate::read::entry::lexer::{Call, Token};
use crate::{ErrorKind, Result};

impl FormulaParser<'_> {
    /// The call of the `name` just passed, which began at `start`, if this is one.
    pub(super) fn call(
        &mut self,
        start: usize,
        name: &str,
        is_call: bool,
    ) -> Result<Option<Formula>> {
        let next = self.lexer.token();
        let call = match name {
            "Function" | "function" if self.lexer.rest().starts_with(['\'', '"']) => {
                let name = self.quoted_function()?;
                self.unknown(&name)?
            }
            "Derivative" if next == Token::Symbol('[') => self.operator_derivative()?,
            "Derivative" | "derivative" | "diff" | "Diff" if is_call => self.derivative()?,
            "D" if next == Token::Symbol('[') => self.derivative()?,
            _ if next == Token::Symbol('\'') => {
                let order = std::iter::from_fn(|| self.lexer.eat('\'').then_some(())).count();
                self.primed(name, order)?
            }
            _ if is_call => {
                let arguments = self.arguments()?;
                self.apply(start, name, arguments)?
            }
            _ if is_function(name) => return self.without_brackets(start, name),
            _ => return Ok(None),
        };
        let is_unknown =
            matches!(&call, Formula::Call(name, _) if functions::known(name).is_none());
        if is_unknown
            && self.lexer.touches()
            && matches!(self.lexer.token(), Token::Symbol('(' | '['))
        {
            return Err(self
                .lexer
                .unexpected("an operator after a call; for a product, write `*`"));
        }
        Ok(Some(call))
    }

    pub(super) fn apply(
        &mut self,
        start: usize,
        name: &str,
        mut arguments: Vec<Formula>,
    ) -> Result<Formula> {
        if let [_] = arguments[..] {
            let argument = arguments.remove(0);
            let roots = [("sqrt", 2), ("cbrt", 3)];
            if let Some((_, degree)) =
                roots.into_iter().find(|(own, _)| own.eq_ignore_ascii_case(name))
            {
                return self.root(start, argument, Formula::Number(degree.into()));
            }
            if let Some(ours) = functions::known(name) {
                return Ok(Formula::call(ours, argument));
            }
            arguments.push(argument);
        } else if let [first, second] = &arguments[..] {
            let (first, second) = (first.clone(), second.clone());
            match &*name.to_lowercase() {
                "root" | "sqrtn" => return self.root(start, first, second),
                "power" | "pow" => return self.raise(start, first, second),
                "complex" => {
                    return Ok(Formula::Sum(vec![
                        first,
                        Formula::product(vec![second, Formula::Imaginary]),
                    ]));
                }
                _ => {}
            }
        }
        if functions::known(name).is_some() || name.eq_ignore_ascii_case("sqrt") {
            let message =
                format!("`{name}` is read with one argument only, as systems differ on the others");
            return Err(self.lexer.error(start, ErrorKind::Ambiguous, &message));
        }
        self.notes.unknown_functions.insert(name.into());
        Ok(Formula::Call(name.into(), arguments))
    }

    /// `sin 2x`, `sin²(x)` or `\cos^2\theta`, unless the name is just a symbol.
    fn without_brackets(&mut self, start: usize, name: &str) -> Result<Option<Formula>> {
        let exponent = self.exponent()?;
        let argument = match self.lexer.token() {
            Token::Symbol('(') => self.nested(Self::atom)?,
            Token::Name | Token::Number => self.nested(Self::bare_argument)?,
            _ => {
                let power = |exponent| self.raise(start, Formula::Symbol(name.into()), exponent);
                return exponent.map(power).transpose();
            }
        };
        let call = self.apply(start, name, vec![argument])?;
        match exponent {
            None => Ok(Some(call)),
            Some(Formula::Number(n)) if n.is_int() && n > Rational::ZERO => Ok(Some(call.pow(n))),
            Some(_) => {
                let message =
                    "this may be an inverse function or a power; write `asin(x)` or `1/sin(x)`";
                Err(self.lexer.error(start, ErrorKind::Ambiguous, message))
            }
        }
    }

    /// A number, a name, or one before the other.
    fn bare_argument(&mut self) -> Result<Formula> {
        let is_symbol =
            |this: &Self| this.lexer.token() == Token::Name && !is_function(this.lexer.name());
        let is_number = self.lexer.token() == Token::Number;
        let mut factors = vec![self.power()?];
        if is_number && is_symbol(self) {
            factors.push(self.power()?);
        }
        if is_symbol(self) || matches!(self.lexer.token(), Token::Symbol('/' | '(')) {
            let message = "it is not clear where the argument ends; put it in parentheses";
            return Err(self.lexer.error(self.lexer.offset(), ErrorKind::Ambiguous, message));
        }
        Ok(Formula::product(factors))
    }

    /// Moves past an opening bracket, and returns the one that closes it.
    pub(super) fn open(&mut self) -> Result<char> {
        let close = [('(', ')'), ('[', ']')].into_iter().find(|&(open, _)| self.lexer.eat(open));
        close
            .map(|(_, close)| close)
            .ok_or_else(|| self.lexer.unexpected("the arguments of a function"))
    }

    pub(super) fn close(&mut self, bracket: char) -> Result<()> {
        self.lexer.expect(Token::Symbol(bracket), &format!("an operator or `{bracket}`"))
    }

    pub(super) fn arguments(&mut self) -> Result<Vec<Formula>> {
        let close = self.open()?;
        self.list(close)
    }

    fn list(&mut self, close: char) -> Result<Vec<Formula>> {
        let mut arguments = vec![self.nested(Self::sum)?];
        while self.lexer.eat(',') {
            arguments.push(self.nested(Self::sum)?);
        }
        self.close(close).map(|()| arguments)
    }

    /// `Rational(1, 2)`, `Add(x, y)` and their like.
    pub(super) fn constructor(&mut self, call: Call) -> Result<Formula> {
        let start = self.lexer.offset();
        self.lexer.advance();
        let mut arguments = self.list(')')?;
        let message = match (call, arguments.len()) {
            (Call::Mod, _) => "functions, roots and √−1 cannot be taken modulo a number",
            (Call::Add, _) => return Ok(Formula::sum(arguments)),
            (Call::Mul, _) | (_, 1) => return Ok(Formula::product(arguments)),
            (Call::Pow, 2) => return self.raise(start, arguments.remove(0), arguments.remove(0)),
            (Call::Exact, 2) => {
                let reciprocal =
                    self.raise(start, arguments.remove(1), Formula::Number(Rational::NEG_ONE))?;
                return Ok(Formula::product(vec![arguments.remove(0), reciprocal]));
            }
            _ => "this takes at most two arguments",
        };
        Err(self.lexer.error(start, ErrorKind::Value, message))
    }

    /// The `('f')` of `Function('f')`.
    fn quoted_function(&mut self) -> Result<String> {
        self.open()?;
        self.lexer.advance();
        let name = self.word("the name of a function")?;
        self.lexer.advance();
        self.close(')').map(|()| name)
    }

    pub(super) fn word(&mut self, expected: &str) -> Result<String> {
        let name = self.lexer.name().to_string();
        self.lexer.expect(Token::Name, expected).map(|()| name)
    }

    fn unknown(&mut self, name: &str) -> Result<Formula> {
        Ok(Formula::Call(name.into(), self.arguments()?))
    }
}
