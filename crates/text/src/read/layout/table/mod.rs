//! Tables: a row to a line, as spreadsheets and numerical programs save them.

mod cells;
mod delimiter;
mod header;
mod labels;
mod locale;

use cells::Table;
use header::Margins;

use super::ahead::read_ahead;
use super::spreadsheet;
use crate::read::entry::number::is_number;
use crate::read::grid::Grid;
use crate::read::options::Layout;
use crate::read::source::{Cursor, lines, span};
use crate::{Error, ErrorKind, Result};

/// MATLAB shows a common factor no longer than this.
const MAX_FACTOR_LEN: usize = 16;

/// If its numbers have decimal commas or grouped digits, `rewritten` takes the text without them.
pub(super) fn read<'a>(mut grid: Grid<'a>, rewritten: &'a mut String) -> Result<Grid<'a>> {
    let options = grid.options;
    let table = Table { text: grid.text, delimiter: delimiter::find(grid.text, options)? };
    let factor = common_factor(table);
    let header = options.header.or((grid.is_hexadecimal() || factor.is_some()).then_some(false));
    let from = factor.map_or(0, |line| span(table.text, line).end);
    let Margins { top, start, labels, warnings } = Margins::find(table, from, header)?;
    grid.warnings = warnings;
    grid.start = factor.map_or(top, |line| span(table.text, line).start);
    lines(&table.text[top..start]).for_each(|header| grid.skip(header));
    if let Some(text) = locale::to_points(table, start, options.decimal_comma, &mut grid.warnings)?
    {
        *rewritten = text;
        grid.text = rewritten;
    }
    let table = Table { text: grid.text, ..table };
    let factor = factor.map(|line| line.trim_end_matches('*'));
    let next_row = |grid: &mut Grid<'a>, at| {
        let Some(line) = table.rows(at).next() else { return Ok(None) };
        push_row(grid, table, line, labels, factor)?;
        Ok(Some(table.text.len().min(span(table.text, line).end + 1)))
    };
    let mut at = start;
    while let Some(end) = next_row(&mut grid, at)? {
        at = if grid.rows == 1 { read_ahead(&mut grid, at..end, '\n', &next_row) } else { end };
    }
    if grid.len() == 0 {
        return Err(Error::unexpected(grid.text, grid.text.len(), "a row of entries"));
    }
    doubt_hexadecimal(&mut grid, table, start, labels)?;
    // Singular ends each row but the last with a comma, and has no space in a single row.
    let is_as_singular = table.rows(start).map(str::trim_ascii).enumerate().all(|(i, line)| {
        line.ends_with(',') == (i + 1 < grid.rows) && (grid.rows > 1 || !line.contains([' ', '\t']))
    });
    grid.may_have_short_monomials = is_as_singular || grid.rules.short_monomials == Some(true);
    if grid.may_have_short_monomials {
        doubt_placeholders(&mut grid)?;
    }
    grid.format = match table.delimiter {
        b',' | b';' => "CSV",
        b'\t' => "TSV",
        _ => "table",
    };
    Ok(grid)
}

/// The line `1.0e+03 *`, which MATLAB puts above the entries that it multiplies.
fn common_factor<'a>(table: Table<'a>) -> Option<&'a str> {
    let line = lines(table.text).map(str::trim_ascii).find(|line| !line.ends_with('='))?;
    let number = line.strip_suffix('*')?.trim_ascii_end();
    (number.len() <= MAX_FACTOR_LEN && is_number(number, None)).then_some(line)
}

/// Adds the cells of `line` but the first `labels`, each times the `factor`.
#[inline]
fn push_row<'a>(
    grid: &mut Grid<'a>,
    table: Table<'a>,
    line: &'a str,
    labels: usize,
    factor: Option<&str>,
) -> Result<()> {
    let (mut column, mut fault) = (0, None);
    let is_plain = labels == 0 && factor.is_none() && !grid.is_hexadecimal();
    let rest = if is_plain { table.leading_integers(line, &mut grid.cells.list) } else { line };
    table.for_cells(rest, |cell| {
        column += 1;
        let range = span(table.text, cell);
        if column <= labels {
            grid.skipped.extend((!cell.is_empty()).then(|| (range.start, cell.into())));
            return;
        }
        let mut value = grid.cell(range.clone());
        if let (Err(index), None) = (value.get(), &fault) {
            let reason = spreadsheet::misreading(cell);
            fault = reason.map(|why| grid.refuse_entry(range.start, ErrorKind::Ambiguous, &why));
            if let Some(number) = spreadsheet::percentage(cell) {
                grid.parts[index].transcript = Some(format!("{number}/100").into());
            }
        }
        if let Some(factor) = factor {
            value = grid.transcribed(range.start, format!("{factor}*{}", grid.operand(value)));
        }
        grid.cells.list.push(value);
    });
    fault.map_or_else(|| grid.end_row(span(table.text, line).start), Err)
}

/// A table of two-digit words such as `1f` and `0e` is more likely bytes than products.
fn doubt_hexadecimal(
    grid: &mut Grid<'_>,
    table: Table<'_>,
    start: usize,
    labels: usize,
) -> Result<()> {
    let cells = || table.rows(start).flat_map(|line| table.cells(line).into_iter().skip(labels));
    let first = Cursor::on(table.text, table.rows(start).next().unwrap_or(table.text)).word();
    let width = if labels == 0 { first.len() } else { 2 };
    let is_word =
        |cell: &str| cell.len() == width && cell.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_open = grid.options.hexadecimal.is_none() && grid.options.layout == Layout::Auto;
    if !is_open || ![2, 4, 8].contains(&width) || !cells().all(is_word) {
        return Ok(());
    }
    let has_letter = |cell: &str| cell.contains(char::is_alphabetic);
    if let Some(cell) = cells().find(|cell| cell.starts_with('0') && has_letter(cell)) {
        let message =
            format!("`{cell}` is no decimal number; if it is hexadecimal, use --from hex");
        return Err(grid.error(span(table.text, cell).start, ErrorKind::Ambiguous, message));
    }
    let is_padded = cells().any(|cell| cell.starts_with('0'));
    let differs = |cell: &&str| match cell.trim_start_matches('0') {
        digits if has_letter(digits) => {
            is_padded || digits.starts_with(|c: char| c.is_ascii_digit())
        }
        digits => is_padded && digits.len() > 1,
    };
    if let Some(cell) = cells().find(differs) {
        grid.warn(format!(
            "`{cell}` is not taken for a hexadecimal number; if it is one, use --from hex"
        ));
    }
    Ok(())
}

/// Singular prints `m[1,2]` for an entry that is too long.
fn doubt_placeholders(grid: &mut Grid<'_>) -> Result<()> {
    let placeholder = grid.cells.list.iter().enumerate().find_map(|(k, cell)| {
        let entry = &grid.text[grid.parts[cell.get().err()?].span.clone()];
        let place = || format!("[{},{}]", k / grid.cols + 1, k % grid.cols + 1);
        (entry.ends_with(']') && entry.ends_with(&place())).then_some(entry)
    });
    let Some(entry) = placeholder else { return Ok(()) };
    let message = format!(
        "Singular's `print` has `{entry:.24}` in place of a long entry; to get every entry, \
         show the matrix by its name alone"
    );
    if grid.rules.short_monomials == Some(true) {
        return Err(grid.error(span(grid.text, entry).start, ErrorKind::Ambiguous, message));
    }
    grid.warn(message);
    Ok(())
}
