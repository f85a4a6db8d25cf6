//! What parts the cells of a table. The last lines tell, as the first ones may be prose.

use super::cells::{SPACES, Table};
use crate::read::options::{Layout, Options};
use crate::read::source::{lines, span, unquoted};
use crate::{Error, ErrorKind, Result};

pub(super) fn find(text: &str, options: &Options) -> Result<u8> {
    let stated = lines(text).next().and_then(|line| unquoted(line).strip_prefix("sep="));
    if let Some(&[delimiter @ (b',' | b';' | b'|')]) = stated.map(str::as_bytes) {
        return Ok(delimiter);
    }
    let mut rows = lines(text).rev().filter(|line| line.contains(char::is_alphanumeric));
    let (whole, before) = (rows.next().unwrap_or(&text[..0]), rows.next());
    let last = whole.trim_ascii().trim_end_matches(';');
    let has = |delimiter| {
        last.contains(char::from(delimiter)) && Table { text, delimiter }.cells(last).len() > 1
    };
    // Where the comma is the decimal mark, it can part only cells that are in quotes.
    let comma_is_free = options.decimal_comma != Some(true) || last.contains('"');
    let comma_may_be_decimal =
        options.decimal_comma != Some(false) && commas_are_between_digits(last);
    Ok(match options.layout {
        Layout::Table => SPACES,
        Layout::Tsv => b'\t',
        Layout::Auto if has(b';') && before.is_none() && may_be_rows(last, options) => {
            let message = "it is not clear whether semicolons part rows or entries; \
                for rows put the matrix in brackets, and for entries use --from csv";
            return Err(Error::at(text, span(text, last).start, ErrorKind::Ambiguous, message));
        }
        _ if has(b';') => b';',
        Layout::Csv if comma_is_free => b',',
        Layout::Csv => b';',
        _ if has(b'|') || last.starts_with('|') => b'|',
        _ if has(b',') && !comma_may_be_decimal => b',',
        _ if has(b'\t') && tabs_delimit(whole, before.unwrap_or(whole)) => b'\t',
        _ if has(b',') && has(SPACES) && is_list_of_decimals(last) => SPACES,
        _ if has(b',') && comma_is_free || last.ends_with(',') => b',',
        _ if !has(SPACES)
            && before.is_some_and(|line| line.trim_ascii().ends_with(','))
            && comma_is_free =>
        {
            b','
        }
        _ => SPACES,
    })
}

/// As in `1, 2; 3, 4`.
fn may_be_rows(line: &str, options: &Options) -> bool {
    options.decimal_comma.is_none()
        && (line.contains(',') || line.split(';').all(|row| row.trim().contains(' ')))
}

fn commas_are_between_digits(line: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    line.split(',')
        .zip(line.split(',').skip(1))
        .all(|(a, b)| a.ends_with(is_digit) && b.starts_with(is_digit))
}

/// As in `1,5 -2,5`.
fn is_list_of_decimals(line: &str) -> bool {
    let is_number = |word: &str| word.replacen(',', ".", 1).parse::<f64>().is_ok();
    line.split_ascii_whitespace().all(is_number)
}

/// Whether each tab parts two cells, and tabs are not just wide spaces.
fn tabs_delimit(last: &str, before: &str) -> bool {
    let doubled = [last, before].map(|line| line.contains("\t\t"));
    let are_alike = last.matches('\t').count() == before.matches('\t').count();
    (doubled == [false; 2] || are_alike && doubled != [true; 2])
        && last.split('\t').all(is_one_entry)
}

/// Whether a cell does not hold several numbers.
fn is_one_entry(cell: &str) -> bool {
    let mut words = cell.split_ascii_whitespace();
    let is_number =
        |word: &str| word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    let is_group = |word: &str| word.bytes().take_while(u8::is_ascii_digit).count() == 3;
    !words.clone().all(is_number) || words.next().is_none() || words.all(is_group)
}
