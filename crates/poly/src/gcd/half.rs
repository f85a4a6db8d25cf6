//! The half-gcd of Knuth and Schönhage: quotients of total degree `k` depend only on the leading
//! `2k + 1` coefficients, so two calls with `k/2` find them, in `O(M(k) log k)` operations.

use std::ops::Range;

use adjugate_field::{Field, MatRef, Ring};

use crate::product::{Product, clip, matrix_product};
use crate::{Poly, PolyRing};

/// The matrix that takes `(a, b)` to two consecutive remainders, each up to a constant factor.
/// Its last entry has the degree that the first remainder has lost.
pub(super) type Steps<E> = [[Poly<E>; 2]; 2];

impl<F: Field> PolyRing<F> {
    /// The steps from `(a, b)` to the last remainder of degree at least `deg a − drop` and the one
    /// after it. Requires `deg a ≥ deg b`.
    pub(super) fn half_gcd(
        &self,
        a: &Poly<F::Elem>,
        b: &Poly<F::Elem>,
        drop: usize,
    ) -> Steps<F::Elem> {
        match self.halves(a, b, drop) {
            (first, Some(second)) => {
                self.small_product(&entries(&second), &entries(&first), 0..usize::MAX)
            }
            (first, None) => first,
        }
    }

    /// One row of [`half_gcd`](Self::half_gcd).
    pub(super) fn cofactors(
        &self,
        a: &Poly<F::Elem>,
        b: &Poly<F::Elem>,
        drop: usize,
        row: usize,
    ) -> [Poly<F::Elem>; 2] {
        match self.halves(a, b, drop) {
            (first, Some(second)) => {
                let row = &entries(&second)[2 * row..][..2];
                let [product, _] = self.small_product(row, &entries(&first), 0..usize::MAX);
                product
            }
            (mut first, None) => std::mem::take(&mut first[row]),
        }
    }

    /// The earlier and, if there are any, the later steps of [`half_gcd`](Self::half_gcd).
    #[inline(never)]
    fn halves(
        &self,
        a: &Poly<F::Elem>,
        b: &Poly<F::Elem>,
        drop: usize,
    ) -> (Steps<F::Elem>, Option<Steps<F::Elem>>) {
        if !divides_within(a, b, drop) {
            return ([[self.one(), self.zero()], [self.zero(), self.one()]], None);
        }
        let len = a.coeffs().len();
        let [a, b] = [a, b].map(|a| self.slice(a, len.saturating_sub(2 * drop + 1)..len));
        if drop <= self.max_euclid_drop() {
            return (self.euclid_steps(a, b, drop), None);
        }

        let half = filling_drop(drop * 2 / 3);
        let mut first = self.half_gcd(&a, &b, half);
        let dropped = degree_lost(&first);
        let mut left = drop - dropped;
        let irrelevant = (a.coeffs().len() - dropped).saturating_sub(2 * left + 1);
        let [mut c, mut d] = self.apply(&first, [&a, &b], irrelevant);
        if !divides_within(&c, &d, left) {
            return (first, None);
        }
        // The first half stopped short, before a long quotient: take that one by itself.
        if dropped < half
            && let Ok((quotient, remainder)) = self.divide(&c, &d)
        {
            left -= c.coeffs().len() - d.coeffs().len();
            (c, d) = (d, remainder);
            let [upper, lower] = first;
            let next = [0, 1].map(|j| self.sub(&upper[j], &self.mul(&quotient, &lower[j])));
            first = [lower, next];
        }
        (first, Some(self.half_gcd(&c, &d, left)))
    }

    /// The remainders that `steps` leads to, without their first `skip` coefficients.
    pub(super) fn apply(
        &self,
        steps: &Steps<F::Elem>,
        pair: [&Poly<F::Elem>; 2],
        skip: usize,
    ) -> [Poly<F::Elem>; 2] {
        let (lost, pair) = (degree_lost(steps), pair.map(Poly::coeffs));
        let (len, size) = (pair[0].len() - lost - skip, (2 * lost + 1).next_power_of_two());
        let piece = size - lost;
        if skip < lost || !(piece + 1..=2 * piece).contains(&len) || 2 * size < len + lost {
            let [remainders, _] = self.small_product(&entries(steps), &pair, skip..skip + len);
            return remainders;
        }
        // The two halves of the window fill transforms of half the size, and share those of `steps`.
        let part = |k: usize| {
            let start = skip - lost + k % 2 * piece;
            clip(pair[k / 2], start..start + size)
        };
        let halves = self.small_product(&entries(steps), &[0, 1, 2, 3].map(part), lost..size);
        halves.map(|[low, high]| {
            let mut coeffs = self.padded(&low, piece);
            coeffs.extend_from_slice(high.coeffs());
            self.trimmed(coeffs)
        })
    }

    /// The coefficients in `window` of a product with inner dimension 2, each entry transformed
    /// once. All three matrices are row after row, and the result is padded with zeros.
    #[inline(never)]
    fn small_product(
        &self,
        left: &[&[F::Elem]],
        right: &[&[F::Elem]],
        window: Range<usize>,
    ) -> Steps<F::Elem> {
        let (rows, cols) = (left.len() / 2, right.len() / 2);
        let (left, right) = (MatRef::new(left, rows, 2), MatRef::new(right, 2, cols));
        let Product { coeffs, len } = matrix_product(self.base(), left, right, window);
        let entry = |k: usize| self.trimmed(clip(&coeffs, k * len..(k + 1) * len).to_vec());
        [[entry(0), entry(1)], [entry(2), entry(3)]]
    }

    /// The coefficients in `window` of `u·a + v·b`.
    pub(crate) fn combine(
        &self,
        [u, v]: [&Poly<F::Elem>; 2],
        [a, b]: [&Poly<F::Elem>; 2],
        window: Range<usize>,
    ) -> Poly<F::Elem> {
        let [[sum, _], _] =
            self.small_product(&[u.coeffs(), v.coeffs()], &[a.coeffs(), b.coeffs()], window);
        sum
    }
}

/// The largest drop up to `most` whose steps have a power of two of coefficients, so that their
/// products fill a transform.
pub(super) fn filling_drop(most: usize) -> usize {
    (1 << (most + 1).ilog2()) - 1
}

fn entries<E>([[a, b], [c, d]]: &Steps<E>) -> [&[E]; 4] {
    [a.coeffs(), b.coeffs(), c.coeffs(), d.coeffs()]
}

/// Whether `a/b` exists and has degree at most `drop`.
fn divides_within<E>(a: &Poly<E>, b: &Poly<E>, drop: usize) -> bool {
    !b.is_zero() && a.coeffs().len() - b.coeffs().len() <= drop
}

fn degree_lost<E>(steps: &Steps<E>) -> usize {
    steps[1][1].degree().unwrap_or(0)
}
