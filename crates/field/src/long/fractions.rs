//! Rational arithmetic on the half-gcd. Short numbers are left to `dashu`.

use dashu_int::ops::UnsignedAbs;

use super::euclid::MIN_GCD_BITS;
use super::{bits, div_rem, gcd, mul};
use crate::kernel::fraction::from_coprime;
use crate::{Integer, Rational};

/// `numerator/denominator` in lowest terms, in quasi-linear time.
///
/// # Panics
/// If the denominator is zero.
pub fn quotient(numerator: Integer, denominator: Integer) -> Rational {
    if bits(&numerator).min(bits(&denominator)) < MIN_GCD_BITS {
        return Rational::from_parts_signed(numerator, denominator);
    }
    let [above, below] = cancel([&numerator, &denominator]).1;
    from_coprime(above * below.signum(), below.unsigned_abs())
}

/// `a + b`. Only what the denominators share can cancel.
pub(crate) fn sum(a: &Rational, b: &Rational) -> Rational {
    let denominators = [a, b].map(|x| x.denominator().as_ibig());
    if denominators.iter().any(|own| bits(own) < MIN_GCD_BITS) {
        return a + b;
    }
    let (shared, [a_own, b_own]) = cancel(denominators);
    let numerator = mul(a.numerator(), &b_own) + mul(b.numerator(), &a_own);
    let [above, below] = cancel([&numerator, &shared]).1;
    from_coprime(above, mul(&mul(&a_own, &b_own), &below).unsigned_abs())
}

/// `a·b`
pub(crate) fn product(a: &Rational, b: &Rational) -> Rational {
    let crossed = [(a, b), (b, a)].map(|(x, y)| [x.numerator(), y.denominator().as_ibig()]);
    if crossed.iter().all(|pair| pair.iter().any(|part| bits(part) < MIN_GCD_BITS)) {
        return a * b;
    }
    let [[a_above, b_below], [b_above, a_below]] = crossed.map(|pair| cancel(pair).1);
    from_coprime(mul(&a_above, &b_above), mul(&a_below, &b_below).unsigned_abs())
}

/// The gcd of two numbers that are not both zero, and each over it.
fn cancel(pair: [&Integer; 2]) -> (Integer, [Integer; 2]) {
    let common = Integer::from(gcd(pair[0], pair[1]));
    let rest = pair.map(|n| div_rem(n, &common).0);
    (common, rest)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Natural, Random};

    #[test]
    fn long_fractions_agree_with_dashu() {
        let random = &mut Random::new(1);
        let mut number = |size| Integer::from(random.natural_below(&(Natural::ONE << size)));
        let [a, b, c] = [(); 3].map(|()| number(MIN_GCD_BITS + 100));
        let shared: Integer = number(3000) << 70;
        let pairs = [
            (&a * &shared, -&b * &shared),
            (-&b * &c, &a * &shared),
            (a.clone(), b.clone()),
            (c, &b * &shared),
            (Integer::ZERO, a),
        ];
        let fractions = pairs.map(|(above, below)| {
            let expected = Rational::from_parts_signed(above.clone(), below.clone());
            assert_eq!(quotient(above, below).into_parts(), expected.clone().into_parts());
            expected
        });
        for (k, x) in fractions.iter().enumerate() {
            for y in &fractions[k..] {
                assert_eq!(sum(x, y).into_parts(), (x + y).into_parts());
                assert_eq!(product(x, y).into_parts(), (x * y).into_parts());
            }
        }
    }
}
