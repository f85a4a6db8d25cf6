//! Which names of a text are constants or functions. That depends on all its entries.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::name::{is_function, is_short, words};
use crate::read::dialect::{Constants, Rules};
use crate::read::entry::lexer::{Lexer, Token};
use crate::read::entry::variables::{Census, has_lone_argument};
use crate::read::source::{is_among, lines};

const PI: &str = "pi Pi π";

#[derive(Clone, Copy, Default)]
struct Uses {
    /// Neither before `(` nor directly after a number.
    alone: bool,
    after_number: bool,
    /// As in `f(t)`, which is no product.
    called: bool,
}

pub(crate) struct Usage<'a> {
    constants: Constants,
    /// The name that the caller gave √−1, or none, in place of those of the system.
    chosen: Option<Option<&'a str>>,
    /// The names in the statements before the matrix.
    declared: BTreeSet<&'a str>,
    uses: BTreeMap<Cow<'a, str>, Uses>,
    has_functions: bool,
}

impl<'a> Usage<'a> {
    pub(crate) fn new(
        constants: Constants,
        chosen: Option<Option<&'a str>>,
        preamble: &'a str,
    ) -> Self {
        let statements = lines(preamble).filter(|line| !words(line).any(|word| word == "import"));
        let declared = statements.flat_map(words).collect();
        Self { constants, chosen, declared, uses: BTreeMap::new(), has_functions: false }
    }

    /// Notes the names in a part of `text`.
    pub(crate) fn add(&mut self, text: &'a str, part: Range<usize>, rules: &'a Rules) {
        let (mut lexer, mut previous) = (Lexer::new(text, part, rules), Token::End);
        while lexer.token() != Token::End {
            if lexer.token() == Token::Name && previous != Token::Symbol('%') {
                let (is_applied, rest) = (lexer.rest().starts_with('('), lexer.rest());
                let after_number = previous == Token::Number && lexer.touches();
                let uses = self.uses.entry(lexer.name().clone()).or_default();
                uses.alone |= !is_applied && !after_number;
                uses.after_number |= !is_applied && after_number;
                uses.called |= is_applied && has_lone_argument(rest);
                self.has_functions |= is_function(lexer.name())
                    || matches!(&**lexer.name(), "e" | "E") && rest.starts_with(['^']);
            }
            previous = lexer.token();
            lexer.advance();
        }
    }

    /// Whether one of these variables would be something else in a formula.
    pub(crate) fn changes_any(&self, variables: &[String]) -> bool {
        let changes = |name: &String| {
            self.is_unit(name) || self.is_suffix(name) || self.is_pi(name) || is_function(name)
        };
        variables.iter().any(changes)
    }

    pub(super) fn is_unit(&self, name: &str) -> bool {
        let is_named = self
            .chosen
            .map_or_else(|| is_among(self.constants.units, name), |own| own == Some(name));
        is_named && !self.declared.contains(name)
    }

    pub(super) fn is_suffix(&self, name: &str) -> bool {
        let is_variable =
            self.declared.contains(name) || self.uses(name).alone && !self.is_unit(name);
        self.chosen.is_none_or(|own| own == Some(name))
            && is_among(self.constants.suffixes, name)
            && !(self.constants.is_guess && is_variable)
    }

    /// Beside a function, `pi` is the number in any notation.
    pub(super) fn is_pi(&self, name: &str) -> bool {
        is_among(if self.has_functions { PI } else { self.constants.pi }, name)
            && !self.declared.contains(name)
    }

    pub(super) fn is_degree(&self, name: &str) -> bool {
        self.has_functions && is_among(self.constants.degree, name)
    }

    /// Whether the system calls the base of `exp` so.
    pub(crate) fn is_euler(&self, name: &str) -> bool {
        is_among(self.constants.euler, name) && !self.declared.contains(name)
    }

    /// Whether it is that base when its exponent is no number.
    pub(super) fn may_be_euler(&self, name: &str) -> bool {
        self.is_euler(name) || matches!(name, "e" | "E") && !self.declared.contains(name)
    }

    /// Whether `name` is called with the bracket that starts `rest`. Otherwise that is a product.
    pub(super) fn is_call(&self, name: &str, rest: &str) -> bool {
        let Uses { alone, after_number, called } = self.uses(name);
        let is_only_applied = !alone && !after_number && (called || !is_short(name));
        rest.trim_ascii_start().starts_with('[')
            || rest.starts_with('(')
                && (is_function(name) || has_lone_argument(rest) || is_only_applied)
    }

    /// That of the names that have stayed symbols. Those `in_exponent` may have been meant as √−1.
    pub(crate) fn census(
        &self,
        symbols: BTreeSet<String>,
        in_exponent: &dyn Fn(&str) -> bool,
    ) -> Census<'a> {
        let mut census = Census::default();
        for name in symbols {
            let Uses { alone, after_number, .. } =
                self.uses.get(&*name).copied().unwrap_or(Uses { alone: true, ..Uses::default() });
            let as_unit = after_number || matches!(&*name, "i" | "j") && in_exponent(&name);
            census.note(name, alone || after_number, as_unit);
        }
        census
    }

    fn uses(&self, name: &str) -> Uses {
        self.uses.get(name).copied().unwrap_or_default()
    }
}
