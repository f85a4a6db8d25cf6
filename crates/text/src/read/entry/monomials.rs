//! Monomials with no `*` or `^`, as Singular and Macaulay2 show them: `3x2y` is 3x²y.

use super::number;
use crate::name::starts_name;
use crate::read::source::Cursor;

/// No longer name is looked for among the declared ones.
const MAX_NAME_LEN: usize = 32;

/// `entry` with its monomials spelled out. Its variables are the `declared` ones, which are sorted,
/// and otherwise single letters. `1/2x` is x/2, but in a field of fractions it is 1/(2x).
pub(crate) fn spelled_out(entry: &str, declared: &[&str], has_fractions: bool) -> String {
    let (mut long, mut rest) = (String::new(), entry);
    let is_fraction = has_fractions && Cursor::new(entry).until(b"+-") == entry;
    while let Some(c) = rest.chars().next() {
        if c.is_ascii_digit() || starts_name(c) {
            let (monomial, after) =
                monomial(rest, declared, long.ends_with('/') && (is_fraction || starts_name(c)));
            long.push_str(&monomial);
            rest = after;
        } else {
            long.push(c);
            rest = &rest[c.len_utf8()..];
        }
    }
    long
}

/// Whether `entry` has a `/` that is not between two numbers.
pub(crate) fn is_quotient(entry: &str) -> bool {
    entry.split_once('/').is_some_and(|(above, below)| {
        let before = above.trim_end_matches(|c: char| c.is_ascii_digit());
        digits(below) == 0 || !(before.is_empty() || before.ends_with(['+', '-', '(', ' ']))
    })
}

/// Whether `entry` is like `1/2x`, which a ring of polynomials and its fractions both show.
pub(crate) fn may_be_quotient(entry: &str) -> bool {
    let (above, below) = entry.split_once('/').unwrap_or(("", ""));
    digits(above) == above.len() && below.contains(starts_name) && !below.contains(['+', '-'])
}

/// The monomial that starts `text`, and what follows it.
fn monomial<'a>(text: &'a str, declared: &[&str], divides: bool) -> (String, &'a str) {
    let has_coefficient = digits(text) > 0;
    let (coefficient, mut rest) =
        text.split_at(if has_coefficient { number::len(text, Some(&[])) } else { 0 });
    let mut factors = Vec::from_iter(has_coefficient.then(|| coefficient.to_string()));
    let mut ends_in_letter = false;
    while rest.starts_with(starts_name) {
        let (name, after) = variable(rest, declared);
        let (exponent, after) = after.split_at(digits(after));
        ends_in_letter = name.chars().count() == 1;
        factors.push(if exponent.is_empty() { name } else { format!("{name}^{exponent}") });
        rest = after;
    }
    // To Singular a monomial is one word, so that `2x^2` is 4x².
    let is_operand = ends_in_letter && rest.starts_with('^') || divides;
    let product = factors.join("*");
    (if is_operand && factors.len() > 1 { format!("({product})") } else { product }, rest)
}

/// The variable that starts `text`, and what follows it.
fn variable<'a>(text: &'a str, declared: &[&str]) -> (String, &'a str) {
    let letter = text.chars().next().map_or(0, char::len_utf8);
    // Only a single letter has its exponent directly after it.
    let is_declared = |&len: &usize| {
        text.get(..len).is_some_and(|name| declared.binary_search(&name).is_ok())
            && (len == letter || digits(&text[len..]) == 0)
    };
    let known = (1..=MAX_NAME_LEN.min(text.len())).rfind(is_declared);
    let mut len = known.unwrap_or(letter);
    let rest = &text[len..];
    let number = digits(rest);
    if let Some(index) = rest.strip_prefix('_') {
        let tuple = index.strip_prefix('(').map(|inside| {
            let after = inside.trim_start_matches(|c| matches!(c, '0'..='9' | ','));
            index.len() - after.strip_prefix(')').unwrap_or(after).len()
        });
        len += 1 + tuple.unwrap_or(digits(index));
    } else if known.is_none() && (&rest[..number] == "1" || rest[number..].starts_with('^')) {
        // Neither system shows the exponent 1, or two exponents.
        len += number;
    } else if let Some(index) = rest.strip_prefix('(') {
        let (index, after) = index.split_at(digits(index));
        if let Some(after) = after.strip_prefix(')').filter(|_| !index.is_empty()) {
            return (format!("{}[{index}]", &text[..len]), after);
        }
    }
    (text[..len].into(), &text[len..])
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}
