//! Telling words that describe a table from its entries.

use std::collections::BTreeSet;

use super::cells::{SPACES, Table};
use crate::name::{has_word, is_name, starts_name};
use crate::read::source::{Statement, count, stated_shape};

/// Prose above a table whose rows have `width` cells.
pub(super) fn is_title(table: Table<'_>, line: &str, width: usize) -> bool {
    let cells: Vec<_> = table.cells(line);
    let line = line.trim_matches([' ', '\t', '"', ',', ';']);
    if line.starts_with("sep=") || line.ends_with([':', '=']) && line.contains(char::is_alphabetic)
    {
        return true;
    }
    // A declaration of a ring, or what FLINT has above a matrix.
    let is_code = matches!(Statement::of(line), Statement::Assignment(..))
        && (line.ends_with([')', ']']) || line.starts_with("ring "));
    let names_field = line.starts_with(char::is_alphabetic) && line.contains("GF(");
    if names_field
        || is_code && line.matches('=').count() == 1
        || line.starts_with('<') && line.ends_with('>')
    {
        return true;
    }
    let is_prose = has_word(line)
        && (!line.contains(['+', '*', '^'])
            || stated_shape(line).is_some() && line.ends_with(" matrix"));
    let has_number =
        table.delimiter != SPACES && cells.iter().any(|cell| cell.parse::<f64>().is_ok());
    let is_sentence = table.delimiter == SPACES && line.contains([':', ',', '(', '=']);
    let may_be_header = cells.len() == width
        || cells.len() > 1 && cells.len() + 1 == width && table.delimiter != SPACES;
    let starts_with_word =
        line.starts_with(char::is_alphabetic) && cells.first().is_some_and(|cell| has_word(cell));
    is_prose && !has_number && (!may_be_header || is_sentence && starts_with_word)
}

/// Whether these are distinct names or phrases.
pub(super) fn are_labels(cells: &[&str]) -> bool {
    cells.iter().all(|cell| is_label(cell))
        && cells.iter().collect::<BTreeSet<_>>().len() == cells.len()
}

/// A name, or a phrase that nobody means as an expression, such as `mass (kg)` or `col 1`.
fn is_label(cell: &str) -> bool {
    let is_phrase = || {
        let is_numbered = cell
            .rsplit_once([' ', '.'])
            .is_some_and(|(name, n)| is_name(name) && count(n).is_some());
        let has_unit = cell.contains(" (") || cell.contains(" [");
        is_numbered
            || !cell.contains(['+', '*', '^'])
                && has_word(cell)
                && (has_unit || !cell.contains(['-', '/', '(', '[']))
    };
    cell.starts_with(starts_name) && (is_name(cell) || is_phrase())
}

/// Whether these are 0, 1, 2, … or 1, 2, 3, ….
pub(super) fn counts_up(cells: &[&str]) -> bool {
    [0, 1]
        .into_iter()
        .any(|first| cells.iter().zip(first..).all(|(cell, k)| count(cell) == Some(k)))
}

pub(super) fn is_column_word(name: &str) -> bool {
    let letters = name.trim_end_matches(|c: char| !c.is_alphabetic()).to_lowercase();
    matches!(&*letters, "col" | "column" | "row" | "var" | "field")
}
