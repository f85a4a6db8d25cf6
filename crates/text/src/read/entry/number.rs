//! The ways to write a number, and its exact value.

use adjugate_field::{Natural, Rational, Ring};

use crate::Limit;
use crate::limits::MAX_DIGITS;
use crate::name::continues_name;
use crate::read::algebra::Budget;

/// A real of PARI has at least this many decimals, and a coefficient of `E` seldom has.
const PARI_DECIMALS: usize = 4;

/// The length of the number that starts `text`: digits, a fraction, an exponent. The `marks` are
/// those of [`Rules::exponent_marks`](crate::read::dialect::Rules::exponent_marks).
#[inline(always)]
pub(crate) fn len(text: &str, marks: Option<&[&str]>) -> usize {
    let bytes = text.as_bytes();
    let whole = digits(bytes);
    let has_point = bytes.get(whole) == Some(&b'.') && bytes.get(whole + 1) != Some(&b'.');
    let len = if has_point { whole + 1 + digits(&bytes[whole + 1..]) } else { whole };
    match bytes[len..] {
        [] | [b'+' | b'-' | b'/' | b'^' | b')', ..] | [b'*', b'a'..=b'z', ..] => len,
        [b' ', b'+' | b'-', ..] => len,
        [b'e' | b'E', ..] => len + exponent(&text[len..], 1),
        _ => len + suffix(text, len, has_point, marks),
    }
}

/// The length of what one system or another adds to the first `len` bytes of a number.
#[cold]
fn suffix(text: &str, len: usize, has_point: bool, marks: Option<&[&str]>) -> usize {
    let rest = &text[len..];
    match rest.as_bytes() {
        [b'x' | b'X', hex @ ..] if &text[..len] == "0" => {
            let len = hex.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            if len == 0 || rest[1 + len..].starts_with(continues_name) { 0 } else { 1 + len }
        }
        // Mathematica's 1.5`20*^-3 has a precision, and then an exponent.
        [b'`' | b'*', ..] => {
            let after = rest.trim_start_matches(|c| matches!(c, '`' | '.' | '0'..='9'));
            rest.len() - after.len() + if after.starts_with("*^") { exponent(after, 2) } else { 0 }
        }
        // Fortran's `1.5D+03`.
        [b'D' | b'd', b'+' | b'-', b'0', b'0'..=b'9', ..]
        | [b'D', b'+' | b'-', b'0'..=b'9', b'0'..=b'9', ..]
            if has_point =>
        {
            exponent(rest, 1)
        }
        _ if marks.is_none() && has_spaced_exponent(text.as_bytes(), len) => exponent(rest, 2),
        _ => {
            let mark = marks.unwrap_or(&[]).iter().find(|mark| rest.starts_with(**mark));
            mark.map_or(0, |mark| exponent(rest, mark.len()))
        }
    }
}

/// Whether the space at `at` is that of PARI's `1.0000 E-5`.
pub(crate) fn has_spaced_exponent(text: &[u8], at: usize) -> bool {
    matches!(text[at..], [b' ', b'E', b'-' | b'0'..=b'9', b'0'..=b'9', ..]) && {
        let decimals = text[..at].iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        decimals >= PARI_DECIMALS && text[..at - decimals].ends_with(b".")
    }
}

/// The length of the exponent whose mark starts `text`, or 0 if no integer follows the mark.
fn exponent(text: &str, mark_len: usize) -> usize {
    let start = mark_len + usize::from(text[mark_len..].starts_with(['+', '-']));
    match digits(&text.as_bytes()[start..]) {
        0 => 0,
        len => start + len,
    }
}

