//! Sums of monomials with integer coefficients, as programs write them: `3*x^2*y - y + 7`.
//!
//! Nearly all the text of a large matrix of polynomials is of this form, and needs no tokens. Any
//! other is declined, and left to the [`Parser`](super::Parser).

use adjugate_field::{Integer, Rational, Rationals};
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use super::variables::Variables;

/// With more, the exponents of a term would take memory out of proportion to its text.
const MAX_VARIABLES: usize = 32;
/// So many digits fit in a word, and are below the limit on exponents.
const COEFFICIENT_DIGITS: usize = 19;
const EXPONENT_DIGITS: usize = 9;

/// The polynomial that `entry` is, if it has this form and is not a constant.
pub(crate) fn polynomial(entry: &str, variables: &Variables) -> Option<MultiPoly<Rational>> {
    let width = Some(variables.names.len()).filter(|width| (1..=MAX_VARIABLES).contains(width))?;
    let is_sign = |byte: &u8| (*byte == b'+') | (*byte == b'-');
    let signs = |block: &[u8]| block.iter().map(|byte| u8::from(is_sign(byte))).sum::<u8>();
    let most = 1 + entry.as_bytes().chunks(128).map(signs).map(usize::from).sum::<usize>();
    let (mut coeffs, mut exponents) = (Vec::with_capacity(most), vec![0; most * width]);
    let mut rest = entry.as_bytes();
    let mut is_negative = eat(&mut rest, b"-");
    loop {
        let monomial = &mut exponents[coeffs.len() * width..][..width];
        match term(&mut rest, variables, monomial)? {
            0 => monomial.fill(0),
            size => coeffs
                .push(Rational::from(Integer::from_parts_const(is_negative.into(), size.into()))),
        }
        (is_negative, rest) = match rest {
            [] => break,
            [b' ', sign, b' ', after @ ..] | [sign, after @ ..] if is_sign(sign) => {
                (*sign == b'-', after)
            }
            _ => return None,
        };
    }
    let sum = MultiPolyRing::new(Rationals, width).sum_of_terms(&exponents, coeffs);
    (!sum.is_constant()).then_some(sum)
}

/// Reads a term: its exponents go to `monomial`, which is zero, and its coefficient is returned.
#[inline(always)]
fn term(rest: &mut &[u8], variables: &Variables, monomial: &mut [u32]) -> Option<u64> {
    let mut coefficient = 1;
    if rest.first()?.is_ascii_digit() {
        coefficient = natural(rest, COEFFICIENT_DIGITS)?;
        if !eat(rest, b"*") {
            return Some(coefficient);
        }
    }
    loop {
        let exponent = &mut monomial[variable(rest, variables)?];
        if *exponent != 0 {
            return None;
        }
        let is_raised = eat(rest, b"^") || eat(rest, b"**");
        *exponent = if is_raised { natural(rest, EXPONENT_DIGITS)? as u32 } else { 1 };
        if !eat(rest, b"*") {
            return Some(coefficient);
        }
    }
}

#[inline(always)]
fn variable(rest: &mut &[u8], variables: &Variables) -> Option<usize> {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let name;
    (name, *rest) = rest.split_at(rest.iter().take_while(is_in_name).count());
    match (name, &variables.spellings[..]) {
        ([letter], [only]) => (only.as_bytes() == [*letter]).then_some(0),
        _ => variables.position(str::from_utf8(name).ok()?),
    }
}

/// Reads from 1 to `most` digits, eight at a time while there is that much text.
#[inline(always)]
fn natural(rest: &mut &[u8], most: usize) -> Option<u64> {
    const BYTES: u64 = u64::MAX / 255;
    const POWERS: [u64; 9] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let (mut value, mut len) = (0u64, 0);
    loop {
        let text = rest[len..]
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|k| rest.get(len + k).copied().unwrap_or(0)));
        // A digit becomes its value, and any other byte at least 10.
        let digits = u64::from_le_bytes(text) ^ (BYTES * u64::from(b'0'));
        let others = (digits | ((digits & (BYTES * 127)) + BYTES * 118)) & (BYTES * 128);
        let count = others.trailing_zeros() as usize / 8;
        let digits = digits.unbounded_shl(64 - 8 * count as u32);
        let twos = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
        let fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
        let eight = (fours & 0xFFFF) * 10_000 + (fours >> 32);
        (value, len) = (value.wrapping_mul(POWERS[count]).wrapping_add(eight), len + count);
        if count < 8 {
            *rest = &rest[len..];
            return (1..=most).contains(&len).then_some(value);
        }
    }
}

#[inline(always)]
fn eat<const N: usize>(rest: &mut &[u8], text: &[u8; N]) -> bool {
    rest.strip_prefix(text).map(|after| *rest = after).is_some()
}
