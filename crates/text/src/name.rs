//! The ways to spell a variable, and the names that people do not mean as variables.

use adjugate_field::Gf;

use std::borrow::Cow;

use crate::greek;

/// In lower case.
#[rustfmt::skip]
const FUNCTIONS: &[&str] = &[
    "abs", "acos", "acosh", "arccos", "arcsin", "arctan", "arg", "asin", "asinh", "atan", "atanh",
    "binomial", "cbrt", "ceil", "conj", "conjugate", "cos", "cosh", "cot", "coth", "csc", "csch",
    "erf", "exp", "factorial", "floor", "ln", "log", "log10", "log2", "max", "min", "power", "root",
    "rootof", "sec", "sech", "sign", "sin", "sinc", "sinh", "sqrt", "surd", "tan", "tanh",
];
/// What other programs print for a missing or infinite value.
#[rustfmt::skip]
const NON_NUMBERS: &[&str] = &[
    "nan", "NaN", "NAN", "inf", "Inf", "INF", "Infinity", "infinity", "ComplexInfinity",
    "Indeterminate", "oo", "zoo", "NA", "None", "null", "NULL", "missing", "undefined", "True",
    "False", "true", "false", "TRUE", "FALSE",
];
/// Shorter runs of letters are as likely to be symbols, such as `Vin`.
const MIN_WORD_LEN: usize = 4;
const SHORT_WORDS: [&str; 4] = ["col", "row", "var", "mat"];

pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

pub(crate) fn starts_name(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, 'ⁿ' | 'ⁱ' | 'ᵀ') || c == '_'
}

/// No superscripts, so that `x²` is not taken for a name.
pub(crate) fn continues_name(c: char) -> bool {
    c.is_ascii_digit() || starts_name(c) || matches!(c, '₀'..='₉')
}

/// The word that starts `text`, which may be empty.
pub(crate) fn word(text: &str) -> &str {
    &text[..text.find(|c| !continues_name(c)).unwrap_or(text.len())]
}

pub(crate) fn is_function(name: &str) -> bool {
    name.len() > 1 && FUNCTIONS.iter().any(|known| known.eq_ignore_ascii_case(name))
}

pub(crate) fn is_non_number(name: &str) -> bool {
    name.len() > 1 && NON_NUMBERS.contains(&name)
}

/// Whether `name` is one letter, perhaps with a subscript: `s`, `R1`, `k_p`.
pub(crate) fn is_short(name: &str) -> bool {
    name.chars().nth(1).is_none_or(|c| !c.is_alphabetic())
}

/// The name of the variable with this spelling: `a_1_2` for `a[1, 2]` and `Subscript[a, 1, 2]`.
pub(crate) fn flattened(spelling: &str) -> String {
    let inside = spelling.strip_prefix("Subscript[").unwrap_or(spelling).trim_end_matches(']');
    inside.replace(", ", "_").replace('[', "_")
}

/// The variable that starts `text`, spelled in one way for each symbol, and its length there.
pub(crate) fn scan(text: &str) -> Option<(Cow<'_, str>, usize)> {
    if let Some(rest) = text.strip_prefix("\\[") {
        let name = word(rest);
        let letter = greek::letter(name).filter(|_| rest[name.len()..].starts_with(']'))?;
        let tail = word(&rest[name.len() + 1..]);
        let (name, len) = (format!("{letter}{tail}"), name.len() + tail.len() + 3);
        let (name, more) = indexed(&name, &text[len..]).unwrap_or((name, 0));
        return Some((name.into(), len + more));
    }
    let name = text.starts_with(starts_name).then(|| word(text))?;
    let rest = &text[name.len()..];
    let longer = match (name, rest.bytes().next()) {
        ("Symbol" | "symbols" | "var" | "sym" | "varlower", Some(b'(')) => quoted(rest),
        ("Global", Some(b'`')) => Some(with_dollars("", &rest[1..], 1)).filter(|(n, _)| is_name(n)),
        ("Subscript", Some(b'[')) => indices(rest, ']')
            .filter(|(words, _)| is_name(words[0]))
            .map(|(words, len)| (format!("Subscript[{}]", words.join(", ")), len)),
        (_, Some(b'$')) => Some(with_dollars(name, rest, 0)),
        (_, Some(b'[')) => indexed(name, rest),
        (_, Some(open @ (b'{' | b'('))) if name.ends_with('_') && name.len() > 1 => {
            indices(rest, if open == b'{' { '}' } else { ')' })
                .map(|(words, len)| (format!("{name}{}", words.join("_")), len))
        }
        _ => None,
    };
    Some(longer.map_or((name.into(), name.len()), |(full, len)| (full.into(), name.len() + len)))
}

