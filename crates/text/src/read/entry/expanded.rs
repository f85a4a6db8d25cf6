//! Sums of monomials with integer coefficients, as programs write them: `3*x^2*y - y + 7`.
//!
//! Nearly all the text of a large matrix of polynomials is of this form, and needs no tokens. Any
//! other is declined, and left to the [`Parser`](super::Parser).

use adjugate_field::{Integer, Rational, Rationals};
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use super::variables::Variables;
use crate::limits::MAX_DEGREE;
use crate::read::algebra::Dense;
use crate::read::digits;

/// With more, the exponents of a term would take memory out of proportion to its text.
const MAX_VARIABLES: usize = 32;
/// The writer's groups of terms are never this deep.
const MAX_DEPTH: usize = 16;

/// The polynomial that `entry` is, and the name in it, if it has only one, no exponent twice, and
/// a degree from 1 to the length of its text. It needs no list of the variables, and so spares
/// the search for them.
pub(crate) fn dense(entry: &str) -> Option<(&str, Dense)> {
    let start = entry.bytes().position(|byte| byte.is_ascii_alphabetic())?;
    let name = name(&mut &entry.as_bytes()[start..]);
    let (mut sizes, mut negatives) = (Vec::new(), Vec::new());
    let (mut signs, mut rest) = Signs::start(entry)?;
    loop {
        let (size, has_power) = coefficient(&mut rest)?;
        let mut k = 0;
        if has_power {
            rest = match name {
                [letter] => rest.strip_prefix(&[*letter])?,
                _ => rest.strip_prefix(name)?,
            };
            k = exponent(&mut rest)? as usize;
        }
        if size != 0 {
            if k >= sizes.len() {
                sizes.resize((k <= entry.len()).then_some(k + 1)?, 0);
            }
            if std::mem::replace(&mut sizes[k], size) != 0 {
                return None;
            }
            if signs.is_negative {
                negatives.push(k as u32);
            }
        }
        if !signs.advance(&mut rest)? {
            break;
        }
    }
    let dense = Dense { sizes: sizes.into(), negatives: negatives.into() };
    (dense.sizes.len() > 1).then(|| (&entry[start..][..name.len()], dense))
}

/// The polynomial that `entry` is, if it has this form and is not a constant.
pub(crate) fn polynomial(entry: &str, variables: &Variables) -> Option<MultiPoly<Rational>> {
    let width = Some(variables.names.len()).filter(|width| (1..=MAX_VARIABLES).contains(width))?;
    let count = |block: &[u8]| block.iter().map(|&byte| u8::from(is_sign(byte))).sum::<u8>();
    let most = 1 + entry.as_bytes().chunks(128).map(count).map(usize::from).sum::<usize>();
    let (mut coeffs, mut exponents) = (Vec::with_capacity(most), vec![0; most * width]);
    let (mut signs, mut rest) = Signs::start(entry)?;
    loop {
        let monomial = &mut exponents[coeffs.len() * width..][..width];
        match term(&mut rest, variables, monomial)? {
            0 => monomial.fill(0),
            size => {
                coeffs.push(Integer::from_parts_const(signs.is_negative.into(), size.into()).into())
            }
        }
        if !signs.advance(&mut rest)? {
            break;
        }
    }
    let sum = MultiPolyRing::new(Rationals, width).sum_of_terms(&exponents, coeffs);
    (!sum.is_constant()).then_some(sum)
}

/// Reads a term: its exponents go to `monomial`, which is zero, and its coefficient is returned.
#[inline(always)]
fn term(rest: &mut &[u8], variables: &Variables, monomial: &mut [u32]) -> Option<u64> {
    let (size, mut has_power) = coefficient(rest)?;
    while has_power {
        let slot = &mut monomial[variables.position(str::from_utf8(name(rest)).ok()?)?];
        if std::mem::replace(slot, exponent(rest)?) != 0 {
            return None;
        }
        has_power = eat(rest, b"*");
    }
    Some(size)
}

/// Reads what stands between terms: signs, and parentheses that only group.
struct Signs {
    /// Of the term that follows.
    is_negative: bool,
    depth: usize,
}

impl Signs {
    /// Also gives the text from the first term on.
    fn start(entry: &str) -> Option<(Self, &[u8])> {
        let (mut signs, mut rest) = (Self { is_negative: false, depth: 0 }, entry.as_bytes());
        signs.open(&mut rest)?;
        signs.is_negative |= signs.depth == 0 && eat(&mut rest, b"-");
        Some((signs, rest))
    }

    /// Moves from the end of a term to the next, and tells whether there is one.
    #[inline(always)]
    fn advance(&mut self, rest: &mut &[u8]) -> Option<bool> {
        while eat(rest, b")") {
            self.depth = self.depth.checked_sub(1)?;
        }
        let sign;
        (sign, *rest) = match *rest {
            [b' ', sign, b' ', after @ ..] | [sign, after @ ..] => (*sign, after),
            [] => return (self.depth == 0).then_some(false),
        };
        self.is_negative = is_sign(sign).then_some(sign == b'-')?;
        self.open(rest).map(|()| true)
    }

    #[inline(always)]
    fn open(&mut self, rest: &mut &[u8]) -> Option<()> {
        while eat(rest, b"(") {
            if self.is_negative || self.depth == MAX_DEPTH {
                return None;
            }
            self.depth += 1;
            self.is_negative = eat(rest, b"-");
        }
        Some(())
    }
}

#[inline(always)]
fn is_sign(byte: u8) -> bool {
    (byte == b'+') | (byte == b'-')
}

/// The coefficient that starts a term, and whether a power follows it.
#[inline(always)]
fn coefficient(rest: &mut &[u8]) -> Option<(u64, bool)> {
    if !rest.first()?.is_ascii_digit() {
        return Some((1, true));
    }
    let (size, len) = digits::word(rest)?;
    *rest = &rest[len..];
    Some((size, eat(rest, b"*")))
}

#[inline(always)]
fn name<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let name;
    (name, *rest) = rest.split_at(rest.iter().take_while(is_in_name).count());
    name
}

/// That of the variable before `rest`.
#[inline(always)]
fn exponent(rest: &mut &[u8]) -> Option<u32> {
    if !(eat(rest, b"^") || eat(rest, b"**")) {
        return Some(1);
    }
    // Exponents have the length of the one before, so a loop is foreseen and beats a whole word.
    let (value, len) = digits::one_by_one(rest, 0, 0)?;
    *rest = &rest[len..];
    (value < MAX_DEGREE.into()).then_some(value as u32)
}

#[inline(always)]
fn eat<const N: usize>(rest: &mut &[u8], text: &[u8; N]) -> bool {
    rest.strip_prefix(text).map(|after| *rest = after).is_some()
}
