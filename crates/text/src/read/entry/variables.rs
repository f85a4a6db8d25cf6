//! The variables of a matrix, and the checks that each was meant as one.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::lexer::{Lexer, Token};
use crate::limits::MAX_VARIABLES;
use crate::name::{flattened, is_function, is_name, is_non_number, is_short};
use crate::read::dialect::Rules;
use crate::{Error, ErrorKind, Limit, Result, Warning};

/// The variable of an integer's digits, over a field of prime power size. It sorts first.
const GENERATOR: &str = "(t)";
/// The bytes that are looked through at a time for new names.
const BLOCK: usize = 32;

#[derive(Default)]
pub(crate) struct Variables {
    /// Sorted.
    pub(crate) names: Vec<String>,
    /// The spelling of each.
    pub(crate) spellings: Vec<String>,
    /// The places of the variables, in the order of their spellings.
    by_spelling: Vec<usize>,
}

impl Variables {
    pub(crate) fn position(&self, spelling: &str) -> Option<usize> {
        // Names are so short that a call to compare them would cost more than this loop.
        let found =
            self.by_spelling.binary_search_by(|&k| self.spellings[k].bytes().cmp(spelling.bytes()));
        found.ok().map(|rank| self.by_spelling[rank])
    }
}

/// How each spelling is used in the entries that have been seen.
#[derive(Default)]
pub(crate) struct Census<'a> {
    uses: BTreeMap<Cow<'a, str>, Uses>,
    /// A bit for each letter of ASCII that has been seen as a plain variable.
    letters: u128,
}

#[derive(Default)]
struct Uses {
    /// Not directly before `(`.
    plain: bool,
    /// Directly after a number, as in `2i`.
    as_unit: bool,
    /// The entry that has it first, and where.
    first: (usize, usize),
}

impl<'a> Census<'a> {
    /// Notes the names in a part of `text`, which the caller knows as `entry`.
    pub(crate) fn add(
        &mut self,
        entry: usize,
        text: &'a str,
        part: Range<usize>,
        rules: &'a Rules,
    ) -> Result<()> {
        if self.is_familiar(&text.as_bytes()[part.clone()]) {
            return Ok(());
        }
        let (mut lexer, mut previous) = (Lexer::new(text, part, rules), Token::End);
        while lexer.token() != Token::End {
            let follows_number = std::mem::replace(&mut previous, lexer.token()) == Token::Number;
            if lexer.token() != Token::Name {
                lexer.advance();
                continue;
            }
            let (name, start) = (lexer.name().clone(), lexer.offset());
            let as_unit = follows_number && lexer.touches();
            lexer.advance();
            let is_applied = lexer.token() == Token::Symbol('(') && lexer.touches();
            let is_call = match lexer.token() {
                Token::Symbol('[') => true,
                _ if is_applied && has_lone_argument(&text[lexer.offset()..]) => true,
                Token::Symbol('(') | Token::Name | Token::Number | Token::Superscript(_) => {
                    is_function(&name)
                }
                _ => false,
            };
            if is_call {
                return Err(function_call(text, start, &name));
            }
            if let (&[letter], false) = (name.as_bytes(), is_applied) {
                self.letters |= 1 << letter;
            }
            let first = Uses { first: (entry, start), ..Uses::default() };
            let uses = self.uses.entry(name).or_insert(first);
            uses.plain |= !is_applied;
            uses.as_unit |= as_unit;
            if self.uses.len() > MAX_VARIABLES {
                return Err(Error::over(text, start, Limit::Variables));
            }
        }
        Ok(())
    }

    /// Notes a name that another parser has taken for a variable.
    pub(super) fn note(&mut self, name: String, plain: bool, as_unit: bool) {
        self.uses.insert(name.into(), Uses { plain, as_unit, first: (0, 0) });
    }

