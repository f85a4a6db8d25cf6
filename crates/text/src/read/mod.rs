//! From bytes to a matrix, in steps that each use only those before them:
//!
//! 1. `dialect` describes the systems, and `source` makes plain text by the rules of one;
//! 2. a `layout` finds the `grid` of entries in it;
//! 3. `context` honours, refuses or reports all that is not an entry;
//! 4. `evaluate` gives each `entry` its value, with the arithmetic of `algebra`.

mod algebra;
mod assemble;
mod cells;
mod chain;
mod context;
mod dialect;
mod digits;
mod elements;
mod entry;
mod evaluate;
mod field;
mod formulas;
mod grid;
mod guesses;
mod layout;
mod options;
mod parsed;
mod source;
mod sums;

use adjugate_field::Rational;

use crate::{Result, Warning};
pub use algebra::Dense;
use algebra::Value;
pub use assemble::Assembler;
pub use chain::ParsedChain;
pub use dialect::Dialect;
use entry::{Parser, Variables};
pub use field::read_field;
pub use options::{Layout, Options};
pub use parsed::{Entry, ParsedMatrix};
use source::Source;

/// Reads a matrix in any [`Layout`], from a string or from the bytes of a file. Time and memory are
/// linear in the length of the text and the size of the matrix; what would need more is over a
/// [`Limit`](crate::Limit).
///
/// ```
/// use adjugate_text::read;
///
/// let a = read("[[1/4, x^2], [0, -1]]")?;
/// assert_eq!(read("A = [0.25 x²; 0 -1];")?, a);
/// assert_eq!(read(b"0,25;x**2\r\n0;-1\r\n")?, a);
/// # Ok::<(), adjugate_text::Error>(())
/// ```
pub fn read(input: impl AsRef<[u8]>) -> Result<ParsedMatrix> {
    read_with(input, &Options::new())
}

/// [`read`](fn@read), with what the text leaves open settled by `options`.
///
/// ```
/// use adjugate_text::{ErrorKind, Options, read, read_with};
///
/// assert_eq!(read("a,b\n1,2").unwrap_err().kind(), ErrorKind::Ambiguous);
/// assert_eq!(read_with("a,b\n1,2", &Options::new().with_header(true))?.rows(), 1);
/// # Ok::<(), adjugate_text::Error>(())
/// ```
pub fn read_with(input: impl AsRef<[u8]>, options: &Options) -> Result<ParsedMatrix> {
    read_bytes(input.as_ref(), options)
}

fn read_bytes(bytes: &[u8], options: &Options) -> Result<ParsedMatrix> {
    let (source, mut rewritten) = (Source::new(bytes, options)?, String::new());
    let mut grid = layout::find(&source, options, &mut rewritten)?;
    context::apply(&mut grid, &source.comments)?;
    guesses::settle(&mut grid);
    let mut matrix = evaluate::evaluate(grid)?;
    if let Some(unit) = options.imaginary.as_ref().filter(|_| options.has_formulas) {
        // The caller has said which names are not √−1.
        let is_settled =
            |name: &str| matches!(name, "I" | "i" | "j" | "im") && Some(name) != unit.as_deref();
        matrix.warnings.retain(|warning| !warning.variable().is_some_and(is_settled));
    }
    if let Some(name) = matrix.variables.iter().find(|name| source.is_legacy && !name.is_ascii()) {
        let message = format!(
            "the file is not UTF-8, and as Windows-1252 it has the variable `{name}`; \
             if that is wrong, save it as UTF-8"
        );
        matrix.warnings.push(Warning::new(message, None));
    }
    Ok(matrix)
}

/// Reads the polynomials of a regular chain: one to a line, or as a list in brackets.
///
/// ```
/// let chain = adjugate_text::read_chain("# Q(i, √2)\ni^2 + 1\nr^2 - 2 = 0\n")?;
/// assert_eq!(chain.polynomials().variables(), ["i", "r"]);
/// assert_eq!(chain.sources().last(), Some((3, "r^2 - 2")));
/// # Ok::<(), adjugate_text::Error>(())
/// ```
pub fn read_chain(input: impl AsRef<[u8]>) -> Result<ParsedChain> {
    read_chain_with(input, &Options::new())
}

/// [`read_chain`], in the [field](Options::with_field) of `options` if they have one.
pub fn read_chain_with(input: impl AsRef<[u8]>, options: &Options) -> Result<ParsedChain> {
    let options = Options { field: options.field.clone(), ..Options::new() };
    chain::read(&Source::plain(input.as_ref()), &options)
}

/// Reads an expression without variables.
///
/// ```
/// assert_eq!(adjugate_text::read_number("2^10 - 3")?, 1021.into());
/// # Ok::<(), adjugate_text::Error>(())
/// ```
pub fn read_number(text: &str) -> Result<Rational> {
    let Source { text, rules, .. } = Source::plain(text.as_bytes());
    match Parser::new(&text, rules, &Variables::default()).value(&text, 0..text.len())? {
        Value::Number(value) => Ok(value),
        _ => unreachable!("there are no variables"),
    }
}
