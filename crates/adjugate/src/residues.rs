//! Constant matrices modulo any integer, as integer matrices with entries from 0 to below it.

use adjugate_field::{Error, EuclideanDomain, Integer, Integers, Natural, Rational, Result};
use adjugate_matrix::Matrix;
use adjugate_text::ParsedMatrix;

use crate::convert::{constants, divisor};

/// The image of a constant matrix. A denominator with no inverse is an error that names its entry.
pub fn to_matrix(parsed: &ParsedMatrix, modulus: &Natural) -> Result<Matrix<Integers>> {
    if !parsed.variables().is_empty() {
        return Err(not_prime(modulus, "a matrix of polynomials"));
    }
    let fault = format!("has a denominator with no inverse modulo {modulus}");
    constants(Integers, parsed, divisor(parsed), &fault, |c: Rational| {
        if c.is_int() {
            return Some(reduce(c.numerator(), modulus));
        }
        let (gcd, reciprocal, _) = Integers.xgcd(c.denominator().as_ibig(), modulus.as_ibig());
        gcd.is_one().then(|| reduce(&(c.numerator() * reciprocal), modulus))
    })
}

/// The residue of `n`. Modulo 0 that is `n`.
pub fn reduce(n: &Integer, modulus: &Natural) -> Integer {
    Integers.div_rem(n, modulus.as_ibig()).map_or_else(|| n.clone(), |(_, residue)| residue)
}

/// The residues of the entries of `a`.
pub fn reduce_all(a: &Matrix<Integers>, modulus: &Natural) -> Matrix<Integers> {
    a.map_unchecked(Integers, |entry| reduce(entry, modulus))
}

/// The error for `work` that needs a field.
pub fn not_prime(modulus: &Natural, work: &str) -> Error {
    Error::InvalidArgument(format!(
        "{}, and {work} needs a prime",
        Error::NotPrime(modulus.clone())
    ))
}
