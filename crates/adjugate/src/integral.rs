//! Whether a matrix as it was read suits the products over the integers.

use adjugate_field::Rational;
use adjugate_text::{Entry, ParsedMatrix};

use crate::convert::coefficient_count;

/// Whether every number in the text is an integer.
pub fn is_integral(parsed: &ParsedMatrix) -> bool {
    let is_integral = |(.., entry): (_, _, Entry<'_>)| match entry {
        Entry::Small(_) | Entry::Dense(_) => true,
        Entry::Number(c) => c.is_int(),
        Entry::Polynomial(a) | Entry::Quotient(a, _) => a.coeffs().iter().all(Rational::is_int),
    };
    parsed.common_denominator().is_none() && parsed.stored_entries().all(is_integral)
}

/// Whether polynomials in one variable lose little by being held dense: they have integer
/// coefficients of even lengths, and no wide gaps between their terms.
pub fn is_dense_over_integers(parsed: &ParsedMatrix) -> bool {
    const MAX_WASTE: usize = 4;
    let (mut terms, mut words, mut longest) = (0, 0, 1);
    let mut count =
        |len: usize| (terms, words, longest) = (terms + 1, words + len, longest.max(len));
    let len = |c: &Rational| c.numerator().as_sign_words().1.len();
    for (.., entry) in parsed.stored_entries() {
        match entry {
            Entry::Small(0) => {}
            Entry::Small(_) => count(1),
            Entry::Number(c) => count(len(c)),
            Entry::Dense(a) => (0..a.term_count()).for_each(|_| count(1)),
            Entry::Polynomial(a) | Entry::Quotient(a, _) => {
                a.coeffs().iter().map(len).for_each(&mut count)
            }
        }
    }
    is_integral(parsed)
        && coefficient_count(parsed) <= MAX_WASTE * terms
        && longest * terms <= MAX_WASTE * words
}
