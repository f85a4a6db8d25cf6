//! Solving a problem over the integers or the rationals from its images modulo word-size primes.
//!
//! [`Images`] takes the primes, skips those that the caller refuses, works on them in parallel and
//! reports progress. There are two ways back. Under a proved bound, take [`primes_for`] it and ask
//! for the [`integers`](Images::integers). With a certificate, [`reconstruct`](Images::reconstruct)
//! takes more and more primes until a candidate passes.

mod fractions;
mod reconstruct;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::{Control, CrtBatch, Error, Integer, Result, Zp, parallel, word_fields};
pub use fractions::{Cleared, Fractions, SPARE_BITS};
pub use reconstruct::{Outlined, Verdict};

/// Each of the [`word_fields`] holds more than this many bits.
pub const PRIME_BITS: usize = 59;

/// How many primes make a modulus whose symmetric range holds all numbers of this size, well inside.
pub fn primes_for(bits: usize) -> usize {
    (bits + 1).div_ceil(PRIME_BITS)
}

/// The image modulo one prime, or `None` if that prime will not do. The control is for subroutines.
pub type Solver<'a, T> = &'a (dyn Fn(Zp, &Control) -> Result<Option<T>> + Sync);

/// The same for several primes at once, for a problem that is cheaper to reduce that way.
pub type BatchSolver<'a, T> = &'a dyn Fn(&[Zp]) -> Result<Vec<Option<T>>>;

/// The images of one problem modulo the first primes that suit it.
#[derive(Debug)]
pub struct Images<'a, T> {
    stage: &'static str,
    control: &'a Control,
    /// The primes to take, unless they are the [`word_fields`].
    primes: Option<Vec<Zp>>,
    tried: usize,
    fields: Vec<Zp>,
    images: Vec<T>,
}

impl<'a, T: Send> Images<'a, T> {
    /// None yet. Progress is reported as this stage.
    pub fn new(stage: &'static str, control: &'a Control) -> Self {
        Self { stage, control, primes: None, tried: 0, fields: Vec::new(), images: Vec::new() }
    }

    /// Takes these distinct primes, and no others.
    #[must_use]
    pub fn with_primes(self, primes: Vec<Zp>) -> Self {
        Self { primes: Some(primes), ..self }
    }

    /// How many primes have been tried.
    pub fn tried(&self) -> usize {
        self.tried
    }

    /// The primes that have an image.
    pub fn fields(&self) -> &[Zp] {
        &self.fields
    }

    /// The image for each of those.
    pub fn as_slice(&self) -> &[T] {
        &self.images
    }

    /// The images, and their primes prepared for lifting.
    pub fn into_parts(self) -> Result<(Vec<T>, CrtBatch)> {
        Ok((self.images, CrtBatch::new(self.fields)?))
    }

    /// Goes on until there are at least `count` images, each of which takes about `work` products.
    #[inline(never)]
    pub fn extend_to(&mut self, count: usize, work: usize, solve: Solver<'_, T>) -> Result<()> {
        let (stage, control) = (self.stage, self.control);
        while self.images.len() < count {
            let done = AtomicUsize::new(self.images.len());
            let image = |field: Zp| {
                let so_far = done.load(Relaxed).min(count);
                control.report(stage, so_far, count)?;
                let image = solve(field, &control.pinned(stage, so_far, count))?;
                done.fetch_add(image.is_some().into(), Relaxed);
                Ok(image)
            };
            // While every prime is refused, each round takes as many again.
            let missing = count - self.images.len();
            let batch = if self.images.is_empty() { missing.max(self.tried) } else { missing };
            self.try_primes(batch, &|fields| {
                let work = work.saturating_mul(fields.len());
                parallel::map(work, fields.len(), |k| image(fields[k])).into_iter().collect()
            })?;
        }
        Ok(())
    }

    /// [`extend_to`](Self::extend_to) for a solver that takes up to `batch` primes at a time.
    pub fn extend_in_batches(
        &mut self,
        count: usize,
        batch: usize,
        solve: BatchSolver<'_, T>,
    ) -> Result<()> {
        while self.images.len() < count {
            self.control.report(self.stage, self.images.len(), count)?;
            self.try_primes(batch.min(count - self.images.len()), solve)?;
        }
        Ok(())
    }

    /// Tries the next `count` primes, whatever comes of them.
    pub fn try_primes(&mut self, count: usize, solve: BatchSolver<'_, T>) -> Result<()> {
        let fields = next_primes(self.primes.as_deref(), self.tried, count)?;
        self.tried += fields.len();
        for (&field, image) in fields.iter().zip(solve(&fields)?) {
            if let Some(image) = image {
                self.fields.push(field);
                self.images.push(image);
            }
        }
        Ok(())
    }
}

impl Images<'_, Vec<u64>> {
    /// The integers nearest to zero that have these residues. An image that ends early goes on with
    /// zeros. See [`CrtBatch::lift`] for the edge of the range.
    pub fn integers(&self) -> Result<Vec<Integer>> {
        Ok(self.integers_if(&|_| true)?.unwrap_or_default())
    }

    /// The same, but it gives up soon after the first that is not `plausible`.
    pub fn integers_if(
        &self,
        plausible: &dyn Fn(&Integer) -> bool,
    ) -> Result<Option<Vec<Integer>>> {
        let (crt, mut integers) = (CrtBatch::new(self.fields.clone())?, Vec::new());
        let count = self.images.iter().map(Vec::len).max().unwrap_or(0);
        while integers.len() < count {
            let done = integers.len();
            let rests = self.images.iter().map(|image| image.get(done..).unwrap_or_default());
            integers.extend(crt.lift(&Vec::from_iter(rests), (done + 1).min(count - done)));
            if !integers[done..].iter().all(plausible) {
                return Ok(None);
            }
        }
        Ok(Some(integers))
    }
}

fn next_primes(primes: Option<&[Zp]>, tried: usize, count: usize) -> Result<Vec<Zp>> {
    let next = match primes {
        Some(primes) => Vec::from_iter(primes.iter().copied().skip(tried).take(count)),
        None => Vec::from_iter(word_fields().skip(tried).take(count)),
    };
    if next.is_empty() { Err(Error::TooLarge("there are too few primes".into())) } else { Ok(next) }
}
