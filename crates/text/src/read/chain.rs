//! A list of polynomials, one to a line.

use std::ops::Range;

use super::evaluate::evaluate;
use super::grid::Grid;
use super::options::Options;
use super::parsed::{Entry, ParsedMatrix};
use super::source::{Source, span};
use crate::{Error, ErrorKind, Result};

/// The polynomials of a regular chain as they were read, which [`read_chain`](crate::read_chain)
/// shows.
#[derive(Clone, Debug)]
pub struct ParsedChain {
    polynomials: ParsedMatrix,
    sources: Vec<(usize, String)>,
}

impl ParsedChain {
    /// The polynomials in their order, as a matrix of one column.
    pub fn polynomials(&self) -> &ParsedMatrix {
        &self.polynomials
    }

    /// For each polynomial, the number of its line and its text.
    pub fn sources(&self) -> impl ExactSizeIterator<Item = (usize, &str)> {
        self.sources.iter().map(|(line, text)| (*line, text.as_str()))
    }
}

pub(super) fn read(source: &Source<'_>, options: &Options) -> Result<ParsedChain> {
    let text = &*source.text;
    let mut grid = Grid::new(text, source.rules, options);
    let (mut sources, mut starts) = (Vec::new(), Vec::new());
    let (mut line, mut counted) = (1, 0);
    for part in items(text) {
        line += text[counted..part.start].matches(['\n', '\x0B']).count();
        counted = part.start;
        sources.push((line, text[part.clone()].to_string()));
        starts.push(part.start);
        grid.push(part);
        grid.end_row(counted)?;
    }
    if sources.is_empty() {
        return Err(Error::unexpected(text, text.len(), "a polynomial, such as `i^2 + 1`"));
    }
    let mut polynomials = evaluate(grid)?;
    // Names such as `I` are what a chain is there to define.
    polynomials.warnings.retain(|warning| warning.variable().is_none());
    if let Some(k) = polynomials.entries().position(|entry| matches!(entry, Entry::Quotient(..))) {
        let message = "a chain is made of polynomials, and this has a variable in a denominator";
        return Err(Error::at(text, starts[k], ErrorKind::Value, message));
    }
    Ok(ParsedChain { polynomials, sources })
}

/// The polynomials: on their own lines or in one list, perhaps each with `= 0`.
fn items(text: &str) -> Vec<Range<usize>> {
    let list = text.trim().trim_end_matches(';');
    let inner = [('[', ']'), ('{', '}')]
        .into_iter()
        .find_map(|(open, close)| list.strip_prefix(open)?.strip_suffix(close));
    let mut depth = 0i64;
    let pieces = inner.unwrap_or(list).split(|c| {
        depth += i64::from(matches!(c, '(' | '[' | '{')) - i64::from(matches!(c, ')' | ']' | '}'));
        depth == 0 && (matches!(c, ',' | ';') || c == '\n' && inner.is_none())
    });
    let polynomials = pieces.map(|piece| {
        let left =
            piece.trim().strip_suffix('0').and_then(|rest| rest.trim_end().strip_suffix('='));
        left.map_or(piece, |left| left.trim_end_matches('=')).trim()
    });
    polynomials.filter(|piece| !piece.is_empty()).map(|piece| span(text, piece)).collect()
}
