//! The arrangements of entries, and how one is told from another.

mod ahead;
mod brackets;
mod counted;
mod display;
mod json;
mod row;
mod sparse;
mod spreadsheet;
mod table;

use super::grid::Grid;
use super::options::{Layout, Options};
use super::source::{Cursor, Source, lines, statements};
use crate::{Error, Result};

const A_MATRIX: &str = "a matrix such as `[[1, x], [0, 1]]`";
/// A matrix that starts later than this is not looked for.
const MAX_PREAMBLE_LINES: usize = 40;

/// A layout that needs another text than that of the source keeps it in `rewritten`.
pub(super) fn find<'a>(
    source: &'a Source<'_>,
    options: &'a Options,
    rewritten: &'a mut String,
) -> Result<Grid<'a>> {
    let (text, comments) = (&*source.text, &source.comments[..]);
    let grid = Grid::new(text, source.rules, options);
    let is = |layout| options.layout == layout;
    let is_open = is(Layout::Auto);
    let may_be_table = is_open && (options.dialect.is_none() || source.rules.has_tables);
    let may_be_declared = is_open || is(Layout::Matlab) || is(Layout::Triplets);
    let banner =
        sparse::Banner::find(comments).filter(|_| may_be_declared || is(Layout::MatrixMarket));
    if let Some(header) = sparse::OctaveHeader::find(comments).filter(|_| may_be_declared) {
        header.read(grid)
    } else if text.trim_ascii().is_empty() {
        Err(Error::unexpected(text, text.len(), A_MATRIX))
    } else if banner.is_some() || is(Layout::MatrixMarket) {
        sparse::matrix_market(grid, banner)
    } else if is(Layout::Sms) || is_open && sparse::is_sms(text) {
        sparse::sms(grid)
    } else if is(Layout::Flint)
        || is_open && options.dialect.is_none() && counted::is_counted(&grid)?
    {
        counted::read(grid)
    } else if (is_open || is(Layout::Json)) && json::is_object(text) {
        json::read(grid)
    } else if is(Layout::Table) || is(Layout::Csv) || is(Layout::Tsv) {
        table::read(grid, rewritten)
    } else if is(Layout::Triplets) {
        sparse::triplets(table::read(grid, rewritten)?)
    } else if let Some(found) = after_statements(&grid) {
        found
    } else if may_be_table || is(Layout::Matlab) {
        table::read(grid, rewritten).map(sparse::doubt_table)
    } else {
        Err(Cursor::new(text).unexpected(A_MATRIX))
    }
}

/// The first matrix that starts a statement, unless something before it could be an operand.
fn after_statements<'a>(grid: &Grid<'a>) -> Option<Result<Grid<'a>>> {
    type Reader = for<'a> fn(&Grid<'a>, Cursor<'a>) -> Option<Result<Grid<'a>>>;
    let readers: [Reader; 5] =
        [display::latex, display::boxed, display::barred, sparse::listing, brackets::read];
    let text = grid.text;
    let at = |cursor: Cursor<'a>| {
        let found = readers.into_iter().find_map(|read| read(grid, cursor))?;
        Some(found.map(|grid| Grid { start: cursor.at, ..grid }))
    };
    let mut first = Cursor::new(text);
    first.rest();
    // A matrix on one long line is then not searched for the end of a statement.
    if let Some(found) = at(first) {
        return Some(found);
    }
    for line in lines(text).take(MAX_PREAMBLE_LINES).map(str::trim_ascii) {
        let starts = statements(line).take(MAX_PREAMBLE_LINES).map(|own| Cursor::on(text, own));
        if let Some(found) = starts.filter(|start| start.at > first.at).find_map(at) {
            return Some(found);
        }
        let is_operand = line.ends_with(['+', '-', '*', '/', '^', '(', ',']);
        let is_prose = line.starts_with(|c: char| c.is_alphabetic() || "_\"@<".contains(c));
        let is_type = line.ends_with([':', '>']) || line.contains(" sparse ");
        if is_operand && !line.contains("import") || !is_prose && !is_type {
            break;
        }
    }
    None
}