/// `('x')`, or PARI's `("x",'x)`.
fn quoted(text: &str) -> Option<(String, usize)> {
    let name = word(text.strip_prefix("('").or(text.strip_prefix("(\""))?);
    let rest = &text[name.len() + 2..];
    let end = ["')", "\")", "\",'x)"].into_iter().find(|end| rest.starts_with(end))?;
    is_name(name).then(|| (name.into(), name.len() + 2 + end.len()))
}

/// Mathematica has `$` where the others have `_`.
fn with_dollars(start: &str, rest: &str, skipped: usize) -> (String, usize) {
    let len = rest.find(|c| !continues_name(c) && c != '$').unwrap_or(rest.len());
    (format!("{start}{}", rest[..len].replace('$', "_")), skipped + len)
}

/// `name` with the indices that start `rest`, as in `a[1, 2]`.
fn indexed(name: &str, rest: &str) -> Option<(String, usize)> {
    // A longer name before a bracket is a function of Mathematica.
    let may_have_indices = is_short(name) || greek::letter(name).is_some() && name != "Gamma";
    let (words, len) =
        (may_have_indices && rest.starts_with('[')).then(|| indices(rest, ']'))??;
    let is_index = words[0].starts_with(|c: char| c.is_ascii_digit());
    is_index.then(|| (format!("{name}[{}]", words.join(", ")), len))
}

/// The words between the bracket that starts `text` and `close`, and the length with both brackets.
fn indices(text: &str, close: char) -> Option<(Vec<&str>, usize)> {
    let len = text[1..].find(|c| !continues_name(c) && c != ',' && c != ' ')?;
    let words: Vec<_> = text[1..1 + len].split(',').map(str::trim).collect();
    let is_whole = text[len + 1..].starts_with(close)
        && words.iter().all(|word| !word.is_empty() && !word.contains(' '));
    is_whole.then_some((words, len + 2))
}

/// The names in `text`, without the digits before them.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split(|c| !continues_name(c));
    runs.map(|run| run.trim_start_matches(|c| !starts_name(c))).filter(|word| !word.is_empty())
}

/// Whether `text` has a word of some language, and not only symbols.
pub(crate) fn has_word(text: &str) -> bool {
    text.split_inclusive(|c: char| !c.is_alphabetic()).any(|run| {
        let word = run.trim_end_matches(|c: char| !c.is_alphabetic());
        let is_notation =
            || is_function(word) || matches!(word, "diff" | "Derivative" | "Function");
        if run.ends_with(['(', '[']) && is_notation() {
            return false;
        }
        let is_long = word.chars().nth(MIN_WORD_LEN - 1).is_some();
        is_long && greek::letter(word).is_none()
            || SHORT_WORDS.iter().any(|short| short.eq_ignore_ascii_case(word))
    })
}

/// The modulus of `field`, as a polynomial in `x`.
pub(crate) fn field_polynomial(field: &Gf) -> String {
    let terms = field.modulus().iter().enumerate().rev().filter(|(_, c)| **c != 0);
    let term = |(k, &c): (usize, &u64)| {
        let power = if k == 1 { "x".into() } else { format!("x^{k}") };
        match (k, c) {
            (0, _) => c.to_string(),
            (_, 1) => power,
            _ => format!("{c}*{power}"),
        }
    };
    Vec::from_iter(terms.map(term)).join(" + ")
}

/// How messages call `field`.
pub fn field_name(field: &Gf) -> String {
    format!("GF({}^{}:{})", field.base().modulus(), field.degree(), field_polynomial(field))
}
