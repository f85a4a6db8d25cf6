//! Sums of minors of a matrix, from enough of its images modulo primes.

use std::cell::Cell;

use adjugate_field::multimodular::{Images, primes_for};
use adjugate_field::{Control, Integer, Result, Ring, Zp, fields_of, parallel};
use adjugate_matrix::Matrix;

use crate::Ints;
use crate::residues::{Basis, batch_size};

const STAGE: &str = "images modulo primes";
/// Primes are taken at least this many at a time, between reports of progress.
const BATCH: usize = 16;
/// From this size on, two images modulo 31-bit primes beat one modulo a 60-bit prime, unless there
/// would be so many that finding them shows.
const MIN_SIZE_FOR_NARROW_PRIMES: usize = 24;
const MAX_BITS_FOR_NARROW_PRIMES: usize = 1 << 20;
/// The first million primes below 2³¹ hold more than this many hundredths of a bit.
const NARROW_PRIME_CENTIBITS: usize = 3095;

/// The residues of the answer, or `None` for a prime that divides a certain number.
type Image<'a> = &'a (dyn Fn(Matrix<Zp>, &Control) -> Result<Option<Vec<u64>>> + Sync);

/// The integers with these images. They, and the number whose primes are refused, have at most `bits`.
pub(crate) fn from_images(
    a: &Ints,
    bits: usize,
    image: Image<'_>,
    control: &Control,
) -> Result<Vec<Integer>> {
    let (mut images, mut count) = (Images::new(STAGE, control), primes_for(bits));
    if a.rows() >= MIN_SIZE_FOR_NARROW_PRIMES && bits <= MAX_BITS_FOR_NARROW_PRIMES {
        count = (100 * (bits + 2)).div_ceil(NARROW_PRIME_CENTIBITS);
        images = images.with_primes(fields_of(31).take(2 * count).collect());
    }
    let words: Option<Vec<i64>> = a.entries().iter().map(|entry| entry.try_into().ok()).collect();
    let done = Cell::new(0);
    images.extend_in_batches(count, batch_size(a, BATCH), &|fields| {
        let control =
            control.pinned(STAGE, done.replace(done.get() + fields.len()).min(count), count);
        let work = fields.len() * a.entries().len() * a.rows();
        let all = match &words {
            Some(words) => parallel::map(work, fields.len(), |k| {
                let (field, (rows, cols)) = (fields[k], a.shape());
                let residues = words.iter().map(|&word| field.int(word)).collect();
                image(Matrix::from_entries(field, rows, cols, residues), &control)
            }),
            None => {
                let reduced = Basis::new(fields.iter().copied()).reduce(a);
                parallel::consume(work, reduced, |_, a| image(a, &control))
            }
        };
        all.into_iter().collect()
    })?;
    images.integers()
}
