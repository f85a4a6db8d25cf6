//! Where this inverse is faster than Jeannerod and Villard's.

use adjugate_field::Field;
use adjugate_field::encoding::Encoding;
use adjugate_field::ntt::Ntt;
use adjugate_matrix::PolyMatrix;

/// The least size, if one transform prime is enough for the result, and if not. The `cutoff`
/// groups of the `lasvegas` benchmark set those for word-size primes; the others are estimates.
const MIN_SIZE_WITH_ROOTS: usize = 3;
const MIN_SIZE: usize = 6;
/// The least size modulo a prime above 2⁶⁴, and the same at degree 1.
const MIN_SIZE_IF_LONG: usize = 10;
const MIN_LINEAR_SIZE_IF_LONG: usize = 64;
/// The least `n²d`, and the same where the other inverse is at its best: degree 1, or two rounds.
const MIN_COEFFICIENTS: usize = 280;
const MIN_COEFFICIENTS_IF_SIMPLE: usize = 1000;
/// From this size on, the first attempt nearly always does without an extension.
const MIN_FIELD_SIZE: u64 = 50;
/// The least share of the coefficients that the degree allows.
const MIN_DENSITY: f64 = 0.4;

/// Whether it finds every entry sooner.
pub fn is_fastest<F: Field>(a: &PolyMatrix<F>) -> bool {
    let (n, d) = (a.rows(), a.degree().unwrap_or(0));
    let Encoding::Words(field, _) = a.ring().encoding() else {
        return n >= if d == 1 { MIN_LINEAR_SIZE_IF_LONG } else { MIN_SIZE_IF_LONG }
            && (n * n).saturating_mul(d) >= MIN_COEFFICIENTS_IF_SIMPLE
            && suits(a);
    };
    let len = n.saturating_mul(2 * d);
    let has_roots = matches!(Ntt::dimensions(&field, len, len), Some((_, 1)));
    let least = if d == 1 || n <= 4 { MIN_COEFFICIENTS_IF_SIMPLE } else { MIN_COEFFICIENTS };
    n >= if has_roots { MIN_SIZE_WITH_ROOTS } else { MIN_SIZE }
        && (n * n).saturating_mul(d) >= least
        && suits(a)
}

/// It pays for the largest degree in every entry, for an extension of a small field, and for
/// elements that are not residues. The other inverse gains from zeros and low degrees.
pub fn suits<F: Field>(a: &PolyMatrix<F>) -> bool {
    let (n, d) = (a.rows() as f64, a.degree().unwrap_or(0) as f64);
    let is_prime_field = match a.ring().encoding() {
        Encoding::Words(_, words) => words.stride() == 1,
        Encoding::Integers(integers) => integers.stride() == 1 && integers.long().is_some(),
        Encoding::Opaque => false,
    };
    is_prime_field
        && a.coefficient_count() as f64 >= MIN_DENSITY * n * n * (d + 1.0)
        && a.ring().has_at_least(MIN_FIELD_SIZE.min((10.0 * n * d) as u64))
}
