//! Over the rationals everything is computed modulo primes, so that no intermediate number swells.
//!
//! Sums of minors are lifted under a proved bound. Inverses and idempotents, which are often far
//! below any bound, are lifted as soon as an exact product confirms them.

mod bounds;
mod problem;
mod profile;

use std::any::Any;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use adjugate_field::multimodular::{Cleared, Outlined, PRIME_BITS, SPARE_BITS};
use adjugate_field::{Error, Field, Integer, Rational, Rationals, Result, Ring, parallel};
use dashu_int::ops::BitTest;

use crate::leverrier::{Algebra, Matrices};
use crate::minors::Quantity;
use crate::{Flat, Options, QuotientRing, Residue};
use bounds::Heights;
use problem::{Problem, Reduction};
pub(crate) use profile::profile;

type Q = QuotientRing<Rationals>;

/// The most bits that an element may have in all, and still be squared on the way to a power.
const MAX_SQUARED_BITS: usize = 1 << 21;

type OnElement<F, T> = fn(&QuotientRing<F>, &[<F as Ring>::Elem], &Options) -> Result<T>;
type OnMatrix<F, T> = fn(&Matrices<'_, F>, &[<F as Ring>::Elem], &Options) -> Result<T>;
type OfMinors<F> =
    fn(&Matrices<'_, F>, Quantity, &[<F as Ring>::Elem], &Options) -> Result<Flat<F>>;

/// The operations that go modulo primes.
pub(crate) struct Routes<F: Field> {
    pub(crate) invert: OnElement<F, Option<Flat<F>>>,
    pub(crate) unit_locus: OnElement<F, Flat<F>>,
    pub(crate) inverse: OnMatrix<F, Option<Flat<F>>>,
    pub(crate) compute: OfMinors<F>,
}

static ROUTES: Routes<Rationals> = Routes { invert, unit_locus, inverse, compute };

/// The routes, if `F` is the rationals.
pub(crate) fn routes<F: Field>() -> Option<&'static Routes<F>> {
    (&ROUTES as &dyn Any).downcast_ref()
}

/// Stops a huge power before it takes all the time and memory.
pub(crate) fn ensure_squarable(coeffs: &dyn Any) -> Result<()> {
    let bits = |c: &Rational| c.numerator().bit_len() + c.denominator().bit_len();
    let too_large = |coeffs: &Vec<Rational>| {
        coeffs.iter().map(bits).sum::<usize>() > MAX_SQUARED_BITS + 64 * coeffs.len()
    };
    if coeffs.downcast_ref().is_some_and(too_large) {
        return Err(Error::TooLarge("a power has too many digits modulo the chain".into()));
    }
    Ok(())
}

fn compute(
    matrices: &Matrices<'_, Rationals>,
    quantity: Quantity,
    a: &[Rational],
    options: &Options,
) -> Result<Vec<Rational>> {
    let (denominator, primes) = Heights::new(matrices.ring).of_minors(matrices.order, a);
    let problem = Problem::new(matrices.ring, a, options);
    let mut images = problem.images();
    problem.extend(&mut images, primes, &minors(matrices.order, quantity, &denominator))?;
    Ok(Cleared { numerators: images.integers()?, denominator }.rationals())
}

/// The adjugate times the inverse of the determinant. Only that one element needs the many primes
/// that the inverse's size calls for.
fn inverse(
    matrices: &Matrices<'_, Rationals>,
    a: &[Rational],
    options: &Options,
) -> Result<Option<Vec<Rational>>> {
    let (ring, problem) = (matrices.ring, Problem::new(matrices.ring, a, options));
    if !is_invertible(&problem, matrices, a, options)? {
        return Ok(None);
    }
    let (denominator, enough) = Heights::new(ring).of_minors(matrices.order, a);
    let image = minors(matrices.order, Quantity::DeterminantAndAdjugate, &denominator);
    let (mut images, mut primes) = (problem.images(), enough.div_ceil(8));
    loop {
        problem.extend(&mut images, primes, &image)?;
        // An integer that is still short of primes is as long as their product.
        let is_settled =
            |n: &Integer| primes >= enough || n.bit_len() + SPARE_BITS < primes * PRIME_BITS;
        if let Some(both) = images.integers_if(&is_settled)?
            && let both = Vec::from_iter(both.into_iter().map(Rational::from))
            && let (det, adjugate) = both.split_at(ring.dimension())
            && matrices.multiply(a, adjugate) == ring.times(det, &matrices.identity())
            && let Some(reciprocal) = cleared_inverse(ring, det, options)?
        {
            return Ok(Some(multiples(ring, reciprocal, adjugate)));
        }
        primes = if primes < enough { enough.min(2 * primes) } else { 2 * primes };
    }
}

/// One prime can prove that it is. Otherwise the determinant decides.
fn is_invertible(
    problem: &Problem<'_>,
    matrices: &Matrices<'_, Rationals>,
    a: &[Rational],
    options: &Options,
) -> Result<bool> {
    let (order, mut probe) = (matrices.order, problem.images());
    problem.extend(&mut probe, 1, &|Reduction { ring, a, options }| {
        let det = Matrices { ring: &ring, order }.minors(Quantity::Determinant, a, &options)?;
        Ok(Some(ring.invert(&det, &options)?.unwrap_or_default()))
    })?;
    if !probe.as_slice()[0].is_empty() {
        return Ok(true);
    }
    let det = compute(matrices, Quantity::Determinant, a, options)?;
    Ok(cleared_inverse(matrices.ring, &det, options)?.is_some())
}

/// Each of `elements` times `factor`, whose denominator enters last so that it costs one gcd.
fn multiples(ring: &Q, factor: Cleared, elements: &[Rational]) -> Vec<Rational> {
    let mut products = ring.times(&as_rationals(&factor.numerators), elements);
    let work = products.len().saturating_mul(factor.denominator.bit_len().pow(2) / 512);
    let reciprocal = Rational::from_parts_signed(Integer::ONE, factor.denominator);
    parallel::for_chunks(work, &mut products, ring.dimension(), |_, product| {
        Rationals.scale_slice(product, &reciprocal);
    });
    products
}

fn invert(ring: &Q, a: &[Rational], options: &Options) -> Result<Option<Vec<Rational>>> {
    Ok(cleared_inverse(ring, a, options)?.map(|inverse| inverse.rationals()))
}

fn cleared_inverse(ring: &Q, a: &[Rational], options: &Options) -> Result<Option<Cleared>> {
    if ring.all_zero(&a[1..]) {
        return Ok(Rationals.inv(&a[0]).map(|inverse| Cleared::new(&ring.padded(vec![inverse]))));
    }
    // A prime with no inverse divides the norm, so enough of them prove that it is zero.
    let (failures, enough) = (AtomicUsize::new(0), Heights::new(ring).primes_for_norm(a));
    let image = |Reduction { ring, a, options }| {
        if failures.load(Relaxed) >= enough.max(1) {
            return Err(Error::Singular);
        }
        let inverse = ring.invert(&a, &options)?;
        failures.fetch_add(inverse.is_none().into(), Relaxed);
        Ok(inverse.map(|residues| Outlined { outline: Vec::new(), residues }))
    };
    let confirms = |inverse: &Cleared| {
        ring.times(a, &as_rationals(&inverse.numerators)) == ring.embed(&inverse.denominator).0
    };
    match Problem::new(ring, a, options).reconstruct(&image, &confirms) {
        Err(Error::Singular) => Ok(None),
        inverse => inverse.map(Some),
    }
}

/// An unlucky prime can only shrink the locus. So a candidate that has the dimension of its images,
/// and outside which `a` is nilpotent, can be neither too large nor too small.
fn unit_locus(ring: &Q, a: &[Rational], options: &Options) -> Result<Vec<Rational>> {
    let image = |Reduction { ring, a, options }| {
        let e = ring.unit_locus(&a, &options)?;
        let mut levels = ring.levels().into_iter().rev();
        let dimension = levels.try_fold(Residue(e.clone()), |trace, level| level.trace(&trace))?;
        Ok(Some(Outlined { outline: vec![dimension.0[0] as usize], residues: e }))
    };
    let confirms = |e: &Cleared| {
        let e = e.rationals();
        ring.times(&e, &e) == e
            && ring.all_zero(&ring.stable_power(&ring.times(&ring.complement(&e), a)))
    };
    Ok(Problem::new(ring, a, options).reconstruct(&image, &confirms)?.rationals())
}

/// The image of `denominator·quantity`, which no prime spoils.
fn minors(
    order: usize,
    quantity: Quantity,
    denominator: &Integer,
) -> impl Fn(Reduction) -> Result<Option<Vec<u64>>> + Sync {
    move |Reduction { ring, a, options }| {
        let mut image = Matrices { ring: &ring, order }.minors(quantity, a, &options)?;
        ring.field().scale_slice(&mut image, &ring.field().embed(denominator));
        Ok(Some(image))
    }
}

fn as_rationals(integers: &[Integer]) -> Vec<Rational> {
    integers.iter().map(|n| Rationals.embed(n)).collect()
}
