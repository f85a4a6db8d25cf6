//! What a table has beside its entries: titles, a header row, and labels for its rows.
//!
//! A row of names may be a header or a row of symbols. It is a header if the matrix is square only
//! without it, or if the names are words; where nothing tells, the reader asks.

use std::collections::BTreeSet;

use super::cells::Table;
use super::labels::{are_labels, counts_up, is_column_word, is_title};
use crate::name::{has_word, is_name, words};
use crate::read::source::span;
use crate::{Error, ErrorKind, Result, Warning};

const TAKEN_FOR_ENTRIES: &str =
    "the first row is taken for entries; if it is a header, use --header yes";

pub(super) struct Margins {
    /// Where the titles end, and the header starts if there is one.
    pub(super) top: usize,
    /// Where the first row of entries is.
    pub(super) start: usize,
    /// How many cells at the start of each row are not entries.
    pub(super) labels: usize,
    pub(super) warnings: Vec<Warning>,
}

impl Margins {
    /// Of the table from the offset `from` on.
    pub(super) fn find(table: Table<'_>, from: usize, header: Option<bool>) -> Result<Self> {
        let Some(last_line) = table.rows(from).last() else {
            return Err(Error::unexpected(table.text, table.text.len(), "a row of entries"));
        };
        let last = table.cells(last_line);
        let indent = last.iter().take_while(|cell| cell.is_empty()).count();
        let first = table
            .rows(from)
            .find(|line| from > 0 || !is_title(table, line, last.len()))
            .unwrap_or(last_line);
        let (part, cells) = (span(table.text, first), table.cells(first));
        let indent = indent.min(cells.iter().take_while(|cell| cell.is_empty()).count());
        let (names, width) = (&cells[indent..], last.len() - indent);
        let mut margins =
            Self { top: part.start, start: part.start, labels: indent, warnings: Vec::new() };
        let body = Body { table, start: part.end, indent };
        // Above a column of labels, pandas has an empty cell and R has none.
        let has_corner = names.first() == Some(&"")
            || names.len() + 1 == width
                && (are_labels(names) || counts_up(names))
                && body.is_labelled();
        let is_framed = header != Some(false) && body.is_framed_by(names, width);
        let has_header = match header {
            Some(stated) => stated,
            None if is_framed && body.has_word_labels(width) => true,
            None if is_framed => {
                margins.warn(
                    "the first row and column are taken for labels; if they have entries, \
                     use --header no",
                );
                true
            }
            None if has_corner => {
                let rest = &names[usize::from(names[0].is_empty())..];
                are_labels(rest) || counts_up(rest) && body.is_labelled()
            }
            None => margins.is_header(names, width, body)?,
        };
        margins.start = if has_header { part.end } else { part.start };
        let rows = Body { start: margins.start, ..body };
        let has_labels = has_header && (has_corner || is_framed || rows.has_name_labels(width));
        let has_words = !has_labels && rows.has_word_labels(width);
        margins.labels += usize::from(has_labels || has_words);
        if has_words && !rows.first_column().into_iter().all(is_column_word) {
            margins.warn(
                "the first column is taken for labels; if it has entries, \
                 put the rows in brackets",
            );
        } else if margins.labels == indent && header.is_none() && rows.may_have_labels(width) {
            margins.warn(
                "the first column is taken for entries; if it has labels, remove them, or put \
                 a header above the table and leave its first cell empty",
            );
        }
        Ok(margins)
    }

