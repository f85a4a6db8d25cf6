//! Cells that may parse as an expression, and were not meant as that one.

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// Why a cell of a table is refused.
pub(super) fn misreading(cell: &str) -> Option<String> {
    let reason = match cell {
        "" => "this cell is empty; for a zero, write 0",
        "Column" | "Columns" => {
            "the matrix was printed in pieces; save it whole, as with `writematrix`"
        }
        _ if cell
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
            .is_some_and(is_digits) =>
        {
            "a number in parentheses is negative to a spreadsheet; write it with or without `-`"
        }
        _ => return no_value(cell),
    };
    Some(reason.into())
}

/// Why a cell, or a string in a list, stands for no number.
pub(super) fn no_value(cell: &str) -> Option<String> {
    if cell.starts_with('#') {
        Some(format!("found `#`: `{cell:.24}` is what a spreadsheet shows in place of a value"))
    } else if matches!(cell, "n/a" | "N/A" | "N/a") {
        Some(format!("`{cell}` marks a missing value; for the quotient, write `n / a`"))
    } else if is_date(cell) {
        Some(format!(
            "`{cell:.24}` is a date, which a spreadsheet may have made of a fraction; \
             format the cells as text"
        ))
    } else {
        None
    }
}

/// The number of `50 %`.
pub(super) fn percentage(cell: &str) -> Option<&str> {
    let number = cell.strip_suffix('%')?.trim_ascii_end();
    is_digits(number.strip_prefix(['+', '-']).unwrap_or(number)).then_some(number)
}

fn is_digits(part: &str) -> bool {
    !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}

fn is_date(cell: &str) -> bool {
    let first_mark = cell.bytes().skip(1).find(|byte| matches!(byte, b'-' | b'/' | b'*' | b'+'));
    if !matches!(first_mark, Some(b'-' | b'/')) {
        return false;
    }
    let mut parts = cell.split(['-', '/']);
    match [parts.next(), parts.next(), parts.next(), parts.next()] {
        [Some(a), Some(b), None, _] => {
            is_digits(a) && MONTHS.contains(&b) || MONTHS.contains(&a) && is_digits(b)
        }
        [Some(a), Some(b), Some(c), None] => {
            let has_one_mark = !(cell.contains('-') && cell.contains('/'));
            let has_year = a.len() == 4
                || c.len() == 4
                || MONTHS.contains(&b)
                || c.len() == 2 && cell.contains('/');
            has_one_mark
                && has_year
                && is_digits(a)
                && is_digits(c)
                && (MONTHS.contains(&b) || is_digits(b) && b.len() <= 2)
        }
        _ => false,
    }
}
