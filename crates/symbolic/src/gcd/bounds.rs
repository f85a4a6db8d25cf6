//! Bounds on the degrees of a gcd, from its images in each variable.
//!
//! Giving values to all variables but one maps the gcd to a common divisor of the images. Where one
//! operand keeps its highest and lowest power, so does the gcd, and the bound is proved.

use adjugate_field::{Error, EuclideanDomain, Field, Random, Result};
use adjugate_poly::multivariate::MultiPoly;
use adjugate_poly::{PolyRing, trim};

use crate::algebra::Algebra;
use crate::domain::{Image, Task, random_point, term_value};
use crate::{Domain, Poly};

/// Images are dense, so they are not formed beyond this degree.
const MAX_DEGREE: u32 = 1 << 24;
/// Up to this length, an inversion in each step of Euclid's algorithm costs more than it saves.
const MAX_LEN_WITHOUT_INVERSIONS: usize = 48;
/// A field this small is worth one try before an extension, whose arithmetic is much slower.
const FIRST_TRY_BITS: usize = 4;

impl<R: Domain> Algebra<R> {
    /// `true` is proved, and `false` likely.
    pub(super) fn share_only_a_term(&self, polys: &[&Poly<R>]) -> Result<bool> {
        Ok(self.degree_bounds(polys, 0, FIRST_TRY_BITS)?.iter().all(|&bound| bound == 0))
    }

    /// For each variable, a bound on the degree of the primitive part of the gcd of `polys`, which
    /// are not zero.
    pub(super) fn degree_bounds(
        &self,
        polys: &[&Poly<R>],
        attempt: usize,
        bits: usize,
    ) -> Result<Vec<u32>> {
        let mut bounds = polys[0].degrees();
        let mut occurring: Vec<bool> = bounds.iter().map(|&degree| degree > 0).collect();
        let mut highest = bounds.clone();
        bounds.iter_mut().zip(polys[0].valuations()).for_each(|(bound, low)| *bound -= low);
        let spans = bounds.clone();
        for a in &polys[1..] {
            for (v, degree) in a.degrees().into_iter().enumerate() {
                (bounds[v], highest[v]) = (bounds[v].min(degree), highest[v].max(degree));
                occurring[v] |= degree > 0;
            }
            if bounds.iter().all(|&bound| bound == 0) {
                return Ok(bounds);
            }
        }
        if let Some((_, degree)) =
            bounds.iter().zip(highest).find(|&(&b, d)| b > 0 && d > MAX_DEGREE)
        {
            return Err(Error::TooLarge(format!("the degree {degree} is too high for a gcd")));
        }
        // With one variable there is no point to choose, and any field will do.
        let several = occurring.iter().filter(|&&occurs| occurs).count() > 1;
        let random = several.then(|| self.random(attempt));
        Ok(self.in_image(
            attempt,
            if several { bits } else { 0 },
            Bounds { polys, spans, bounds, random },
        ))
    }
}

struct Bounds<'a, E> {
    polys: &'a [&'a MultiPoly<E>],
    /// From the lowest to the highest power of each variable, in the first polynomial.
    spans: Vec<u32>,
    bounds: Vec<u32>,
    random: Option<Random>,
}

impl<E> Task<E> for Bounds<'_, E> {
    type Output = Vec<u32>;

    fn run<K: Field>(self, image: Image<'_, E, K>) -> Vec<u32> {
        let Self { polys, spans, mut bounds, random } = self;
        let field = image.field;
        let point = random.map(|mut random| random_point(field, bounds.len(), &mut random));
        let mut open: Vec<bool> = bounds.iter().map(|&bound| bound > 0).collect();
        let mut gcds = projections(&image, polys[0], point.as_deref(), &open);
        for (v, open) in open.iter_mut().enumerate() {
            *open &= gcds[v].len() == spans[v] as usize + 1;
        }
        for a in &polys[1..] {
            if !open.contains(&true) {
                break;
            }
            for (v, next) in projections(&image, a, point.as_deref(), &open).into_iter().enumerate()
            {
                if open[v] {
                    gcds[v] = dense_gcd(field, next, std::mem::take(&mut gcds[v]));
                    bounds[v] = bounds[v].min(gcds[v].len() as u32 - 1);
                    open[v] = bounds[v] > 0;
                }
            }
        }
        bounds
    }
}

/// For each open variable `v`, `a` on the line where coordinate `v` of `point` is multiplied by the
/// variable, without its zero coefficients at either end. One pass gives them all.
fn projections<E, K: Field>(
    image: &Image<'_, E, K>,
    a: &MultiPoly<E>,
    point: Option<&[K::Elem]>,
    open: &[bool],
) -> Vec<Vec<K::Elem>> {
    let field = image.field;
    let (mut lines, mut total) = (vec![Vec::new(); open.len()], field.zero());
    for (monomial, c) in a.terms() {
        let mut value = (image.map)(c);
        if let Some(point) = point {
            value = term_value(field, value, monomial.powers(), point);
        }
        total = field.add(&total, &value);
        for (v, exponent) in monomial.powers().filter(|&(v, _)| open[v]) {
            let (line, exponent) = (&mut lines[v], exponent as usize);
            if line.len() <= exponent {
                line.resize(exponent + 1, field.zero());
            }
            line[exponent] = field.add(&line[exponent], &value);
        }
    }
    for line in lines.iter_mut().filter(|line| !line.is_empty()) {
        line[0] = line.iter().fold(total.clone(), |rest, c| field.sub(&rest, c));
        line.truncate(trim(field, line).len());
        line.drain(..line.iter().take_while(|c| field.is_zero(c)).count());
    }
    lines
}

/// A gcd, not normalised, of two lists of coefficients without leading zeros.
#[inline(never)]
pub(super) fn dense_gcd<K: Field>(
    field: &K,
    mut a: Vec<K::Elem>,
    mut b: Vec<K::Elem>,
) -> Vec<K::Elem> {
    if a.len().max(b.len()) > MAX_LEN_WITHOUT_INVERSIONS {
        let [a, b] = [a, b].map(|coeffs| adjugate_poly::Poly::trimmed(field, coeffs));
        return PolyRing::new(field.clone()).gcd(&a, &b).into_coeffs();
    }
    while let Some((lead, tail)) = b.split_last() {
        if tail.is_empty() {
            return b;
        }
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let Some(top) = a.pop() else { break };
            a.iter_mut().for_each(|c| *c = field.mul(c, lead));
            for (c, d) in a[shift..].iter_mut().zip(tail) {
                *c = field.sub(c, &field.mul(&top, d));
            }
            a.truncate(trim(field, &a).len());
        }
        std::mem::swap(&mut a, &mut b);
    }
    a
}