    fn is_header(&mut self, names: &[&str], width: usize, body: Body<'_>) -> Result<bool> {
        if names.len() != width || !are_labels(names) {
            if width > 2 && counts_up(names) && body.len() == width {
                self.warn("the first row is taken for entries; if it numbers the columns, use --header yes");
            }
            return Ok(false);
        }
        let rows = body.len();
        let (is_square, is_square_without) = (rows + 1 == width, rows == width);
        if rows == 0 {
            return Ok(false);
        }
        if names.iter().any(|name| !is_name(name))
            || names.iter().all(|name| is_column_word(name))
            || body.has_word_labels(width)
        {
            return Ok(true);
        }
        let (recurs, has_words) =
            (body.uses_any(names, 0), names.iter().any(|name| has_word(name)));
        let has_row_of_names = || body.rows().any(|row| row.iter().all(|cell| is_name(cell)));
        if recurs && !is_square_without || has_row_of_names() && !(has_words && is_square_without) {
            let is_mirrored = width > 2 && body.first_column() == names[1..];
            if recurs && (has_words || is_mirrored && !body.uses_any(names, 1)) {
                self.warn(TAKEN_FOR_ENTRIES);
            }
            return Ok(false);
        }
        if !recurs && (is_square_without && width > 1 || has_words && !is_square) {
            if !has_words {
                self.warn(
                    "the first row is taken for a header; if it has entries, use --header no",
                );
            }
            return Ok(true);
        }
        if is_square
            && body.rows().flatten().any(|cell| names_in(cell).next().is_some())
            && !has_words
        {
            self.warn(TAKEN_FOR_ENTRIES);
            return Ok(false);
        }
        let message = "it is not clear whether this is a header or a row of symbols; \
            use --header yes or --header no";
        Err(Error::at(body.table.text, self.start, ErrorKind::Ambiguous, message))
    }

    fn warn(&mut self, message: &str) {
        self.warnings.push(Warning::new(message.into(), None));
    }
}

/// The rows of a table from some line on.
#[derive(Clone, Copy)]
struct Body<'a> {
    table: Table<'a>,
    start: usize,
    indent: usize,
}

impl<'a> Body<'a> {
    fn len(self) -> usize {
        self.table.rows(self.start).count()
    }

    fn rows(self) -> impl Iterator<Item = Vec<&'a str>> {
        let cells = move |line| self.table.cells(line).into_iter().skip(self.indent).collect();
        self.table.rows(self.start).map(cells)
    }

    fn first_column(self) -> Vec<&'a str> {
        self.rows().map(|row| row.first().copied().unwrap_or("")).collect()
    }

    fn is_labelled(self) -> bool {
        let column = self.first_column();
        are_labels(&column) || counts_up(&column)
    }

    /// Whether `names` are a word, such as `state`, and then short labels for a square matrix
    /// that has labels for its rows too.
    fn is_framed_by(self, names: &[&str], width: usize) -> bool {
        let [corner, columns @ ..] = names else { return false };
        let is_corner =
            has_word(corner) && are_labels(&[corner]) || corner.eq_ignore_ascii_case("id");
        is_corner
            && names.len() == width
            && width > 2
            && !corner.contains(|c: char| c.is_ascii_digit())
            && !columns.iter().any(|name| has_word(name))
            && (are_labels(columns) || counts_up(columns))
            && self.len() + 1 == width
            && self.is_labelled()
            && !self.uses_any(names, 1)
    }

    /// Whether the first column is names, beside a square matrix of numbers.
    fn may_have_labels(self, width: usize) -> bool {
        let is_labelled_row = |row: Vec<&str>| {
            row.first().is_some_and(|cell| is_name(cell))
                && row[1..].iter().all(|cell| names_in(cell).next().is_none())
        };
        width > 2 && self.rows().all(is_labelled_row) && self.has_name_labels(width)
    }

    /// Whether the first column is names, beside a square matrix that does not use them.
    fn has_name_labels(self, width: usize) -> bool {
        let column = self.first_column();
        column.len() + 1 == width && are_labels(&column) && !self.uses_any(&column, 1)
    }

    /// The same, where the names are words.
    fn has_word_labels(self, width: usize) -> bool {
        self.rows().all(|row| row.first().is_some_and(|cell| has_word(cell)))
            && self.has_name_labels(width)
    }

    /// Whether one of `names` is in a cell, from this column on.
    fn uses_any(self, names: &[&str], column: usize) -> bool {
        let names: BTreeSet<_> = names.iter().copied().collect();
        self.rows().any(|row| {
            row.iter().skip(column).flat_map(|cell| names_in(cell)).any(|word| names.contains(word))
        })
    }
}

/// The names in a cell.
fn names_in(cell: &str) -> impl Iterator<Item = &str> {
    words(if cell.parse::<f64>().is_ok() { "" } else { cell })
}
