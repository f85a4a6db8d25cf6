//! How one entry is spelled: expanded, from the highest power down.

use super::entries::Terms;
use super::format::Format;
use super::groups::{Groups, MAX_FLAT_TERMS};
use super::notation::Notation;
use super::ratio::{MAX_PYTHON_DIGITS, Parts, Ratio};
use super::style::Style;
use super::{decimal, dense};

/// Appends a polynomial, with each coefficient over the number `divisor`.
fn spell<R: Notation>(
    ring: &R,
    a: Terms<'_, R::Elem>,
    divisor: Option<&R::Elem>,
    style: &Style,
    bytes: &mut Vec<u8>,
) {
    let is_long = a.stored() > MAX_FLAT_TERMS && style.groups_sums();
    let mut groups =
        if is_long { Groups::of(term_count(ring, a, usize::MAX)) } else { Groups::flat() };
    let flips = divisor.is_some_and(R::is_negative);
    match a {
        Terms::Dense(coeffs) => {
            let words = R::as_words(coeffs);
            let lower = words.map(|words| dense::spell_higher(words, style, &mut groups, bytes));
            let coeffs = &coeffs[..lower.map_or(coeffs.len(), <[u64]>::len)];
            for (k, c) in coeffs.iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
                groups.start_term(R::is_negative(c) != flips, bytes);
                let powers = (k > 0).then_some((0, k as u64)).into_iter();
                spell_term::<R>(c, divisor, powers, style, bytes);
            }
        }
        Terms::Sparse(a) => {
            for (monomial, c) in a.terms() {
                groups.start_term(R::is_negative(c) != flips, bytes);
                let powers = monomial.powers().map(|(variable, e)| (variable, e.into()));
                spell_term::<R>(c, divisor, powers, style, bytes);
            }
        }
    }
    groups.finish(bytes);
}

#[inline(always)]
fn spell_term<R: Notation>(
    c: &R::Elem,
    divisor: Option<&R::Elem>,
    powers: impl Iterator<Item = (usize, u64)>,
    style: &Style,
    bytes: &mut Vec<u8>,
) {
    let start = bytes.len();
    spell_coefficient::<R>(c, divisor, style, bytes);
    let mut is_bare = bytes[start..] == *b"1";
    for (variable, e) in powers {
        if std::mem::take(&mut is_bare) {
            bytes.pop();
        } else {
            bytes.push(style.times);
        }
        if e == 1 {
            push(bytes, &style.variables.names[variable]);
        } else {
            push(bytes, &style.variables.bases[variable]);
            push(bytes, style.power[0]);
            decimal::spell_word(e, bytes);
            push(bytes, style.power[1]);
        }
    }
}

/// Appends the magnitude of `c/divisor`.
#[inline]
fn spell_coefficient<R: Notation>(
    c: &R::Elem,
    divisor: Option<&R::Elem>,
    style: &Style,
    bytes: &mut Vec<u8>,
) {
    let Some(number) = parts::<R>(c) else { return R::spell_magnitude(c, bytes) };
    let is_decimal =
        style.digits.is_some() || style.format == Format::MatrixMarket && number.1.is_some();
    if divisor.is_none() && !is_decimal {
        let start = bytes.len();
        if let Some(denominator) = number.1 {
            let [open, bar, close] = style.rational;
            push(bytes, open);
            R::spell_magnitude(c, bytes);
            push(bytes, bar);
            decimal::spell(denominator.as_ibig(), bytes);
            push(bytes, close);
        } else {
            R::spell_magnitude(c, bytes);
        }
        if bytes.len() - start <= MAX_PYTHON_DIGITS || style.format != Format::SymPy {
            return;
        }
        bytes.truncate(start);
    }
    Ratio::new(number, divisor.and_then(parts::<R>)).spell(style, bytes);
}

