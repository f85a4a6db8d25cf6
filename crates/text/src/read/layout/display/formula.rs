//! A formula of TeX in plain notation. Each letter is a variable, and `^` takes one token.

use crate::limits::MAX_NESTING;
use crate::name::{continues_name, is_function, is_name};
use crate::read::entry::number;
use crate::read::source::{Cursor, is_among, span};
use crate::{Error, ErrorKind, Limit, Result, greek};

pub(super) const SPACING: [&str; 8] = [r"\,", r"\;", r"\:", r"\!", r"\ ", "~", r"\quad", r"\qquad"];
const FRACTIONS: &str = "frac dfrac tfrac cfrac";
/// What makes one name of several letters.
const WORDS: &str = "mathit mathrm textit textrm text operatorname it rm";
/// What only changes a size.
const SIZES: &str =
    "left right big Big bigl bigr Bigl Bigr bigg biggl biggr displaystyle textstyle";

/// Of `formula`, which is a slice of `text`.
pub(super) fn transcribe(text: &str, formula: &str) -> Result<String> {
    let range = span(text, formula);
    let cursor = Cursor { text: &text[..range.end], at: range.start };
    let mut transcriber = Transcriber { cursor, depth: 0 };
    let plain = transcriber.sequence()?;
    transcriber.cursor.finish().map(|()| plain)
}

struct Transcriber<'a> {
    cursor: Cursor<'a>,
    depth: usize,
}

