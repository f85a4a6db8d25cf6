//! From bytes to a matrix. `decode` and `clean` make plain text of them, a `layout` finds the
//! `grid` of entries, and `expression` gives each its value, paying through `budget`.

mod assemble;
mod budget;
mod chain;
mod clean;
mod decode;
mod expand;
mod expression;
mod grid;
mod layout;
mod lexer;
mod names;
mod number;
mod options;
mod parsed;
mod product;
mod sum;
mod variables;

use std::ops::Range;

use adjugate_field::Rational;

use crate::{Result, Warning};
pub use assemble::Assembler;
pub use chain::ParsedChain;
use expression::Parser;
pub(crate) use lexer::number_len;
pub(crate) use names::is_name;
pub use options::{Layout, Options};
use parsed::Value;
pub use parsed::{Entry, ParsedMatrix};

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
    let (text, is_guess) = decode::decode(bytes);
    let mut matrix = layout::read(text, options)?;
    if let Some(name) = matrix.variables.iter().find(|name| is_guess && !name.is_ascii()) {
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
    chain::read(&clean::clean(decode::decode(input.as_ref()).0))
}

/// Reads an expression without variables.
///
/// ```
/// assert_eq!(adjugate_text::read_number("2^10 - 3")?, 1021.into());
/// # Ok::<(), adjugate_text::Error>(())
/// ```
pub fn read_number(text: &str) -> Result<Rational> {
    let text = clean::clean(text.into());
    match Parser::new(&text, &[]).value(0..text.len())? {
        Value::Number(value) => Ok(value),
        _ => unreachable!("there are no variables"),
    }
}

/// Where `part`, which is a slice of `text`, lies in it.
fn span(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}
