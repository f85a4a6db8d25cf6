//! Euclid's algorithm in place: quadratic, and the fastest at small degrees.

use std::borrow::Cow;

use adjugate_field::Field;
use adjugate_field::encoding::{Encoding, WordCoordinates};
use adjugate_field::euclid::Euclid;
use adjugate_field::long::LongCoordinates;

use super::half::Steps;
use crate::{Poly, PolyRing, trim};

/// Up to this drop in degree it wins in a field that has no kernel for it (benchmark `poly/xgcd`).
const MAX_DROP: usize = 63;

/// A remainder `u·a + v·b`, with the coefficients of `u` and `v` interleaved so that one slice
/// operation updates both. They are empty when nobody wants them.
struct Row<E> {
    remainder: Vec<E>,
    cofactors: Vec<E>,
}

/// How the elements of a prime field are written for its kernel.
enum Words<'a, E> {
    One(&'a dyn WordCoordinates<E>),
    Several(&'a dyn LongCoordinates<E>),
}

impl<E: Clone> Words<'_, E> {
    fn encode<'a>(&self, a: &'a Poly<E>) -> Cow<'a, [u64]> {
        match self {
            Self::One(coordinates) => coordinates.encode(a.coeffs()),
            Self::Several(coordinates) => {
                let mut words = vec![0; a.coeffs().len() * coordinates.modulus().len()];
                coordinates.write(a.coeffs(), &mut words);
                words.into()
            }
        }
    }

    /// The coefficients, up to a constant factor that depends only on the field.
    fn decode(&self, words: &[u64], zero: E) -> Vec<E> {
        let mut coeffs;
        match self {
            Self::One(coordinates) => {
                coeffs = vec![zero; words.len()];
                coordinates.decode(words, &mut coeffs);
            }
            Self::Several(coordinates) => {
                coeffs = vec![zero; words.len() / coordinates.modulus().len()];
                coordinates.read(words, &mut coeffs);
            }
        }
        coeffs
    }
}

impl<F: Field> PolyRing<F> {
    /// Up to this drop in degree it beats the half-gcd.
    pub(super) fn max_euclid_drop(&self) -> usize {
        self.on_words().map_or(MAX_DROP, |(euclid, _)| euclid.max_drop())
    }

    /// A greatest common divisor, not normalised. Requires `deg a ≥ deg b`.
    pub(super) fn euclid_gcd(&self, a: Poly<F::Elem>, b: Poly<F::Elem>) -> Poly<F::Elem> {
        if let Some((euclid, words)) = self.on_words() {
            let pair = [&a, &b].map(|a| words.encode(a));
            let [[last, ..], _] = euclid.rows([&pair[0], &pair[1]], 0, false);
            return self.trimmed(words.decode(&last, self.base().zero()));
        }
        let rows = [a, b].map(|a| Row { remainder: a.into_coeffs(), cofactors: Vec::new() });
        let [last, _] = self.euclid(rows, 0);
        self.trimmed(last.remainder)
    }

    /// [`half_gcd`](Self::half_gcd) in `O(drop·deg a)` operations.
    pub(super) fn euclid_steps(
        &self,
        a: Poly<F::Elem>,
        b: Poly<F::Elem>,
        drop: usize,
    ) -> Steps<F::Elem> {
        let floor = a.coeffs().len().saturating_sub(drop + 1);
        if let Some((euclid, words)) = self.on_words() {
            let pair = [&a, &b].map(|a| words.encode(a));
            let rows = euclid.rows([&pair[0], &pair[1]], floor, true);
            let decode = |part: &[u64]| self.trimmed(words.decode(part, self.base().zero()));
            return rows.map(|[_, u, v]| [decode(&u), decode(&v)]);
        }
        let row = |remainder: Poly<F::Elem>, index: usize| {
            let mut cofactors = Vec::with_capacity(2 * drop + 2);
            cofactors.resize(2, self.base().zero());
            cofactors[index] = self.base().one();
            Row { remainder: remainder.into_coeffs(), cofactors }
        };
        self.euclid([row(a, 0), row(b, 1)], floor).map(|row| {
            let every_other =
                |first| row.cofactors.iter().skip(first).step_by(2).cloned().collect();
            [0, 1].map(|first| self.trimmed(every_other(first)))
        })
    }

    /// The kernel of a prime field of up to a few words.
    fn on_words(&self) -> Option<(Euclid<'_>, Words<'_, F::Elem>)> {
        match self.base().encoding() {
            Encoding::Words(field, words) if words.stride() == 1 => {
                Some((Euclid::new(field)?, Words::One(words)))
            }
            Encoding::Integers(integers) if integers.stride() == 1 => {
                let words = integers.long()?;
                Some((Euclid::long(words.modulus())?, Words::Several(words)))
            }
            _ => None,
        }
    }

    /// Divides until the second remainder has degree below `floor`. If that is positive, only the
    /// cofactors are meaningful afterwards.
    fn euclid(&self, [mut a, mut b]: [Row<F::Elem>; 2], floor: usize) -> [Row<F::Elem>; 2] {
        let base = self.base();
        let coefficients_swell = base.size().is_none();
        while b.remainder.len() > floor {
            let degree = b.remainder.len() - 1;
            let Some(mut inverse) = base.inv(&b.remainder[degree]) else { break };
            if coefficients_swell {
                base.scale_slice(&mut b.remainder, &inverse);
                base.scale_slice(&mut b.cofactors, &inverse);
                inverse = base.one();
            }
            let minus_inverse = base.neg(&inverse);
            // Coefficients below this cannot reach the quotients that are still to come.
            let relevant = (2 * floor).saturating_sub(degree);
            while let Some(shift) = a.remainder.len().checked_sub(degree + 1) {
                let Some(lead) = a.remainder.pop().filter(|lead| !base.is_zero(lead)) else {
                    continue;
                };
                let factor = base.mul(&lead, &minus_inverse);
                let low = relevant.saturating_sub(shift);
                base.add_scaled_slice(
                    &mut a.remainder[shift + low..],
                    &factor,
                    &b.remainder[low..],
                );
                if !b.cofactors.is_empty() {
                    let len = a.cofactors.len().max(2 * shift + b.cofactors.len());
                    a.cofactors.resize(len, base.zero());
                    base.add_scaled_slice(&mut a.cofactors[2 * shift..], &factor, &b.cofactors);
                }
            }
            a.remainder.truncate(trim(base, &a.remainder).len());
            std::mem::swap(&mut a, &mut b);
        }
        [a, b]
    }
}