/// Most pieces are too short to be worth a call of `memcpy`.
#[inline]
fn push(bytes: &mut Vec<u8>, text: &str) {
    match *text.as_bytes() {
        [] => {}
        [a] => bytes.push(a),
        [a, b] => bytes.extend_from_slice(&[a, b]),
        [a, b, c] => bytes.extend_from_slice(&[a, b, c]),
        _ => bytes.extend_from_slice(text.as_bytes()),
    }
}

/// Appends a quotient, with only the parentheses that it needs.
#[inline]
pub(super) fn spell_quotient<R: Notation>(
    ring: &R,
    above: Terms<'_, R::Elem>,
    below: Option<Terms<'_, R::Elem>>,
    style: &Style,
    bytes: &mut Vec<u8>,
) {
    match below.filter(|d| !is_one(ring, *d)) {
        None => spell(ring, above, None, style, bytes),
        Some(below) => spell_over(ring, above, below, style, bytes),
    }
}

#[inline(never)]
fn spell_over<R: Notation>(
    ring: &R,
    above: Terms<'_, R::Elem>,
    below: Terms<'_, R::Elem>,
    style: &Style,
    bytes: &mut Vec<u8>,
) {
    if style.divides_by_numbers() {
        let divisor = number(ring, below);
        if divisor.is_some() || above.stored() == 0 {
            return spell(ring, above, divisor, style, bytes);
        }
    }
    let is_number = || above.variables() + below.variables() == 0;
    let [open, bar, close] =
        if style.format == Format::Latex || style.format == Format::SymPy && is_number() {
            style.rational
        } else {
            match (term_count(ring, above, 2) == 2, is_atom(ring, below)) {
                (true, true) => ["(", ")/", ""],
                (true, false) => ["(", ")/(", ")"],
                (false, true) => ["", "/", ""],
                (false, false) => ["", "/(", ")"],
            }
        };
    for (before, side) in [(open, above), (bar, below)] {
        push(bytes, before);
        spell(ring, side, None, style, bytes);
    }
    push(bytes, close);
}

/// The number of terms, counted up to `most`.
fn term_count<R: Notation>(ring: &R, a: Terms<'_, R::Elem>, most: usize) -> usize {
    match a {
        Terms::Dense(coeffs) => coeffs.iter().filter(|c| !ring.is_zero(c)).take(most).count(),
        Terms::Sparse(a) => a.terms().len().min(most),
    }
}

/// The coefficient and the number of variables of a polynomial with one term.
fn only_term<'a, R: Notation>(ring: &R, a: Terms<'a, R::Elem>) -> Option<(&'a R::Elem, usize)> {
    match a {
        Terms::Dense([lower @ .., c]) if lower.iter().all(|c| ring.is_zero(c)) => {
            Some((c, lower.len().min(1)))
        }
        Terms::Sparse(a) if a.terms().len() == 1 => {
            a.terms().next().map(|(m, c)| (c, m.powers().count()))
        }
        _ => None,
    }
}

/// `a`, if it is a rational number other than zero.
pub(super) fn number<'a, R: Notation>(ring: &R, a: Terms<'a, R::Elem>) -> Option<&'a R::Elem> {
    only_term(ring, a)
        .filter(|(c, variables)| *variables == 0 && R::numerator(c).is_some())
        .map(|(c, _)| c)
}

pub(super) fn parts<R: Notation>(c: &R::Elem) -> Option<Parts<'_>> {
    Some((R::numerator(c)?, R::denominator(c)))
}

pub(super) fn is_one<R: Notation>(ring: &R, a: Terms<'_, R::Elem>) -> bool {
    matches!(only_term(ring, a), Some((c, 0)) if ring.is_one(c))
}

/// Whether `a` is a positive integer, or a power of one variable.
fn is_atom<R: Notation>(ring: &R, a: Terms<'_, R::Elem>) -> bool {
    match only_term(ring, a) {
        Some((c, 0)) => !R::is_negative(c) && R::denominator(c).is_none(),
        Some((c, 1)) => ring.is_one(c),
        _ => false,
    }
}
