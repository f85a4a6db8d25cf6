//! Products of polynomial matrices modulo a word-size prime, by number-theoretic transforms.
//!
//! Every transform runs modulo a 30-bit prime, in 32-bit lanes: the field's own prime if it has the
//! roots of unity, else up to six fixed primes that are recombined by the CRT. (Three 47-bit
//! primes in doubles measure no faster than five of these.)

mod basis;
mod passes;
mod pointwise;
mod prime;
mod product;
mod rows;
mod thin;
mod tree;

use std::sync::Arc;

use super::memory::{Scratch, area};
use super::{Kernel, dispatch};
use crate::{MatRef, Zp, parallel};
use basis::Basis;
use pointwise::Values;
pub use product::Factor;

/// The shortest transform: two vectors.
pub const MIN_SIZE: usize = 16;

/// A word of a spectrum costs about this many multiplications at each level.
const WORK_PER_LEVEL: usize = 2;

/// A transform: the first `points` roots of `xˢⁱᶻᵉ − 1`, where `size` is the next power of two.
///
/// With all the points it multiplies modulo `xˢⁱᶻᵉ − 1`. With fewer, products must have at most
/// `points` coefficients.
#[derive(Clone, Debug)]
pub struct Ntt {
    kernel: Kernel,
    size: usize,
    points: usize,
    basis: Arc<Basis>,
}

/// A transformed matrix. A row holds, prime after prime, the batch of its entries.
#[derive(Debug)]
pub struct Spectrum {
    data: Scratch,
    rows: usize,
    cols: usize,
    /// The words in a row.
    row_words: usize,
    /// The kernel, size, points and primes of the transform that it belongs to.
    layout: (Kernel, usize, usize, usize),
}

impl Spectrum {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The values at one prime, given where the data starts.
    fn values(&self, start: *mut u32, prime: usize) -> Values {
        let (kernel, size, ..) = self.layout;
        let lanes = start.wrapping_add(prime * size * self.cols);
        Values {
            lanes,
            rows: self.rows,
            cols: self.cols,
            row_stride: 2 * self.row_words / kernel.lanes(),
        }
    }
}

impl Ntt {
    /// The points and the number of primes that [`Ntt::new`] would use.
    pub fn dimensions(field: &Zp, points: usize, terms: usize) -> Option<(usize, usize)> {
        let unit = if points <= MIN_SIZE { MIN_SIZE } else { 2 * field.kernel().lanes() };
        let points = points.max(1).checked_next_multiple_of(unit)?;
        let size = points.checked_next_power_of_two()?;
        Some((points, basis::prime_count(field.modulus(), size, terms)?))
    }

    /// A transform with at least `points` points, for products in which each coefficient is a sum
    /// of at most `terms` products of coefficients. `None` if that is too long.
    pub fn new(field: &Zp, points: usize, terms: usize) -> Option<Self> {
        let (points, primes) = Self::dimensions(field, points, terms)?;
        let size = points.next_power_of_two();
        let kernel = if size == MIN_SIZE { field.kernel().narrowed() } else { field.kernel() };
        Some(Self { kernel, size, points, basis: Basis::cached(&field.modulus, size, primes) })
    }

    /// The power of two that bounds the length of operands.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The bytes of one transformed entry.
    pub fn entry_bytes(&self) -> usize {
        area(&[4, self.size, self.basis.components.len()])
    }

    /// Transforms a matrix of polynomials, none longer than the size.
    pub fn forward(&self, entries: MatRef<'_, &[u64]>) -> Spectrum {
        self.forward_down_to(0, entries)
    }

    /// [`forward`](Self::forward) of several matrices, whose rows are shared out together. Their
    /// space is from the pool of this thread, which will drop them.
    pub fn forward_each(&self, matrices: &[MatRef<'_, &[u64]>]) -> Vec<Spectrum> {
        let mut spectra =
            Vec::from_iter(matrices.iter().map(|a| self.spectrum(a.rows(), a.cols())));
        let work =
            spectra.iter().map(|spectrum| self.work(spectrum)).fold(0, usize::saturating_add);
        let mut rows = Vec::new();
        for (a, spectrum) in matrices.iter().zip(&mut spectra) {
            let all = spectrum.data.words().chunks_mut(spectrum.row_words).enumerate();
            rows.extend(all.map(|(i, row)| (a.block(i..i + 1, 0..a.cols()), row)));
        }
        parallel::for_chunks(work, &mut rows, 1, |_, slot| {
            let (entries, row) = &mut slot[0];
            self.transform_row(*entries, row, 0);
        });
        spectra
    }

    fn forward_down_to(&self, floor: usize, entries: MatRef<'_, &[u64]>) -> Spectrum {
        let mut spectrum = self.spectrum(entries.rows(), entries.cols());
        let work = self.work(&spectrum);
        parallel::for_chunks(work, spectrum.data.words(), spectrum.row_words, |i, row| {
            self.transform_row(entries.block(i..i + 1, 0..entries.cols()), row, floor);
        });
        spectrum
    }

    fn transform_row(&self, entries: MatRef<'_, &[u64]>, row: &mut [u64], floor: usize) {
        dispatch!(self.kernel, |s| self.forward_row(s, entries, row, floor));
    }

    fn spectrum(&self, rows: usize, cols: usize) -> Spectrum {
        // An odd number of cache lines keeps the rows of a column in different cache sets.
        let row_words = ((area(&[cols, self.entry_bytes()]) / 64) | 1) * 8;
        let layout = (self.kernel, self.size, self.points, self.basis.components.len());
        Spectrum { data: Scratch::new(area(&[rows, row_words])), rows, cols, row_words, layout }
    }

    fn work(&self, spectrum: &Spectrum) -> usize {
        spectrum.data.len().saturating_mul(WORK_PER_LEVEL * self.size.ilog2() as usize)
    }
}
