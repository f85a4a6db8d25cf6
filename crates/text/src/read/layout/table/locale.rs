//! Numbers as spreadsheets show them: with decimal commas, or with their thousands grouped.

use super::cells::{SPACES, Table};
use crate::read::source::span;
use crate::{Error, ErrorKind, Result, Warning};

/// The text with decimal points and no grouping from `start` on, unless it is so already. Every
/// cell stays where it is.
pub(super) fn to_points(
    table: Table<'_>,
    start: usize,
    decimal_comma: Option<bool>,
    warnings: &mut Vec<Warning>,
) -> Result<Option<String>> {
    let (text, rest) = (table.text, &table.text[start..]);
    let is_plain = match table.delimiter {
        b',' => !rest.contains('"') && !rest.contains('\''),
        SPACES => !rest.contains(',') && !rest.contains('\''),
        _ => !rest.contains([',', '.', '\'', ' ']),
    };
    if is_plain && decimal_comma != Some(true) {
        return Ok(None);
    }
    let mut numbers = Vec::new();
    for line in table.rows(start) {
        table.for_cells(line, |cell| numbers.extend(marked_numbers(cell)));
    }
    let mark = match decimal_comma {
        Some(is_comma) => {
            if is_comma {
                ','
            } else {
                '.'
            }
        }
        None => decimal_mark(table, &numbers, warnings)?,
    };
    let mut localised = text.to_string();
    for number in numbers {
        let Some(plain) = ungrouped(number, mark) else {
            // A space or an apostrophe that groups nothing is the parser's to judge.
            if !number.contains([',', '.']) || number.contains(' ') {
                continue;
            }
            let message =
                format!("`{number:.24}` is not a number in a table whose decimal mark is `{mark}`");
            return Err(Error::at(text, span(text, number).start, ErrorKind::Syntax, message));
        };
        localised
            .replace_range(span(text, number), &("0".repeat(number.len() - plain.len()) + &plain));
    }
    Ok(Some(localised))
}

/// The runs of digits in a cell that have marks between them, apart from arguments in brackets.
fn marked_numbers(cell: &str) -> impl Iterator<Item = &str> {
    let has_arguments = cell.contains(['[', '{'])
        || ["Rational(", "Fraction(", "Mod("].iter().any(|name| cell.contains(name));
    let runs = cell.split(|c: char| !c.is_ascii_digit() && !matches!(c, ',' | '.' | '\'' | ' '));
    runs.filter(move |_| !has_arguments).map(str::trim_ascii).filter(|run| {
        run.contains(|c: char| c.is_ascii_digit()) && run.contains(|c: char| !c.is_ascii_digit())
    })
}

/// The one mark with which every number makes sense.
fn decimal_mark(table: Table<'_>, numbers: &[&str], warnings: &mut Vec<Warning>) -> Result<char> {
    let needs = |mark, other| {
        numbers.iter().any(|n| ungrouped(n, mark).is_some() && ungrouped(n, other).is_none())
    };
    let with = |mark| numbers.iter().find(|number| number.contains(mark));
    match (needs('.', ','), needs(',', '.'), with(',')) {
        (true, _, _) => Ok('.'),
        (_, true, _) => Ok(','),
        (_, _, None) => {
            if let Some(number) = with('.').filter(|_| table.delimiter == b';') {
                let message = format!(
                    "the point in `{number:.24}` is taken as decimal; if it groups thousands, use --decimal comma"
                );
                warnings.push(Warning::new(message, None));
            }
            Ok('.')
        }
        // Spreadsheets write semicolons because the comma is taken.
        (_, _, Some(_)) if table.delimiter == b';' && with('.').is_none() => Ok(','),
        (_, _, Some(number)) => {
            let message = format!(
                "it is not clear whether the comma in `{number:.24}` is decimal or groups thousands; \
                 use --decimal comma or --decimal point"
            );
            Err(Error::at(
                table.text,
                span(table.text, number).start,
                ErrorKind::Ambiguous,
                message,
            ))
        }
    }
}

/// `number` with a decimal point for `mark`, if any other marks part it into thousands.
fn ungrouped(number: &str, mark: char) -> Option<String> {
    let (whole, fraction) = number.split_once(mark).map_or((number, None), |(a, b)| (a, Some(b)));
    let mut groups = whole.split(|c: char| !c.is_ascii_digit());
    let first = groups.next()?;
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3);
    let is_valid = (first == whole || is_grouped)
        && fraction.is_none_or(|f| f.bytes().all(|byte| byte.is_ascii_digit()));
    let digits = whole.chars().filter(char::is_ascii_digit);
    is_valid.then(|| {
        digits.chain(fraction.map(|_| '.')).chain(fraction.unwrap_or("").chars()).collect()
    })
}
