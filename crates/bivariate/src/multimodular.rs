//! Over the integers: modulo enough primes to exceed a proved bound on the coefficients.

use adjugate_field::multimodular::Images;
use adjugate_field::{
    Control, CrtBatch, Integer, Integers, Natural, Result, Ring, Zp, parallel, word_fields,
};
use adjugate_poly::multivariate::MultiPoly;
use dashu_int::ops::{BitTest, UnsignedAbs};

use crate::job::{ADJUGATE, DETERMINANT, Job, Parts};
use crate::terms::Terms;
use crate::{Polynomials, image, univariate};

/// The sign takes one bit, and another keeps the coefficients well inside the symmetric range.
const SPARE_BITS: usize = 2;
const WORD_PRIME_BITS: f64 = 60.0;

pub(crate) fn compute(
    a: &Polynomials<Integers>,
    job: &Job<'_>,
) -> Result<Parts<MultiPoly<Integer>>> {
    lift(&Terms::new(a), job, |part, _, coeffs| job.grid(part).polynomial(a.ring(), coeffs))
}

pub(crate) fn words(a: &Polynomials<Integers>) -> f64 {
    let coeffs = a.entries().iter().enumerate();
    words_for(a.rows(), coeffs.flat_map(|(k, entry)| entry.terms().map(move |(_, c)| (k, c))))
}

pub(crate) fn words_for<'a>(n: usize, coeffs: impl Iterator<Item = (usize, &'a Integer)>) -> f64 {
    (modulus_bits(n, coeffs) as f64 / WORD_PRIME_BITS).ceil()
}

/// The size of a modulus that shows the coefficients of every minor, given those of each entry.
///
/// A coefficient is at most the largest value of its polynomial where all variables have absolute
/// value 1. There an entry is at most the sum of its coefficients' absolute values, and Hadamard's
/// inequality bounds the minor.
fn modulus_bits<'a>(n: usize, coeffs: impl Iterator<Item = (usize, &'a Integer)>) -> usize {
    let mut norms = vec![Natural::ZERO; n * n];
    coeffs.for_each(|(position, c)| norms[position] += c.unsigned_abs());
    let (mut rows, mut cols) = (vec![Natural::ZERO; n], vec![Natural::ZERO; n]);
    for (position, square) in norms.iter().map(Natural::sqr).enumerate() {
        rows[position / n] += &square;
        cols[position % n] += square;
    }
    let bits = |lines: Vec<Natural>| {
        lines.into_iter().filter(|line| !line.is_zero()).product::<Natural>().bit_len()
    };
    bits(rows).min(bits(cols)).div_ceil(2) + SPARE_BITS
}

/// The result over the integers. `finish` gets the part, the position in it and the coefficients of
/// each polynomial.
pub(crate) fn lift<T: Send>(
    a: &Terms<Integer>,
    job: &Job<'_>,
    finish: impl Fn(usize, usize, Vec<Integer>) -> T + Sync,
) -> Result<Parts<T>> {
    let (mut images, crt) = images(a, job)?;
    let primes = crt.fields().len();
    Ok([ADJUGATE, DETERMINANT].map(|part| {
        let Some(grid) = &job.grids[part] else { return Vec::new() };
        // Each polynomial takes its images along, so that their memory serves the next.
        let take = |k: usize| images.iter_mut().map(|i| std::mem::take(&mut i[part][k])).collect();
        let entries: Vec<Vec<Vec<u64>>> = (0..job.width(part)).map(take).collect();
        let work = entries.len() * grid.len() * (primes + 4) * (primes + 4);
        parallel::consume(work, entries, |position, images| {
            let images = Vec::from_iter(images.iter().map(Vec::as_slice));
            let count = images.iter().map(|image| image.len()).max().unwrap_or(0);
            finish(part, position, crt.lift(&images, count))
        })
    }))
}

/// No prime is unlucky: minors commute with reduction, whatever it does to the rank.
fn images(a: &Terms<Integer>, job: &Job<'_>) -> Result<(Vec<Parts<Vec<u64>>>, CrtBatch)> {
    let bits = modulus_bits(job.n, a.coeffs.iter().map(|(_, position, c)| (*position, c)));
    let is_univariate = univariate::suits(a, job, false);
    let with_roots = is_univariate.then(|| univariate::fourier_fields(job)).into_iter().flatten();
    let (mut fields, mut modulus) = (Vec::new(), Natural::ONE);
    for field in with_roots.chain(word_fields()) {
        modulus *= field.modulus();
        fields.push(field);
        if modulus.bit_len() > bits {
            break;
        }
    }
    let (control, count) = (&job.options.control, fields.len());
    let image = |field: Zp, pinned: &Control| {
        let control = if count > 1 { pinned } else { control };
        let method = if is_univariate { univariate::image } else { image::by_interpolation };
        method(&field, &a.map(|_, c| field.embed(c)), job, control).map(Some)
    };
    let mut images = Images::new("working modulo primes", control).with_primes(fields);
    images.extend_to(count, job.work(), &image)?;
    images.into_parts()
}