fn digits(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// Whether `text` is one number, perhaps with a sign.
pub(crate) fn is_number(text: &str, marks: Option<&[&str]>) -> bool {
    let text = text.strip_prefix(['+', '-']).unwrap_or(text);
    matches!(text.as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
        && len(text, marks) == text.len()
}

/// The number in the `Float('-1.5', precision=53)` of SymPy that starts `text`, and the length of
/// that call.
pub(super) fn in_float(text: &str) -> Option<(&str, usize)> {
    let (number, rest) = text.strip_prefix("Float('")?.split_once('\'')?;
    let is_precision = |c: char| c.is_ascii_alphanumeric() || matches!(c, ',' | ' ' | '=');
    let rest = rest.trim_start_matches(is_precision).strip_prefix(')')?;
    is_number(number, Some(&[])).then_some((number, text.len() - rest.len()))
}

/// The value of a short entry such as `-1.25` or `3/4`, which needs no parser.
#[inline]
pub(super) fn short_entry(entry: &str) -> Option<Rational> {
    let unsigned = entry.strip_prefix('-').unwrap_or(entry);
    let is_short = unsigned.len() <= u64::MAX.ilog10() as usize;
    let (whole, rest) = is_short.then(|| unsigned.split_at(digits(unsigned.as_bytes())))?;
    let (mark, second) = rest.split_at_checked(1).filter(|_| !whole.is_empty())?;
    let [a, b] = [whole, second].map(|part| {
        part.bytes().try_fold(0u64, |n, c| c.is_ascii_digit().then(|| 10 * n + u64::from(c - b'0')))
    });
    let (above, below) = match (mark, a?, b?) {
        (".", a, b) => {
            let scale = 10u64.pow(second.len() as u32);
            (a * scale + b, scale)
        }
        ("/", a, b) if b > 0 => (a, b),
        _ => return None,
    };
    let size = Rational::from_parts(above.into(), below.into());
    Some(if unsigned.len() < entry.len() { -size } else { size })
}

/// The value of a number token, such as `12`, `.5` or `1.25e-3`.
pub(super) fn value(spelling: &str, budget: &Budget) -> Result<Rational, Limit> {
    if let Ok(word) = spelling.parse::<u64>() {
        return Ok(word.into());
    }
    if spelling.len() > MAX_DIGITS {
        return Err(Limit::Digits);
    }
    if let Some((number, _)) = in_float(spelling) {
        let size = value(number.trim_start_matches(['+', '-']), budget)?;
        return Ok(if number.starts_with('-') { -size } else { size });
    }
    if let Some(hex) = spelling.strip_prefix("0x").or(spelling.strip_prefix("0X")) {
        return Ok(Natural::from_str_radix(hex, 16).expect("the lexer saw digits").into());
    }
    let len = spelling.bytes().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.')).count();
    let (whole, fraction) = spelling[..len].split_once('.').unwrap_or((&spelling[..len], ""));
    let fraction = fraction.trim_end_matches('0');
    let marked = spelling[len..].trim_start_matches(|c| matches!(c, '`' | '.' | '0'..='9'));
    let exponent: i32 = match marked.trim_start_matches(|c| !matches!(c, '+' | '-' | '0'..='9')) {
        "" => 0,
        exponent => exponent.parse().map_err(|_| Limit::Degree)?,
    };
    let (digits, shift) = (integer(whole, fraction), i64::from(exponent) - fraction.len() as i64);
    let small_power = u32::try_from(shift.unsigned_abs()).ok().and_then(|e| 10u128.checked_pow(e));
    Ok(match (small_power, shift < 0) {
        (Some(1), _) => digits.into(),
        (Some(power), false) => (digits * power).into(),
        (Some(power), true) => Rational::from_parts(digits.into(), power.into()),
        (None, divides) => {
            let power = budget.pow(&10u8.into(), &shift.unsigned_abs().into());
            let scale = if divides { budget.inv(&power).ok_or(Limit::Expansion)? } else { power };
            let value = budget.mul(&digits.into(), &scale);
            budget.check().map(|()| value)?
        }
    })
}

/// The digits of both parts, as one number.
fn integer(whole: &str, fraction: &str) -> Natural {
    if whole.len() + fraction.len() > u128::MAX.ilog10() as usize {
        return [whole, fraction].concat().parse().expect("the lexer saw digits");
    }
    let digits = whole.bytes().chain(fraction.bytes());
    digits.fold(0u128, |n, digit| 10 * n + u128::from(digit - b'0')).into()
}
