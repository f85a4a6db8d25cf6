//! What went wrong in a text, and where.

use std::fmt;

use crate::Limit;

/// The most characters of a token that an error repeats.
const MAX_QUOTED: usize = 24;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a text could not be read.
///
/// ```
/// let error = adjugate_text::read("[[1, 2],\n [3, *]]").unwrap_err();
/// let message = "line 2, column 6: expected a number, a variable or `(`, found `*`";
/// assert_eq!(error.to_string(), message);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {}, column {}: {}", .0.line, .0.column, .0.message)]
pub struct Error(Box<Located>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Located {
    kind: ErrorKind,
    line: usize,
    column: usize,
    message: String,
    /// Whether the text may yet be read as a formula.
    may_be_formula: bool,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not follow the format.
    Syntax,
    /// The rows differ in length.
    Ragged,
    /// An expression has no value as a rational function, such as `1/0` or `x^(1/2)`.
    Value,
    /// The text can be read in two ways. The message says how to settle it.
    Ambiguous,
    /// The text is over a limit.
    Limit(Limit),
}

impl Error {
    /// An error at byte `offset` of `text`. Lines are counted here so that reading need not.
    #[cold]
    pub(crate) fn at(
        text: &str,
        offset: usize,
        kind: ErrorKind,
        message: impl Into<String>,
    ) -> Self {
        let (before, line_ends) = (&text[..offset], ['\n', '\x0B']);
        let line = 1 + before.matches(line_ends).count();
        let column = 1 + before.chars().rev().take_while(|c| !line_ends.contains(c)).count();
        let message = printable(message.into());
        Self(Box::new(Located { kind, line, column, message, may_be_formula: false }))
    }

    #[cold]
    pub(crate) fn over(text: &str, offset: usize, limit: Limit) -> Self {
        Self::at(text, offset, ErrorKind::Limit(limit), format!("over the {limit}"))
    }

    /// The error for what is at `offset`, in place of `expected`.
    #[cold]
    pub(crate) fn unexpected(text: &str, offset: usize, expected: &str) -> Self {
        let rest = &text[offset..];
        let quote = |token: &str| match token.char_indices().nth(MAX_QUOTED) {
            Some((cut, _)) => format!("`{}…`", &token[..cut]),
            None => format!("`{token}`"),
        };
        let found = match rest.chars().next() {
            None => "the end of the text".into(),
            Some('\n') => "the end of the line".into(),
            Some(' ' | '\t' | '\x0B') => "a space".into(),
            Some(char::REPLACEMENT_CHARACTER) => {
                "bytes that are not UTF-8; save the file as UTF-8".into()
            }
            _ if rest.starts_with("...") || rest.starts_with(['…', '⋮', '⋯']) => {
                "dots; the matrix was abbreviated when it was printed, so print or save all of it"
                    .into()
            }
            Some(c) if !c.is_ascii_graphic() && c.escape_debug().len() > 1 => {
                format!("the character U+{:04X}", u32::from(c))
            }
            Some('0'..='9' | '.') => {
                quote(rest.split(|c| !matches!(c, '0'..='9' | '.')).next().unwrap_or(rest))
            }
            Some(c) if c.is_alphabetic() => {
                quote(rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or(rest))
            }
            Some(c) => format!("`{c}`"),
        };
        let error = Self::at(
            text,
            offset,
            ErrorKind::Syntax,
            format!("expected {expected}, found {found}"),
        );
        error.formula_if(rest.starts_with(['√', '∛', '%', '\'']))
    }

    /// Says that what is no rational function may still be a formula.
    pub(crate) fn formula_if(mut self, may_be_formula: bool) -> Self {
        self.0.may_be_formula = may_be_formula;
        self
    }

    pub(crate) fn may_be_formula(&self) -> bool {
        self.0.may_be_formula
    }

    /// The same error, at another place.
    pub(crate) fn moved(self, text: &str, offset: usize) -> Self {
        Self::at(text, offset, self.0.kind, self.0.message).formula_if(self.0.may_be_formula)
    }

    /// Adds to the message.
    pub(crate) fn with(mut self, more: &str) -> Self {
        self.0.message.push_str(more);
        self
    }

    /// Its class.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// The description, without the position.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

/// A doubt about a text that was read. It displays as a sentence.
///
/// ```
/// let a = adjugate_text::read("[[2*I]]")?;
/// assert_eq!(a.warnings()[0].variable(), Some("I"));
/// # Ok::<(), adjugate_text::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    message: String,
    variable: Option<String>,
}

impl Warning {
    pub(crate) fn new(message: String, variable: Option<&str>) -> Self {
        Self { message: printable(message), variable: variable.map(String::from) }
    }

    /// The name in doubt, if the warning is about one.
    pub fn variable(&self) -> Option<&str> {
        self.variable.as_deref()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// A message quotes the text, and is shown on one line of a terminal.
fn printable(message: String) -> String {
    message.replace(char::is_control, " ")
}
