//! A quotient of integers, as a fraction or as a decimal.

use std::io::Write;

use adjugate_field::{Integer, Natural, Rational};

use super::decimal;
use super::format::Format;
use super::style::Style;

/// Python refuses a longer decimal integer, but no hexadecimal one.
pub(super) const MAX_PYTHON_DIGITS: usize = 4300;
/// A decimal of this many digits, with an exponent up to the next, survives as a Python `float`.
const FLOAT_DIGITS: usize = 15;
const MAX_FLOAT_EXPONENT: isize = 300;
/// A number below 10 to this power is written with an exponent, as by C's `%g`.
const MIN_PLAIN_EXPONENT: isize = -4;

/// A positive quotient, which need not be in lowest terms.
pub(super) struct Ratio {
    above: Natural,
    below: Natural,
}

/// A numerator, and its denominator unless that is 1.
pub(super) type Parts<'a> = (&'a Integer, Option<&'a Natural>);

impl Ratio {
    /// `|a/b|`, where neither is zero.
    pub(super) fn new(a: Parts<'_>, b: Option<Parts<'_>>) -> Self {
        let magnitude = |n: &Integer| n.clone().into_parts().1;
        let (mut above, mut below) = (magnitude(a.0), a.1.cloned().unwrap_or(Natural::ONE));
        if let Some((numerator, denominator)) = b {
            below *= magnitude(numerator);
            above *= denominator.unwrap_or(&Natural::ONE);
        }
        Self { above, below }
    }

    /// The places after the point, if the decimal ends.
    pub(super) fn places(&self) -> Option<usize> {
        let below = self.reduced().below;
        let twos = below.trailing_zeros().unwrap_or(0);
        let mut odd = below >> twos;
        let fives = odd.remove(&5u8.into()).unwrap_or(0);
        odd.is_one().then_some(twos.max(fives))
    }

    pub(super) fn spell(&self, style: &Style, bytes: &mut Vec<u8>) {
        if let Some(count) = style.digits {
            let (digits, exponent) = self.rounded(count);
            return spell_decimal(&digits, exponent, count, style, bytes);
        }
        if let Some(places) =
            (style.format == Format::MatrixMarket).then(|| self.places()).flatten()
        {
            let digits = digits_of(&(&self.above * ten_to(places) / &self.below));
            let exponent = digits.len() as isize - 1 - places as isize;
            return spell_decimal(&digits, exponent, usize::MAX, style, bytes);
        }
        let Self { above, below } = self.reduced();
        if below.is_one() {
            return spell_integer(&above, style, bytes);
        }
        let [open, bar, close] = style.rational;
        for (before, part) in [(open, &above), (bar, &below)] {
            bytes.extend_from_slice(before.as_bytes());
            spell_integer(part, style, bytes);
        }
        bytes.extend_from_slice(close.as_bytes());
    }

    fn reduced(&self) -> Self {
        let (above, below) =
            Rational::from_parts(self.above.clone().into(), self.below.clone()).into_parts();
        Self { above: above.into_parts().1, below }
    }

    /// The first `count` digits, rounded to nearest with ties to even, and the power of ten of the
    /// first.
    fn rounded(&self, count: usize) -> (Vec<u8>, isize) {
        // Lengths in words give the exponent from below, so that there are digits to drop.
        let words = self.above.as_words().len() as f64 - 1.0 - self.below.as_words().len() as f64;
        let shift =
            count as isize + 1 - (words * 64.0 * std::f64::consts::LOG10_2).floor() as isize;
        let above = &self.above * ten_to(shift.max(0).unsigned_abs());
        let below = &self.below * ten_to(shift.min(0).unsigned_abs());
        let quotient = &above / &below;
        let mut digits = digits_of(&quotient);
        let exponent = digits.len() as isize - 1 - shift;

        let dropped = digits.split_off(count);
        let is_tie =
            || dropped[1..].iter().all(|&digit| digit == b'0') && quotient * below == above;
        let is_even = digits[count - 1].is_multiple_of(2);
        if dropped[0] < b'5' || dropped[0] == b'5' && is_even && is_tie() {
            return (digits, exponent);
        }
        while digits.pop_if(|digit| *digit == b'9').is_some() {}
        match digits.last_mut() {
            Some(last) => *last += 1,
            None => return (vec![b'1'], exponent + 1),
        }
        (digits, exponent)
    }
}

fn ten_to(exponent: usize) -> Natural {
    Natural::from(10u8).pow(exponent)
}

fn digits_of(n: &Natural) -> Vec<u8> {
    let mut digits = Vec::new();
    decimal::spell(n.as_ibig(), &mut digits);
    digits
}

fn spell_integer(n: &Natural, style: &Style, bytes: &mut Vec<u8>) {
    let start = bytes.len();
    decimal::spell(n.as_ibig(), bytes);
    if style.format == Format::SymPy && bytes.len() - start > MAX_PYTHON_DIGITS {
        bytes.truncate(start);
        write!(bytes, "{n:#x}").expect("a vector takes any bytes");
    }
}

/// Appends `d.ddd × 10^exponent` without trailing zeros. The exponent is spelled out if the number
/// is small, or would otherwise show more than `significant` digits.
fn spell_decimal(
    mut digits: &[u8],
    exponent: isize,
    significant: usize,
    style: &Style,
    bytes: &mut Vec<u8>,
) {
    while let [rest @ .., b'0'] = digits {
        digits = rest;
    }
    let is_plain = exponent >= MIN_PLAIN_EXPONENT && exponent.max(0).unsigned_abs() < significant;
    let is_too_fine = digits.len() > FLOAT_DIGITS || exponent.abs() > MAX_FLOAT_EXPONENT;
    let [open, close] =
        if style.format == Format::SymPy && is_too_fine { ["Float('", "')"] } else { [""; 2] };
    bytes.extend_from_slice(open.as_bytes());

    let whole = if is_plain { exponent + 1 } else { 1 };
    let (before, after) = digits.split_at(whole.max(0).unsigned_abs().min(digits.len()));
    bytes.extend_from_slice(before);
    bytes.resize(bytes.len() + whole.max(1).unsigned_abs() - before.len(), b'0');
    if !after.is_empty() {
        bytes.push(b'.');
        bytes.resize(bytes.len() + whole.min(0).unsigned_abs(), b'0');
        bytes.extend_from_slice(after);
    }
    if !is_plain {
        let [before, after] = style.power_of_ten();
        write!(bytes, "{before}{exponent}{after}").expect("a vector takes any bytes");
    }
    bytes.extend_from_slice(close.as_bytes());
}
