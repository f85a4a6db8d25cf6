//! Cuts an entry into tokens.

use std::borrow::Cow;
use std::ops::Range;

use super::number;
use crate::name;
use crate::read::dialect::Rules;
use crate::read::source::is_blank;
use crate::{Error, ErrorKind, Result};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number,
    Name,
    /// The name of a constructor, and its `(`.
    Call(Call),
    /// An exponent in raised digits.
    Superscript(i64),
    /// Any other character. An operator has one, however it is spelled.
    Symbol(char),
    End,
}

/// The functions with which other programs write a rational function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Call {
    /// Its one argument, or the quotient of two.
    Exact,
    /// A residue, and its modulus.
    Mod,
    Add,
    Mul,
    Pow,
}

/// A part of a text, and its current token.
pub(super) struct Lexer<'a> {
    text: &'a str,
    rules: &'a Rules,
    limit: usize,
    token: Token,
    span: Range<usize>,
    previous_end: usize,
    name: Cow<'a, str>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, part: Range<usize>, rules: &'a Rules) -> Self {
        let (limit, span, name) = (part.end, part.start..part.start, "".into());
        let mut lexer = Self { text, rules, limit, token: Token::End, span, previous_end: 0, name };
        lexer.advance();
        lexer
    }

    pub(super) fn token(&self) -> Token {
        self.token
    }

    /// The current token as it is written.
    pub(super) fn spelling(&self) -> &'a str {
        &self.text[self.span.clone()]
    }

    /// The variable that the last [`Token::Name`] stands for, as [`name::scan`] spells it.
    pub(super) fn name(&self) -> &Cow<'a, str> {
        &self.name
    }

    /// Whether the current name is written as a symbol, as in `Symbol('I')`.
    pub(super) fn is_quoted(&self) -> bool {
        self.spelling().contains(['(', '`'])
    }

    /// All that follows the current token.
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.span.end..self.limit]
    }

    /// Where the current token starts.
    pub(super) fn offset(&self) -> usize {
        self.span.start
    }

    /// Whether no space comes before the current token.
    pub(super) fn touches(&self) -> bool {
        self.previous_end == self.span.start
    }

    /// Whether the current token opens the `(6)` of `0.1(6)`.
    fn continues_decimal(&self) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        let (before, after) =
            (&self.text[..self.span.start], &self.text[self.span.end..self.limit]);
        before.trim_end_matches(is_digit).ends_with('.')
            && after.trim_start_matches(is_digit).starts_with(')')
    }

    pub(super) fn advance(&mut self) {
        self.previous_end = self.span.end;
        let blanks = self.text.as_bytes()[self.span.end..self.limit].iter();
        let start = self.span.end + blanks.take_while(|&&byte| is_blank(byte)).count();
        let rest = &self.text[start..self.limit];
        let (token, len) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                (Token::Number, number::len(rest, self.rules.exponent_marks))
            }
            [b'*', b'*', ..] => (Token::Symbol('^'), 2),
            [b'/', b'/', ..] => self.rarer_token(rest),
            [byte @ (b'+' | b'-' | b'*' | b'/' | b'^' | b'(' | b')'), ..] => {
                (Token::Symbol((*byte).into()), 1)
            }
            // Most names are one letter.
            [b'a'..=b'z' | b'A'..=b'Z'] | [b'a'..=b'z' | b'A'..=b'Z', b'^' | b'*' | b' ', ..] => {
                self.name = rest[..1].into();
                (Token::Name, 1)
            }
            _ => self.rarer_token(rest),
        };
        (self.token, self.span) = (token, start..start + len);
    }

    fn rarer_token(&mut self, rest: &'a str) -> (Token, usize) {
        let Some((name, len)) = name::scan(rest) else {
            let mut operators = self.rules.operators.iter();
            if let Some((spelling, c)) = operators.find(|(own, _)| rest.starts_with(own)) {
                return (Token::Symbol(*c), spelling.len());
            }
            let c = rest.chars().next().expect("it is not the end");
            return superscript(rest).unwrap_or((Token::Symbol(c), c.len_utf8()));
        };
        if let Some((_, len)) = number::in_float(rest) {
            return (Token::Number, len);
        }
        if let Some(call) = call(&rest[..len], &rest[len..]) {
            return call;
        }
        self.name = name;
        (Token::Name, len)
    }

    /// Moves past the current token if it is `symbol`.
    pub(super) fn eat(&mut self, symbol: char) -> bool {
        let found = self.token == Token::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    /// Moves past any signs, and tells whether they amount to a minus.
    pub(super) fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.token {
            negative ^= sign == '-';
            self.advance();
        }
        negative
    }

    /// Fails unless the operand that starts here, with no operator, is plainly a further factor.
    /// If the one before it divides, `divisor` is its first token.
    pub(super) fn ensure_multiplies(&self, divisor: Option<Token>) -> Result<()> {
        let message = if self.token == Token::Symbol('(') && self.continues_decimal() {
            "digits in parentheses after a decimal may be a period or an uncertainty; \
             write a fraction, or `*` for a product"
        } else if divisor.is_some_and(|first| first != Token::Number || self.touches()) {
            "it is not clear whether this multiplies or divides; write `a/b*c` or `a/(b*c)`"
        } else {
            return Ok(());
        };
        Err(self.error(self.offset(), ErrorKind::Ambiguous, message))
    }

    /// Neither `0b11` nor `1_000` is the product of the `number` just passed and a name.
    #[inline]
    pub(super) fn ensure_ends_number(&self, number: &str) -> Result<()> {
        let is_one_word = self.token == Token::Name
            && self.touches()
            && (number == "0" && self.spelling().len() > 1 || self.spelling().starts_with('_'));
        if is_one_word { Err(self.unexpected("a decimal number")) } else { Ok(()) }
    }

    /// Moves past `token`, or reports that `expected` is missing.
    pub(super) fn expect(&mut self, token: Token, expected: &str) -> Result<()> {
        if self.token != token {
            return Err(self.unexpected(expected));
        }
        self.advance();
        Ok(())
    }

    #[cold]
    pub(super) fn unexpected(&self, expected: &str) -> Error {
        Error::unexpected(self.text, self.span.start, expected)
    }

    pub(super) fn error(&self, offset: usize, kind: ErrorKind, message: &str) -> Error {
        Error::at(self.text, offset, kind, message)
    }

    pub(super) fn text(&self) -> &'a str {
        self.text
    }
}

