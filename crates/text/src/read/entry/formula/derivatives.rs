//! Derivatives, as each system writes them. They are unknowns, and are never carried out.

use adjugate_poly::Formula;

use super::FormulaParser;
use crate::functions::DERIVATIVE;
use crate::read::entry::lexer::Token;
use crate::{ErrorKind, Result};

/// The highest order of a derivative in one variable.
const MAX_ORDER: usize = 64;

impl FormulaParser<'_> {
    /// The arguments of `diff(f, t, 2)`, `diff(f, t$2)`, `Derivative(f, (t, 2))` or `D[f, {t, 2}]`.
    pub(super) fn derivative(&mut self) -> Result<Formula> {
        let close = self.open()?;
        let (expression, mut variables) = (self.nested(Self::sum)?, Vec::new());
        while self.lexer.eat(',') {
            let pair = [('(', ')'), ('{', '}')].into_iter().find(|&(open, _)| self.lexer.eat(open));
            let (variable, order) = match (self.lexer.spelling().split_once('$'), pair) {
                _ if self.lexer.token() == Token::Number && !variables.is_empty() => {
                    (variables.remove(variables.len() - 1), self.order()?)
                }
                (Some((name, count)), _) if count.parse().is_ok_and(|n: usize| n <= MAX_ORDER) => {
                    self.lexer.advance();
                    (Formula::Symbol(name.into()), count.parse().unwrap_or(1))
                }
                (_, None) => (self.nested(Self::atom)?, 1),
                (_, Some((_, close))) => {
                    let variable = self.nested(Self::atom)?;
                    self.lexer.expect(Token::Symbol(','), "`,`")?;
                    let order = self.order()?;
                    self.close(close).map(|()| (variable, order))?
                }
            };
            variables.extend(std::iter::repeat_n(variable, order));
        }
        if variables.is_empty() {
            return Err(self.lexer.unexpected("the variable of the derivative"));
        }
        self.close(close).map(|()| derived(expression, variables))
    }

    fn order(&mut self) -> Result<usize> {
        let order = self.lexer.spelling().parse().ok().filter(|n| (1..=MAX_ORDER).contains(n));
        let order = order
            .ok_or_else(|| self.lexer.unexpected(&format!("an order from 1 to {MAX_ORDER}")))?;
        self.lexer.advance();
        Ok(order)
    }

    /// The rest of Mathematica's `Derivative[2][f][t]`.
    pub(super) fn operator_derivative(&mut self) -> Result<Formula> {
        self.open()?;
        let order = self.order()?;
        self.close(']')?;
        self.open()?;
        let name = self.word("the name of a function")?;
        self.close(']')?;
        self.primed(&name, order)
    }

    /// The argument of `f''(t)`.
    pub(super) fn primed(&mut self, name: &str, order: usize) -> Result<Formula> {
        let start = self.lexer.offset();
        let arguments = self.arguments()?;
        let [variable @ Formula::Symbol(_)] = &arguments[..] else {
            let message = "a derivative written with primes needs one variable as its argument";
            return Err(self.lexer.error(start, ErrorKind::Syntax, message));
        };
        let variables = vec![variable.clone(); order];
        Ok(derived(self.apply(start, name, arguments)?, variables))
    }
}

/// One spelling for each derivative, however it was nested or ordered.
fn derived(expression: Formula, variables: Vec<Formula>) -> Formula {
    let mut arguments = match expression {
        Formula::Call(name, inner) if name == DERIVATIVE => inner,
        other => vec![other],
    };
    arguments.extend(variables);
    arguments[1..].sort();
    Formula::Call(DERIVATIVE.into(), arguments)
}