    /// Whether `entry` has no names but known letters, between operators. Most have no others.
    fn is_familiar(&self, entry: &[u8]) -> bool {
        let is_foreign = |byte: u8| (byte > b'9') & (byte != b'^');
        let is_operator = |byte: u8| {
            let is_sign = (byte == b'+') | (byte == b'-');
            is_sign | (byte == b' ') | (byte == b'*') | (byte == b'/') | (byte == b'^')
        };
        let is_apart = |before: u8, after: u8| {
            (is_operator(before) | (before == b'(')) & (is_operator(after) | (after == b')'))
        };
        let is_known = |k: usize| {
            let beside = |k: usize| entry.get(k).copied().unwrap_or(b' ');
            entry[k].is_ascii()
                && self.letters >> entry[k] & 1 == 1
                && is_apart(beside(k.wrapping_sub(1)), beside(k + 1))
        };
        // Blocks with one letter, the usual kind, are checked without a branch.
        let only = self.letters.trailing_zeros() as u8;
        let is_plain = |bytes: &[u8; BLOCK + 2]| {
            (0..BLOCK).fold(self.letters != 0, |all, k| {
                let [before, byte, after] = [0, 1, 2].map(|offset| bytes[k + offset]);
                all & (!is_foreign(byte) | (byte == only) & is_apart(before, after))
            })
        };
        (0..entry.len()).step_by(BLOCK).all(|first| {
            first > 0 && entry[first - 1..].first_chunk().is_some_and(is_plain)
                || (first..entry.len().min(first + BLOCK))
                    .all(|k| !is_foreign(entry[k]) || is_known(k))
        })
    }

    /// The first name that cannot be a variable: its entry, its place there, and why.
    pub(crate) fn fault(&self) -> Option<((usize, usize), ErrorKind, String)> {
        self.uses.iter().find_map(|(name, uses)| match &**name {
            _ if is_non_number(name) => {
                Some((uses.first, ErrorKind::Value, format!("`{name}` is not a number")))
            }
            _ if !uses.plain && !is_short(name) => {
                Some((uses.first, ErrorKind::Syntax, no_functions(name)))
            }
            _ => None,
        })
    }

    pub(crate) fn variables(self, has_generator: bool, warnings: &mut Vec<Warning>) -> Variables {
        let (plain, indexed): (Vec<&str>, _) =
            self.uses.keys().map(|spelling| &**spelling).partition(|spelling| is_name(spelling));
        let generator = has_generator.then_some(GENERATOR);
        let mut named: BTreeMap<_, _> =
            plain.into_iter().chain(generator).map(|name| (name.to_string(), name)).collect();
        let flat: BTreeSet<_> = indexed.iter().map(|spelling| flattened(spelling)).collect();
        for spelling in indexed {
            let mut name = flattened(spelling);
            if let Some(other) = named.get(&name) {
                while named.contains_key(&name) || flat.contains(&name) {
                    name.push('_');
                }
                let message = format!(
                    "`{spelling}` and `{other}` are taken for two variables, and the first is \
                     also called `{name}`"
                );
                warnings.push(Warning::new(message, None));
            }
            named.insert(name, spelling);
        }
        for (name, uses) in &self.uses {
            if let Some(doubt) = self.doubt(name, uses) {
                let message = format!("`{name}` is taken as a plain symbol, {doubt}");
                warnings.push(Warning::new(message, Some(name)));
            }
        }
        let spellings: Vec<_> = named.values().map(|&spelling| spelling.to_string()).collect();
        let mut by_spelling: Vec<_> = (0..spellings.len()).collect();
        by_spelling.sort_by_key(|&k| &spellings[k]);
        Variables { names: named.into_keys().collect(), spellings, by_spelling }
    }

    fn doubt(&self, name: &str, uses: &Uses) -> Option<String> {
        let is_letter = |c: char| self.uses.contains_key(&*c.encode_utf8(&mut [0; 4]));
        match name {
            _ if name == "I" || uses.as_unit && matches!(name, "i" | "j" | "im") => {
                Some(format!("not a square root of -1; for that, use --imaginary {name}"))
            }
            "pi" | "Pi" | "π" => Some("not the number 3.14…; for that, write `%pi`".into()),
            _ if is_function(name) => Some("not a function".into()),
            _ if !uses.plain => Some(format!("so `{name}(…)` is a product, not a function")),
            _ if name.chars().nth(1).is_some() && name.chars().all(is_letter) => {
                Some("not a product; for that, write `*` between the letters".into())
            }
            _ => None,
        }
    }
}

/// Nobody writes a product as `x(t)` or `a(1, 2)`.
pub(super) fn has_lone_argument(text: &str) -> bool {
    let rest =
        text[1..].trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | ' '));
    let is_product = text[1..].starts_with(|c: char| c.is_ascii_digit())
        && text[1..text.len() - rest.len()].contains(char::is_alphabetic);
    rest.starts_with([')', ',']) && !is_product
}

fn function_call(text: &str, offset: usize, name: &str) -> Error {
    Error::at(text, offset, ErrorKind::Syntax, no_functions(name)).formula_if(true)
}

fn no_functions(name: &str) -> String {
    format!(
        "`{name:.24}` is used as a function, and functions are not supported modulo a number, in a \
         chain, or where only rational functions are read; put a variable in its place or, for a \
         product, write `*` after the name"
    )
}