fn call(name: &str, rest: &str) -> Option<(Token, usize)> {
    if name == "np" {
        let kind = rest.strip_prefix('.').map(name::word)?;
        let is_number = kind.starts_with("int") || kind.starts_with("float");
        return (is_number && rest[kind.len() + 1..].starts_with('('))
            .then_some((Token::Call(Call::Exact), kind.len() + 4));
    }
    let argument = rest.strip_prefix('(')?;
    let call = match name {
        "Rational" | "Integer" | "Fraction" | "QQ" | "ZZ" | "sym" | "mpz" | "mpq" => Call::Exact,
        "S" if argument.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(")/") => {
            Call::Exact
        }
        "Mod" => Call::Mod,
        "Add" => Call::Add,
        "Mul" => Call::Mul,
        "Pow" => Call::Pow,
        _ => return None,
    };
    Some((Token::Call(call), name.len() + 1))
}

fn superscript(text: &str) -> Option<(Token, usize)> {
    let digits = text.strip_prefix(['⁻', '⁺']).unwrap_or(text);
    let rest = digits.trim_start_matches(SUPERSCRIPTS);
    let values = digits.chars().map_while(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
    let value = values.map(|d| d as i64).reduce(|n, d| n.saturating_mul(10).saturating_add(d))?;
    let sign = if text.starts_with('⁻') { -1 } else { 1 };
    Some((Token::Superscript(sign * value), text.len() - rest.len()))
}
