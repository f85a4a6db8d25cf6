//! The name of a finite field: its size, and perhaps its polynomial.

use adjugate_field::{Gf, Natural, Rational, Ring, Zp};

use super::grid::Grid;
use super::{read_chain, read_number};
use crate::name::field_name;
use crate::{Error, ErrorKind, Result};

const TOO_LARGE: &str = "a field has at most 2^64 elements and a prime below 2^32; \
    for a larger one, give the prime with --mod and any polynomial with --chain";

/// Reads `P^K` or `P^K:POLYNOMIAL`. The polynomial is in any one variable, or is the integer that has
/// its coefficients for digits in base `P`. Without it the field is that of [`Gf::new`].
///
/// ```
/// use adjugate_text::{field::Gf, read_field};
///
/// assert_eq!(read_field("2^8:x^8 + x^4 + x^3 + x + 1")?, Gf::new(2, 8)?);
/// assert_eq!(read_field("256:0x11d")?.modulus(), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
/// assert!(read_field("2^2:x^2 + 1").is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_field(text: &str) -> Result<Gf> {
    let (size, polynomial) = text.split_once(':').map_or((text, None), |(q, m)| (q, Some(m)));
    let (base, degree) = prime_power(size)?;
    let Some(polynomial) = polynomial else {
        return Gf::new(base.modulus(), degree).map_err(|error| fault(error.to_string()));
    };
    with_polynomial(base, Some(degree), polynomial).map_err(|e| e.moved(text, size.len() + 1))
}

/// The field that the text states or that the options give. If there are both, they must agree.
pub(super) fn of_grid(grid: &Grid<'_>) -> Result<Option<Gf>> {
    let (text, given) = (grid.text, grid.options.field.as_ref());
    let Some(polynomial) = grid.polynomial.clone() else { return Ok(given.cloned()) };
    let stated = || match grid.modulus.as_ref().map(|m| prime_power(&text[m.span.clone()])) {
        Some(Ok((base, 1))) => with_polynomial(base, None, &text[polynomial.clone()]),
        Some(Err(error)) => Err(error),
        _ => Err(fault("a ring with a polynomial needs a prime modulus")),
    };
    let agreed = stated().and_then(|stated| match given {
        Some(given) if *given != stated => {
            let [stated, given] = [&stated, given].map(field_name);
            Err(fault(format!("its entries are in {stated}, and the work is in {given}")))
        }
        _ => Ok(Some(stated)),
    });
    agreed.map_err(|error| error.moved(text, polynomial.start))
}

/// An integer cannot be both a residue and the digits of an element.
pub(super) fn ensure_no_modulus(
    grid: &Grid<'_>,
    field: &Gf,
    stated: Option<Natural>,
) -> Result<()> {
    let is_own = |m: &Natural| {
        *m == field.characteristic() && (field.degree() == 1 || grid.polynomial.is_some())
    };
    let Some(modulus) = stated.filter(|m| !is_own(m)) else { return Ok(()) };
    let message =
        format!("its entries are modulo {modulus}, and the work is in {}", field_name(field));
    let offset = grid.modulus.as_ref().map_or(0, |modulus| modulus.span.start);
    Err(Error::at(grid.text, offset, ErrorKind::Value, message))
}

fn fault(message: impl Into<String>) -> Error {
    Error::at("", 0, ErrorKind::Value, message)
}

fn prime_power(text: &str) -> Result<(Zp, usize)> {
    let size = natural(&read_number(text)?).unwrap_or_default();
    if size > Natural::ONE << 64 {
        return Err(fault(TOO_LARGE));
    }
    let with_degree = |degree: usize| {
        let root = Some(size.nth_root(degree)).filter(|root| root.pow(degree) == size)?;
        Some((Zp::new(root.try_into().ok()?).ok()?, degree))
    };
    match (1..=64).find_map(with_degree) {
        Some((base, _)) if base.modulus() >> 32 > 0 => Err(fault(TOO_LARGE)),
        Some(found) => Ok(found),
        None => Err(fault(format!("`{:.24}` is not a power of a prime", text.trim()))),
    }
}

fn natural(number: &Rational) -> Option<Natural> {
    Natural::try_from(number.numerator().clone()).ok().filter(|_| number.is_int())
}

fn with_polynomial(base: Zp, degree: Option<usize>, text: &str) -> Result<Gf> {
    let (p, modulus) = (base.modulus(), coefficients(base, text)?);
    let found = modulus.len().saturating_sub(1);
    if let Some(degree) = degree.filter(|&degree| degree != found) {
        return Err(fault(format!("the polynomial has degree {found} modulo {p}, not {degree}")));
    }
    Gf::with_modulus(p, &modulus).map_err(|error| match error {
        adjugate_field::Error::TooLarge(_) => fault(TOO_LARGE),
        _ if found == 0 => fault("the polynomial of a field must have a degree of at least 1"),
        _ => fault(format!("the polynomial is reducible modulo {p}, so it gives no field")),
    })
}

/// From the constant up, without leading zeros.
fn coefficients(base: Zp, text: &str) -> Result<Vec<u64>> {
    const MAX_DEGREE: usize = 64;
    let chain = read_chain(text)?;
    let parsed = chain.polynomials();
    if parsed.rows() != 1 || parsed.variables().len() > 1 {
        return Err(fault("expected one polynomial in one variable"));
    }
    let (polynomial, mut coeffs) = (parsed.numerator(0, 0), vec![0; MAX_DEGREE + 1]);
    let too_high = || fault(format!("the polynomial has a degree above {MAX_DEGREE}"));
    for (monomial, c) in polynomial.terms() {
        if parsed.variables().is_empty() {
            let mut rest = natural(c).ok_or_else(|| fault("expected a polynomial"))?;
            for digit in &mut coeffs {
                *digit = &rest % base.modulus();
                rest /= base.modulus();
            }
            rest.is_zero().then_some(()).ok_or_else(too_high)?;
        } else {
            let c = super::elements::image(&base, c);
            let c = c.ok_or_else(|| fault("the polynomial has a denominator that is zero"))?;
            *coeffs.get_mut(monomial.exponent(0) as usize).ok_or_else(too_high)? = c;
        }
    }
    while coeffs.pop_if(|c| base.is_zero(c)).is_some() {}
    Ok(coeffs)
}