impl Transcriber<'_> {
    /// Up to a closing brace or the end.
    fn sequence(&mut self) -> Result<String> {
        let (mut plain, mut numerator, mut exponent_len) = (String::new(), None, 0);
        loop {
            let before = self.cursor.at;
            while SPACING.iter().any(|space| self.cursor.eat(space)) || self.cursor.eat("$") {}
            let (start, rest) = (self.cursor, self.cursor.rest());
            let token = match rest.as_bytes() {
                [] | [b'}', ..] => break,
                [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number(),
                _ if rest.starts_with(r"\over")
                    && !rest.starts_with(r"\overl")
                    && numerator.is_none() =>
                {
                    self.cursor.eat(r"\over");
                    (numerator, exponent_len) = (Some(std::mem::take(&mut plain)), 0);
                    continue;
                }
                _ => self.token()?,
            };
            let follows_integer = plain.trim_end_matches(|c: char| c.is_ascii_digit());
            let follows_integer =
                follows_integer.len() < plain.len() && !follows_integer.ends_with(continues_name);
            if follows_integer
                && token.starts_with("((")
                && !token.contains(char::is_alphabetic)
                && rest.starts_with('\\')
            {
                let message = "a number before a fraction may be added to it or multiply it; \
                    write `+` or `\\cdot`";
                return Err(start.error(ErrorKind::Ambiguous, message));
            }
            if token.starts_with('_') {
                // It may follow the exponent, as in `x^2_1`.
                let name_end = plain.len() - exponent_len;
                if !plain[..name_end].ends_with(continues_name) {
                    return Err(start.unexpected("a letter before a subscript"));
                }
                plain.insert_str(name_end, &token);
                exponent_len = 0;
                continue;
            }
            exponent_len = if token.starts_with('^') { token.len() } else { 0 };
            // `x(t)` stays a call, and `xy` is a product.
            let is_call =
                start.at == before && (rest.starts_with('(') || rest.starts_with(r"{\left("));
            let is_attached = token.starts_with('^') || token.is_empty();
            if !is_attached && !is_call && plain.ends_with(|c| continues_name(c) || c == ')') {
                plain.push(' ');
            }
            plain.push_str(&token);
        }
        Ok(match numerator {
            Some(numerator) => format!("({numerator})/({plain})"),
            None => plain,
        })
    }

    /// With the groups of its digits joined, as in `1\,226`.
    fn number(&mut self) -> String {
        let mut digits = String::new();
        loop {
            let len = number::len(self.cursor.rest(), None);
            digits.push_str(&self.take(len));
            let group = self.cursor.text[self.cursor.at..].strip_prefix(r"\,").unwrap_or("");
            if group.bytes().take_while(u8::is_ascii_digit).count() != 3 {
                return digits;
            }
            self.cursor.eat(r"\,");
        }
    }

    fn take(&mut self, len: usize) -> String {
        self.cursor.at += len;
        self.cursor.text[self.cursor.at - len..self.cursor.at].into()
    }

    /// A character, a group, or a command with its arguments. Every recursion passes through here.
    fn token(&mut self) -> Result<String> {
        if self.depth == MAX_NESTING {
            return Err(Error::over(self.cursor.text, self.cursor.at, Limit::Nesting));
        }
        self.depth += 1;
        let token = match self.cursor.rest().chars().next() {
            None | Some('}') => Err(self.cursor.unexpected("an argument")),
            Some('\\') => self.command(),
            Some('{') => self.argument().map(|group| match group {
                _ if group.is_empty() || is_name(&group) || is_parenthesised(&group) => group,
                _ => format!("({group})"),
            }),
            Some('^') if self.cursor.eat("^") => {
                self.argument().map(|exponent| format!("^({exponent})"))
            }
            Some('_') if self.cursor.eat("_") => self.subscript(),
            Some('[') => Ok(self.take(1).replace('[', "(")),
            Some(']') => Ok(self.take(1).replace(']', ")")),
            Some(c) => Ok(self.take(c.len_utf8())),
        };
        self.depth -= 1;
        token
    }

    /// A group without its braces, or one token.
    fn argument(&mut self) -> Result<String> {
        if !self.cursor.eat("{") {
            return self.token();
        }
        let inside = self.sequence()?;
        self.cursor.expect("}").map(|()| inside)
    }

    fn subscript(&mut self) -> Result<String> {
        let start = self.cursor;
        let index = self.argument()?.replace(' ', "").replace(',', "_");
        let is_word = !index.is_empty() && index.chars().all(continues_name);
        if is_word {
            Ok(format!("_{index}"))
        } else {
            Err(start.unexpected("letters or digits as a subscript"))
        }
    }

    fn command(&mut self) -> Result<String> {
        let (start, rest) = (self.cursor, &self.cursor.rest()[1..]);
        let len = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let name =
            &rest[..if len == 0 { rest.chars().next().map_or(0, char::len_utf8) } else { len }];
        self.cursor.at += 1 + name.len();
        let letter = greek::letter(name).or(name.strip_prefix("var").and_then(greek::letter));
        Ok(match name {
            "cdot" | "times" | "*" | "ast" => "*".into(),
            "div" => "/".into(),
            "_" => "_".into(),
            "{" => "(".into(),
            "}" => ")".into(),
            "ell" => "ℓ".into(),
            "hbar" => "ħ".into(),
            "phantom" => self.argument().map(|_| String::new())?,
            "dots" | "cdots" | "ldots" | "vdots" | "ddots" => "…".into(),
            _ if is_among(SIZES, name) => String::new(),
            "imath" | "jmath" => "(%i)".into(),
            "sqrt" if self.cursor.eat("[") => {
                let degree = self.cursor.until(b"");
                self.cursor.expect("]")?;
                format!("root({}, {})", self.argument()?, transcribe(self.cursor.text, degree)?)
            }
            "sqrt" => format!("sqrt({})", self.argument()?),
            _ if is_among(FRACTIONS, name) => {
                let (above, below) = (self.argument()?, self.argument()?);
                if (above == "d" || above.starts_with("d^")) && below.starts_with("d ") {
                    let message = "this may be a derivative; write it with primes, as in `x'(t)`";
                    return Err(start.error(ErrorKind::Ambiguous, message));
                }
                format!("(({above})/({below}))")
            }
            _ if is_among(WORDS, name) && self.cursor.peek() == Some(b'{') => {
                self.argument()?.replace(' ', "")
            }
            // Maxima's `{\it ab}`.
            "it" | "rm" => self.sequence()?.replace(' ', ""),
            _ if is_function(name) => name.into(),
            _ => letter.map(String::from).ok_or_else(|| {
                let message = format!(
                    "the command `\\{name:.24}` cannot be read; put a variable in its place"
                );
                start.error(ErrorKind::Syntax, message)
            })?,
        })
    }
}

/// Whether `plain` is one pair of parentheses and what is in them.
fn is_parenthesised(plain: &str) -> bool {
    let mut cursor = Cursor::new(plain);
    cursor.eat("(") && !cursor.until(b"").is_empty() && cursor.eat(")") && cursor.peek().is_none()
}
